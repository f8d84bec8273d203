import { expect, test } from "vitest";
import { isCrashStop, nextEasePercent } from "../../src/control/engine.js";
import { stepPump, stoppedPump } from "../../src/control/pumps.js";
import { engineSchema, machinerySchema } from "../../src/vessel/machinery-schema.js";

const engine = engineSchema.parse({ ratedKW: 1000 });
const AHEAD = { sharing: "fuel", telegraphOrder: 5, loadPercent: 80, shipMps: 7, rigThrustKN: 20 };
const settled = (changes) => nextEasePercent(0, { ...AHEAD, ...changes }, engine, 1000);

test("saving fuel takes the rigs' power off the engine, slowly, and keeps it above a low load [NR206 Sec 7 5.5.1]", () => {
  expect([20, 500, -20, NaN].map((rigThrustKN) => settled({ rigThrustKN }))).toEqual([20, 50, 0, 0]);
  expect(nextEasePercent(0, AHEAD, engine, 2)).toBe(1);
});

test("saving time eases the engine only to keep it from overload [NR206 Sec 7 5.2.4]", () => {
  expect([80, 105].map((loadPercent) => settled({ sharing: "time", loadPercent }))).toEqual([0, 10]);
});

test.each([{ telegraphOrder: NaN }, { telegraphOrder: -1 }, { loadPercent: NaN }])(
  "with %o the engine is the telegraph's at once",
  (doubt) => {
    expect(nextEasePercent(30, { ...AHEAD, ...doubt }, engine, 0.2)).toBe(0);
  },
);

test("a crash stop needs headway to begin, and a telegraph seen off astern to end [NR206 Sec 7 5.5.4]", () => {
  const at = (before, telegraphOrder, shipMps) => isCrashStop(before, { ...AHEAD, telegraphOrder, shipMps }, engine);
  expect([at(false, -3, 5), at(false, -2, 5), at(false, -5, 0.5), at(false, NaN, 5)]).toEqual([
    true,
    false,
    false,
    false,
  ]);
  expect([at(true, -1, 0), at(true, NaN, 0), at(true, 0, 5)]).toEqual([true, true, false]);
});

test("an unknown pressure neither starts nor stops the stand-by pump", () => {
  const [pump, levels] = [stoppedPump(), machinerySchema.parse({})];
  const after = (pressureBar, seconds) => {
    stepPump(pump, { pressureBar, mainPumpRunning: NaN, powerAvailable: 1 }, levels, 1000 * seconds);
    return pump.running;
  };
  expect([after(NaN, 9), after(139, 0.5), after(139, 0.5), after(NaN, 900), after(180, 299), after(180, 1)]).toEqual([
    false,
    false,
    true,
    true,
    true,
    false,
  ]);
});
