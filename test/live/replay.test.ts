import { expect, onTestFinished, test } from "vitest";
import { startDemo, station, until } from "../support/live.js";
import { reefline, scratchFolder } from "../support/scratch.js";
import { recordedEvents } from "../../src/replay/recorded.js";

test("a live demo with a trip, an order and killed roles replays with no difference", async () => {
  const folder = scratchFolder();
  const demo = await startDemo(["--scenario", "steady", "--data", folder]);
  onTestFinished(() => demo.stop());
  const bridge = await station(demo.run);
  onTestFinished(bridge.close);
  const guard = () => bridge.latest["state/safety"]?.units["rotor-1"];
  await until("the self-check", () => guard() && guard().state !== "starting");
  await bridge.order({ command: "stop", unit: "rotor-2" });
  await demo.set({ trueWindMps: 45 });
  await until("a trip", () => guard().firstCause);
  await until("the trip to be on the disk", async () => {
    for await (const { event } of recordedEvents(folder, 0))
      if (event.unit === "rotor-1" && ["secure", "release"].includes(event.action)) return true;
  });

  const before = demo.run.pids;
  const seen = bridge.events.length;
  for (const role of ["safety", "monitor"]) process.kill(before[role], "SIGKILL");
  await until(
    "both to start again",
    () => bridge.events.slice(seen).filter(({ type }) => type === "started").length >= 2,
  );
  await bridge.order({ command: "silence" });
  await bridge.order({ command: "reset", unit: "all" });
  await demo.stop();

  const { status, stdout, stderr } = reefline("replay", folder, "--json");
  const { comparison, actions } = JSON.parse(stdout);
  expect(comparison).toMatchObject({ first: [], differences: 0, ticksNotCompared: 0 });
  expect([status, stderr]).toEqual([0, ""]);
  expect(actions).toContainEqual(expect.objectContaining({ unit: "rotor-2", cause: "stop-order" }));
  expect(actions.filter(({ unit, action }) => unit === "rotor-1" && action !== "reduce")).not.toEqual([]);
  const recorded = [];
  for await (const { event } of recordedEvents(folder, 0)) recorded.push(event);
  expect(recorded).toContainEqual(bridge.events.findLast(({ type }) => type === "started"));
});
