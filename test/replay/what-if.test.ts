import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openRecorded } from "../../src/replay/recorded.js";
import { whatIf } from "../../src/replay/what-if.js";
import { whatIfText } from "../../src/reports/what-if-text.js";
import { recordedSailing, START_WALL_MS } from "../support/recorded.js";
import { example } from "../support/sailing.js";
import { scratchFolder } from "../support/scratch.js";

async function rerun(dataDir, { fromS, ...options } = {}) {
  const recorded = await openRecorded(dataDir, { fromMs: fromS && START_WALL_MS + 1000 * fromS });
  return whatIf(recorded, { windScale: 1, autoReset: false, ...options });
}

const trips = ({ actions }, unit = "rotor-1") => actions.filter((one) => one.unit === unit && one.action !== "reduce");
const expectNear = (value, wanted, share) => expect(Math.abs(value / wanted - 1)).toBeLessThan(share);

function withGustLimits(factor) {
  const vessel = example();
  for (const configuration of vessel.manual.configurations) configuration.maxGustMps *= factor;
  return vessel;
}

describe("a squall in a heavy sea, after which the crew resets and deploys", () => {
  const folder = mkdtempSync(join(tmpdir(), "reefline-test-"));
  let same;
  beforeAll(async () => {
    const ship = recordedSailing(folder, { scenario: "squall", segmentS: 30 });
    ship.plant.set({ waveHeightM: 5 });
    await ship.run(175);
    ship.order("reset");
    await ship.run(2);
    ship.order("deploy", { unit: "rotor-1" });
    await ship.run(33);
    await ship.close();
    same = await rerun(folder);
  }, 180_000);
  afterAll(() => rmSync(folder, { recursive: true, force: true }));

  test("the same vessel in the same wind has nearly the same trips, peaks and energy", () => {
    const { original } = same;
    expect(original.comparison.differences).toBe(0);
    expect(trips(original)).toMatchObject([{ cause: "wind" }]);
    expect(trips(same)).toMatchObject([{ cause: "wind" }]);
    expect(Math.abs(trips(same)[0].timeS - trips(original)[0].timeS)).toBeLessThan(0.3);
    expectNear(same.energyKWh, original.energyKWh, 0.03);
    for (const [id, unit] of Object.entries(original.units)) {
      expect(same.units[id]).toMatchObject({ state: "armed", trips: 1 });
      expectNear(same.units[id].peakForceKN, unit.peakForceKN, 0.03);
      expectNear(same.units[id].energyKWh, unit.energyKWh, 0.03);
    }
    expect(same.units["rotor-1"].energyKWh).toBeGreaterThan(1.1 * same.units["rotor-2"].energyKWh);
    expect(same.orders).toEqual({ played: 2, leftOut: 0 });
  });

  test("the swing of the masts is taken out of the wind once", async () => {
    const [onBoard, again] = [[], []];
    for await (const [tick] of (await openRecorded(folder, { toMs: START_WALL_MS + 30_000 })).ticks())
      if (tick.role === "safety") onBoard.push(tick.safety.ship.wind.value);
    const onTick = async ({ safety }) => void again.push(safety.ship.wind.value);
    await whatIf(await openRecorded(folder, { toMs: START_WALL_MS + 30_000 }), {
      windScale: 1,
      autoReset: false,
      onTick,
    });
    expect(again).toHaveLength(onBoard.length);
    for (const [at, windMps] of onBoard.entries()) expect(again[at]).toBeCloseTo(windMps, 6);
  });

  test("more wind or a lower limit trips sooner, and a higher limit does not trip", async () => {
    const atS = trips(same)[0].timeS;
    expect(trips(await rerun(folder, { windScale: 1.3 }))[0].timeS).toBeLessThan(atS - 10);
    expect(trips(await rerun(folder, { vessel: withGustLimits(0.8) }))[0].timeS).toBeLessThan(atS - 10);
    const stronger = withGustLimits(1);
    stronger.manual.configurations.at(-1).maxGustMps = 45;
    expect(trips(await rerun(folder, { vessel: stronger }))).toEqual([]);
  });

  test("only the true wind is scaled", async () => {
    const { wind } = await rerun(folder, { windScale: 0.01, fromS: 190 });
    expectNear(wind.maxGustMps, example().ship.serviceSpeedMps, 0.15);
  });

  test("a start in the middle finds the units as they were: running, or latched until the crew resets", async () => {
    const running = await rerun(folder, { fromS: 195 });
    expectNear(running.units["rotor-1"].energyKWh, running.original.units["rotor-1"].energyKWh, 0.1);
    expectNear(running.units["rotor-2"].peakForceKN, running.original.units["rotor-2"].peakForceKN, 0.15);
    const states = new Map();
    const onTick = ({ nowMs, safety }) => void states.set(nowMs, safety.units[0].machine.state);
    const latched = await rerun(folder, { fromS: 150, onTick });
    expect([states.get(20_000), states.get(30_000)]).toEqual(["secured", "armed"]);
    expect(latched.units["rotor-1"].trips).toBe(0);
  });

  test("the played crew also deploys what the real one left", async () => {
    const { units } = await rerun(folder, { fromS: 150, autoReset: true });
    expectNear(units["rotor-2"].energyKWh, units["rotor-1"].energyKWh, 0.3);
  });

  test.for(["kite-tanker", "wing-coaster", "tp52"])("%s sails the same weather with its own units", async (name) => {
    const vessel = example(name);
    const result = await rerun(folder, { vessel });
    expect(Object.keys(result.units)).toEqual(vessel.units.map(({ id }) => id));
    for (const unit of Object.values(result.units)) expect(unit).toMatchObject({ state: "armed", trips: 1 });
    expect(result.signals.logged).toContain("apparentWindSpeedMps");
    expect(result.signals.simulated.filter((channel) => result.signals.logged.includes(channel))).toEqual([]);
    expect(whatIfText(result)).toMatch(new RegExp(`Vessel +rotor-bulker +${name}\n[^]*rotor-1 trips +1 +-\n`));
  });
});

/** Reruns 10 s of steady sailing and what follows, and gives the causes of the trips on board and in the rerun. */
async function after(happen, options) {
  const folder = scratchFolder();
  const ship = recordedSailing(folder);
  await ship.run(10);
  await happen(ship);
  await ship.run(15);
  await ship.close();
  const result = await rerun(folder, options);
  return { result, causes: [result.original, result].map((each) => trips(each).map(({ cause }) => cause)) };
}

test("a gap in the wind is a lost wind, and no calm", async () => {
  const { causes } = await after((ship) => ship.plant.fault("wind-silent", true));
  expect(causes).toEqual([["wind-lost"], ["wind-lost"]]);
});

test("an emergency stop and a crash of safety happen again, and a cut load cell does not", async () => {
  const stopped = await after((ship) => ship.plant.fault("emergency-stop", true));
  expect(stopped.causes).toEqual([["emergency-stop"], ["emergency-stop"]]);
  expect((await after((ship) => ship.restart("safety"))).causes).toEqual([["safety-restart"], ["safety-restart"]]);
  expect((await after((ship) => ship.plant.fault("load-cell-cut", true))).causes).toEqual([["load-lost"], []]);
});

test("a crash of a latched safety brings no trip from on board into the rerun", async () => {
  const { result } = await after(async (ship) => {
    ship.plant.fault("load-cell-cut", true);
    await ship.run(3);
    await ship.restart("safety");
  });
  expect(result.original.units["rotor-1"].firstCause).toBe("load-lost");
  expect(result.units["rotor-1"].firstCause).toBe("safety-restart");
});

test("a long gap in the recording is named and left out, and times stay those on board", async () => {
  const { result } = await after(async (ship) => {
    await ship.restart("safety", 20);
    await ship.run(2);
    ship.order("reset");
    await ship.run(2);
    ship.order("stop");
  });
  expect(result.warnings.join()).toMatch(/Nothing was recorded for 20 s from 2026-03-01T12:00:10/);
  expect(trips(result).at(-1).cause).toBe("stop-order");
  expect(trips(result).at(-1).timeS).toBeCloseTo(trips(result.original).at(-1).timeS, 0);
});

test("the played crew leaves stowed what the real one stowed", async () => {
  const deployed = [];
  const onTick = ({ control }) => void deployed.splice(0, 3, ...control.units.map((unit) => unit.deployed));
  await after((ship) => (ship.order("stow", { unit: "rotor-2" }), ship.run(10)), { autoReset: true, onTick });
  expect(deployed).toEqual([true, false, true]);
});

test("units wait as long as they did on board for a control system that came up late", async () => {
  const folder = scratchFolder();
  const ship = recordedSailing(folder);
  await ship.restart("control", 18);
  await ship.run(2);
  ship.order("deploy");
  await ship.run(3);
  await ship.close();
  let deployedS;
  function onTick({ control, wallMs }) {
    if (control.units[0].deployed) deployedS ??= (wallMs - START_WALL_MS) / 1000;
  }
  await rerun(folder, { fromS: 1, onTick });
  expect(deployedS).toBeCloseTo(20.3, 0);
});
