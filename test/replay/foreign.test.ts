import { expect, test } from "vitest";
import { replayLogs } from "../../src/replay/foreign.js";
import { replayText } from "../../src/reports/replay-text.js";
import { example } from "../support/sailing.js";

/** A log with one reading a second of each signal that `at` gives. */
function logOf(seconds, at) {
  const readings = Array.from({ length: seconds + 1 }, (_, second) =>
    Object.entries(at(second)).map(([signal, value]) => ({
      timeMs: 1000 * second,
      signal,
      value,
      file: 0,
      source: "a",
    })),
  );
  return {
    batches: (async function* () {
      yield readings.flat();
    })(),
    summary: () => ({ linesRead: seconds, linesRejected: 0, rejectedByReason: {}, warnings: [] }),
  };
}

const beam = (second, windMps) => ({ apparentWindSpeedMps: windMps + (second % 2) / 10, apparentWindAngleDeg: 80 });
const replay = (logs, options, vessel = example()) =>
  replayLogs(vessel, logs, { windScale: 1, staleAfterS: 15, autoReset: false, ...options });

test("a crew resets and deploys after each squall, and without one the first trip ends the sailing", async () => {
  const squalls = () => logOf(360, (second) => beam(second, second % 120 >= 20 && second % 120 < 40 ? 33 : 12));
  const [left, crewed] = [await replay(squalls()), await replay(squalls(), { autoReset: true })];
  expect(left.units["rotor-1"]).toMatchObject({ state: "secured", trips: 1 });
  expect(crewed.units["rotor-1"]).toMatchObject({ state: "armed", trips: 3 });
  expect(crewed.energyKWh).toBeGreaterThan(3 * left.energyKWh);
});

test("the energy and the peak force agree with the plant's own", async () => {
  let [thrustKWh, driveKWh, forceKN] = [0, 0, 0];
  function onTick({ ship: { plant } }) {
    const [{ thrustKN, sideKN, rig }] = plant.units;
    thrustKWh += (thrustKN * plant.waterMps.value * 0.05) / 3600;
    driveKWh += (rig.drivePowerKW * 0.05) / 3600;
    forceKN = Math.max(forceKN, Math.hypot(thrustKN, sideKN));
  }
  const { units } = await replay(
    logOf(120, (second) => beam(second, 14)),
    { onTick },
  );
  expect(units["rotor-1"].energyKWh / (thrustKWh / 0.7 - driveKWh)).toBeCloseTo(1, 1);
  expect(units["rotor-1"].peakForceKN / forceKN).toBeCloseTo(1, 1);
});

test("a logged load is the part's load, and its peak shows", async () => {
  const logs = logOf(30, (second) => ({
    ...beam(second, 8),
    "rotor-1.bearing.loadKN": Math.min(100 + 20 * second, 357),
  }));
  const result = await replay(logs);
  expect(result.units["rotor-1"]).toMatchObject({
    firstCause: "overload",
    peakForceKN: 420,
    parts: { bearing: { peakLoad: 357, loadUnit: "kN", source: "logged" }, tower: { source: "simulated" } },
  });
  expect(result.units["rotor-2"].firstCause).toBeNull();
  expect(replayText(result)).toMatch(/rotor-1 bearing +357.0 kN +95% +logged/);
});

test("the replay waits for whoever watches it", async () => {
  const seen = [];
  async function onTick(loop) {
    const { nowMs } = loop;
    await new Promise((resolve) => setImmediate(resolve));
    seen.push(loop.nowMs - nowMs);
  }
  await replay(
    logOf(2, (second) => beam(second, 8)),
    { onTick },
  );
  expect(seen).toEqual(Array(41).fill(0));
});
