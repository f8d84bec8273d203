import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { openRecorded } from "../../src/replay/recorded.js";
import { startDemo, station, until } from "../support/live.js";
import { reefline, scratchFolder } from "../support/scratch.js";

const STATES = ["state/safety", "state/control", "state/alarms"];

test("a demo that boots in 1970 and has its clock stepped both ways sails on, obeys, and replays", async () => {
  const folder = scratchFolder();
  const clock = join(scratchFolder(), "clock");
  function setClock(time) {
    writeFileSync(`${clock}.new`, String(Date.parse(time) - Date.now()));
    renameSync(`${clock}.new`, clock);
  }
  setClock("1970-01-01T00:00:05Z");
  vi.stubEnv("FAKE_CLOCK", clock);
  vi.stubEnv("NODE_OPTIONS", `--import=${new URL("../support/fake-clock.js", import.meta.url)}`);
  const demo = await startDemo(["--scenario", "steady", "--data", folder]).finally(() => vi.unstubAllEnvs());
  onTestFinished(() => demo.stop());
  const { pids, displayUrl } = demo.run;
  const bridge = await station(demo.run);
  onTestFinished(bridge.close);
  const units = (role) => Object.values(bridge.latest[`state/${role}`]?.units ?? { none: {} });
  const sailing = () => units("safety").every(({ permit }) => permit) && units("control")[0].state === "running";
  const shown = (hour) => until(hour, () => STATES.every((topic) => bridge.latest[topic]?.time.startsWith(hour)));
  const order = (command, seenAt = bridge.latest["state/safety"].time) =>
    bridge.order({ command, unit: "all", seenAt });

  await until("the ship to sail", sailing);
  await shown("1970-01-01T00");
  expect((await fetch(`${displayUrl}api/events?from=1969-12-31T23:00:00Z`)).status).toBe(200);
  for (const hour of ["2031-06-01T12", "2031-06-01T07"]) {
    setClock(`${hour}:00:00Z`);
    await shown(hour);
  }
  expect(sailing()).toBe(true);
  expect(units("safety").filter(({ trips }) => trips > 0)).toEqual([]);
  // A busy machine is slow to write and to answer polls, whatever its date.
  const ofLoad = /^(recording-fault|device-lost)/;
  const { alarms } = bridge.latest["state/alarms"];
  expect(alarms.filter(({ id, priority }) => priority !== "caution" && !ofLoad.test(id))).toEqual([]);

  expect(await order("stop")).toMatchObject({ ok: true });
  await until("the permits to drop", async () => Object.values((await demo.plant()).units).every((u) => !u.permit));
  const seenBeforeStep = bridge.latest["state/safety"].time;
  setClock("2031-06-01T02:00:00Z");
  await until("the step", () => bridge.latest["signals/safety"].time.startsWith("2031-06-01T02"));
  expect(await order("reset", seenBeforeStep)).toMatchObject({ ok: true });
  await shown("2031-06-01T02");
  expect(units("safety").every(({ state }) => state === "armed")).toBe(true);
  expect(demo.run.pids).toEqual(pids);
  await demo.stop();

  const { status, stdout, stderr } = reefline("replay", folder, "--json");
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout).comparison).toMatchObject({ differences: 0, ticksNotCompared: 0 });
  const hours = [];
  for await (const ticks of (await openRecorded(folder)).ticks())
    for (const { wallMs } of ticks) hours.push(new Date(wallMs).toISOString().slice(0, 13));
  // The processes see a step up to a tick or two apart.
  const stretches = ["1970-01-01T00", "2031-06-01T12", "2031-06-01T07", "2031-06-01T02"];
  for (const at of [2, 3]) expect(hours.lastIndexOf(stretches[at - 1])).toBeLessThan(hours.indexOf(stretches[at]));
});
