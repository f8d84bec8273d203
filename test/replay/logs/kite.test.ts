import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { logOptions } from "../../../src/cli/log-options.js";
import { PACKAGE_DIR } from "../../../src/files/package.js";
import { loadVessel } from "../../../src/files/vessel-file.js";
import { replayLogs } from "../../../src/replay/foreign.js";
import { openLogs } from "../../../src/replay/logs/index.js";
import { sharedFile } from "../../support/requires.js";
import { reefline, scratchFile } from "../../support/scratch.js";

const VESSEL = join(PACKAGE_DIR, "config/power-kite/vessel.yaml");
const MAP = join(PACKAGE_DIR, "config/power-kite/map.yaml");
const flight = (context, cycle) => sharedFile(context, `data/kite/kite-20191008_00${cycle}.csv`);
const SLOW = { timeout: 60_000 };

function replay(paths, vesselPath = VESSEL, flags = { map: MAP }) {
  const { vessel } = loadVessel(vesselPath);
  const logs = openLogs(paths, { ...logOptions(flags, vessel), onMapping: undefined, progress: undefined });
  return replayLogs(vessel, logs, { windScale: 1, staleAfterS: 15, autoReset: false });
}
const peakKN = (result) => result.units.kite.parts.tether.peakLoad;

test.for([
  [[79], 4.769],
  [[80], 6.115],
  [[80, 79], 6.115],
])("flights %j show their peak force and trip nothing on a sound tether", SLOW, async ([cycles, forceKN], context) => {
  const result = await replay(cycles.map((cycle) => flight(context, cycle)));
  expect(peakKN(result)).toBeCloseTo(forceKN, 3);
  expect(result.signals.logged).toEqual(["apparentWindSpeedMps", "kite.tether.loadKN"]);
  expect(result.signals.simulated).toContain("kite.tetherM");
  expect([result.actions, result.warnings, result.units.kite.state]).toEqual([[], [], "armed"]);
});

test.for([79, 80])("flight %i trips on a weakened tether", SLOW, async (cycle, context) => {
  const weak = scratchFile(
    "weak.yaml",
    readFileSync(VESSEL, "utf8").replace("breakingLoadKN: 30", "breakingLoadKN: 12"),
  );
  expect((await replay([flight(context, cycle)], weak)).units.kite.firstCause).toMatch(/^(overload|load-surge)$/);
});

test("a flight gives the same result however it was saved", SLOW, async (context) => {
  const text = readFileSync(flight(context, 80), "utf8");
  const semicolons = text.replaceAll(",", ";");
  const expected = await replay([flight(context, 80)]);
  for (const saved of [
    Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    semicolons,
    semicolons.replaceAll(".", ","),
    `Flight of 8 October 2019, cycle 80\n\n${text}`,
  ])
    expect(await replay([scratchFile("flight.csv", saved)])).toEqual(expected);
});

test("a column may feed any signal of the vessel", async () => {
  const rows = Array.from({ length: 9 }, (_, s) => `${s},${s < 5 ? 1 : 0}`);
  const result = await replay(
    [scratchFile("stop.csv", ["time (s),emergencyStopClosed", ...rows].join("\n"))],
    VESSEL,
    {},
  );
  expect(result.signals.logged).toEqual(["emergencyStopClosed"]);
  expect(result.actions[0]).toMatchObject({ cause: "emergency-stop", timeS: expect.closeTo(5, 0) });
});

test("the command asks for what is in doubt, and reads the mapping that it prints", SLOW, () => {
  const log = scratchFile("log.csv", "time,tether_force\n2025-04-03 12:00:00,100\n2025-04-03 12:00:05,200\n");
  const printed = reefline("replay", log, "--vessel", VESSEL, "--print-map");
  expect(printed.stderr).toContain("--column tether_force=kite.tether.loadKN:UNIT");
  const map = scratchFile("map.yaml", printed.stdout.replace('"?"', "kgf"));
  const replayed = reefline("replay", log, "--vessel", VESSEL, "--map", map, "--json");
  expect(replayed.stderr).toMatch(/tether_force +kite.tether.loadKN +kgf/);
  expect(peakKN(JSON.parse(replayed.stdout))).toBeCloseTo(1.961, 3);
  const [first] = reefline("decode", log, "--map", map).stdout.split("\n");
  expect(JSON.parse(first)).toMatchObject({ line: 2, time: "2025-04-03T12:00:00.000Z", value: 0.980665 });
});
