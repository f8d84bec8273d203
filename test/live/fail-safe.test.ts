import { statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startDemo, station, until } from "../support/live.js";

const units = async (demo) => Object.values((await demo.plant()).units);
const allPermitted = (demo) => until("every permit", async () => (await units(demo)).every(({ permit }) => permit));

async function underWay() {
  const demo = await startDemo(["--scenario", "steady"]);
  onTestFinished(() => demo.stop());
  await allPermitted(demo);
  const bridge = await station(demo.run);
  onTestFinished(bridge.close);
  return { demo, bridge };
}

/** Seconds of the plant's own time from a blow until it has no permit left. These are requirements, not speed tests. */
async function secondsToDrop(demo, blow) {
  const { timeS } = await demo.plant();
  await blow();
  await until("the permits to drop", async () => (await units(demo)).every(({ permit }) => !permit));
  const seconds = (await demo.plant()).timeS - timeS;
  console.log(`${expect.getState().currentTestName}: ${seconds.toFixed(2)} s`);
  return seconds;
}

async function staysOffUntilReset(demo, bridge, cause) {
  const guard = () => bridge.latest["state/safety"]?.units["rotor-1"];
  await until(cause, () => guard()?.firstCause === cause && guard().causes.length === 0);
  const { timeS } = await demo.plant();
  for (let plant = await demo.plant(); plant.timeS < timeS + 3; plant = await demo.plant()) {
    expect(Object.values(plant.units).some(({ permit }) => permit)).toBe(false);
  }
  expect(await bridge.order({ command: "reset", unit: "all" })).toMatchObject({ ok: true });
  await allPermitted(demo);
}

test("a killed or frozen safety, and a frozen control, drop the permit until a reset [NR206 Sec 7 5.4.3]", async () => {
  const { demo, bridge } = await underWay();
  const killed = demo.run.pids.safety;
  expect(await secondsToDrop(demo, () => process.kill(killed, "SIGKILL"))).toBeLessThan(1.5);
  await staysOffUntilReset(demo, bridge, "safety-restart");
  expect(demo.run.pids.safety).not.toBe(killed);

  for (const [role, withinS, cause] of [
    ["safety", 1.5, "safety-stall"],
    ["control", 8, "control-lost"],
  ]) {
    expect(await secondsToDrop(demo, () => process.kill(demo.run.pids[role], "SIGSTOP"))).toBeLessThan(withinS);
    process.kill(demo.run.pids[role], "SIGCONT");
    await staysOffUntilReset(demo, bridge, cause);
  }
});

test("safety trips on overload with every other role frozen, and Ctrl-C ends them all [NR206 Sec 7 5.4.2]", async () => {
  const { demo } = await underWay();
  await until("the units to run", async () => (await units(demo)).every(({ running }) => running), 30_000);
  const { pids } = demo.run;
  expect(new Set(Object.values(pids)).size).toBe(5);
  expect(statSync(join(demo.dataDir, "run.json")).mode & 0o777).toBe(0o600);
  for (const role of ["control", "monitor", "hub", "logger"]) process.kill(pids[role], "SIGSTOP");
  expect(await secondsToDrop(demo, () => demo.set({ loadFactor: 10 }))).toBeLessThan(1);
  await demo.stop();
  for (const pid of Object.values(pids)) expect(() => process.kill(pid, 0)).toThrow(/ESRCH/);
});
