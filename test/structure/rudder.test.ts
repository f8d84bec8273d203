import { assert, describe, expect, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { compositeRudder } from "../../src/structure/rudder.js";
import { rudderSchema } from "../../src/vessel/rudder-schema.js";

const { vessel } = loadVessel("rotor-bulker");
const carbon = { fabric: "ud", fibre: "hs-carbon", resin: "epoxy", fibreMassFraction: 0.6, arealMassGm2: 600 };
const plies = (counts: number[]) => [45, -45, 0, 90].map((angleDeg, i) => ({ ...carbon, angleDeg, count: counts[i] }));

const neck = { id: "neck", element: "stock", shape: "round", laminate: "stock", outerMm: 380, leverM: 1.7 };
const head = { ...neck, id: "head", outerMm: 280, leverM: 0.1 };
const blade = {
  ...{ id: "root", element: "blade", shape: "box", laminate: "skin", webLaminate: "skin", webCriticalMPa: 300 },
  ...{ chordwiseMm: 700, acrossMm: 400, leverM: 1.4 },
};
const buckling = (...sections: object[]) => sections.map((section) => ({ ...section, criticalMPa: 600 }));
const cone = {
  ...{ kind: "cone", section: "head", largeMm: 280, smallMm: 254, lengthMm: 400, pushUpMm: 6, keyed: false },
  ...{ friction: 0.15, bossMm: 460, bossYoungMPa: 206_000, bossPoisson: 0.3, radialYoungMPa: 7200, allowableMPa: 25 },
  ...{ poissonRadialToHoop: 0.12, poissonRadialToAxial: 0.03, poissonHoopToRadial: 0.3 },
};
const bolts = { kind: "bolted", count: 8, circleMm: 350, shearAreaMm2: 250, yieldMPa: 640, tensileMPa: 900 };
const bearing = { id: "bearing", share: 1.7, linerMm: 400, lengthMm: 220, allowableMPa: 5.5 };
const row = { ply: 3, sigma1MPa: -100, sigma2MPa: 0, tau12MPa: 0, tau13MPa: 0, tau23MPa: 0 };
const model = (...stresses: object[]) => [{ id: "model", element: "stock", laminate: "stock", stresses }];

const sound = {
  design: { speedMps: 7, asternSpeedMps: 3.5, angleDeg: 30, forceKN: 170, torqueKNm: 35 },
  laminates: [
    { id: "stock", process: "filament-winding", plies: plies([12, 12, 36, 8]) },
    { id: "skin", process: "infusion", plies: plies([8, 8, 6, 1]) },
  ],
  sections: buckling(neck, head, blade),
  steeringCoupling: cone,
  bladeCoupling: { kind: "laminated", diameterMm: 340, lengthMm: 400, breakingMPa: 8, process: "infusion" },
  bearings: [{ ...bearing, slope: { designDeg: 0.2, allowableDeg: 0.5 } }],
  finiteElements: model(row),
  fatigue: { slope: 10, referenceRangeMPa: 300 },
};

const ship = (change = {}) => ({ ...vessel, rudder: rudderSchema.parse({ ...sound, ...change }) });
const checks = (change = {}) => compositeRudder.checks(ship(change));
const having = (status: string, change: object) => checks(change).filter((check) => check.status === status);
function present<Value>(value: Value | undefined) {
  assert.isDefined(value);
  return value;
}
const check = (id: string, change = {}) => present(checks(change).find((found) => found.id === `rudder.${id}`));

describe("the design check", () => {
  test("a sound rudder passes everything, and a ship without one has no checks", () => {
    const all = checks();
    expect(new Set(all.map(({ status }) => status))).toEqual(new Set(["pass"]));
    expect(new Set(all.map(({ id }) => id)).size).toBe(all.length);
    expect(compositeRudder.checks({ ...vessel, rudder: undefined })).toEqual([]);
  });

  test.each([
    ["Sec 1 [5.1.1]", { sections: buckling({ ...neck, outerMm: 270 }, head, blade) }],
    ["Sec 1 [8.2.1]", { sections: buckling(neck, head, { ...blade, chordwiseMm: 400 }) }],
    ["Sec 1 [11.1.3]", { sections: [{ ...neck, criticalMPa: 100 }, head, blade] }],
    ["Sec 1 [6.1.4]", { steeringCoupling: { ...cone, pushUpMm: 3 } }],
    ["Sec 2 [5.1.4]", { steeringCoupling: { ...cone, pushUpMm: 11 } }],
    ["Sec 1 [6.1.2]", { steeringCoupling: { ...bolts, tensionMPa: 340 } }],
    [
      "Sec 1 [6.1.3]",
      { steeringCoupling: { kind: "glued", diameterMm: 280, lengthMm: 300, breakingMPa: 8, gluing: "vacuum" } },
    ],
    ["Sec 1 [7.1.1]", { bearings: [{ ...bearing, lengthMm: 100 }] }],
    ["Sec 1 [11.1.4]", { bonds: [{ id: "web", element: "blade", process: "infusion", shearMPa: 1, breakingMPa: 8 }] }],
    ["Sec 1 [10.1.3]", { panels: [{ id: "horn", element: "horn", laminate: "skin", momentsNmmPerMm: [2e4, 0, 0] }] }],
    ["Sec 2 [2.7.1]", { finiteElements: model(row, { ...row, sigma1MPa: -210 }) }],
  ])("a weakened copy fails on %s alone", (clause, change) => {
    expect(new Set(having("fail", change).map((failed) => failed.clause))).toEqual(new Set([`NI590 ${clause}`]));
  });

  test("a stock of axial plies has the stress of a beam at mid-wall", () => {
    const laminates = [{ id: "stock", process: "prepreg", plies: [{ ...carbon, count: 50 }] }, sound.laminates[1]];
    const sections = [{ ...neck, torqueShare: 0, shearShare: 0 }, head];
    const boreMm = 380 - 100 * 0.678161;
    const beamMPa = (289e6 * ((380 + boreMm) / 4)) / ((Math.PI * (380 ** 4 - boreMm ** 4)) / 64);
    const { demand, capacity } = check("neck.main-stress", { laminates, sections, finiteElements: [] });
    expect(demand).toBeCloseTo(beamMPa, 2);
    expect(capacity).toBeCloseTo(1009.11 / 5.04, 2);
  });

  test("bolts share the torque", () => {
    const steeringCoupling = { ...bolts, tensionMPa: 0 };
    expect(check("steering-coupling.bolt-shear", { steeringCoupling })).toMatchObject({ demand: 100, capacity: 128 });
  });

  test("what is left out is not assessed", () => {
    const finiteElements = model({ ...row, tau13MPa: undefined });
    const bare = { sections: [neck], steeringCoupling: undefined, bearings: [], finiteElements };
    expect(having("not-assessed", bare).map(({ id }) => id)).toEqual([
      "rudder.neck.buckling",
      "rudder.model.interlaminar",
      "rudder.steering-coupling.torque",
      "rudder.blade.strength",
      "rudder.bearings.liners",
    ]);
  });

  test.each([
    [{ sections: [{ ...neck, laminate: "stok" }, head] }, /laminates: stock, skin/],
    [{ sections: [head, head] }, /is taken/],
    [{ steeringCoupling: { ...cone, section: "root" } }, /round sections/],
    [{ finiteElements: model({ ...row, ply: 5 }) }, /ply 5/],
  ])("a name that leads nowhere is refused (%#)", (change, reason) => {
    expect(() => ship(change)).toThrow(reason);
  });
});

describe("the gauge", () => {
  const gauge = present(compositeRudder.gauges(ship())[0]);
  const atDesign = gauge.utilisation([7, 30]);

  test("agrees with the check at the design point, ahead and astern", () => {
    expect(atDesign).toBeCloseTo(Math.max(...checks().map(({ utilisation }) => utilisation ?? NaN)), 9);
    expect(gauge.utilisation([-3.5, -30])).toBeCloseTo(atDesign, 9);
  });

  test("agrees with a check made at twice the speed", () => {
    const design = { ...sound.design, forceKN: 680, torqueKNm: 140 };
    const worst = Math.max(...checks({ design }).map(({ utilisation }) => utilisation ?? NaN));
    expect(gauge.utilisation([14, 30])).toBeCloseTo(worst, 6);
  });

  test("rises with helm, and stays finite", () => {
    expect(gauge.utilisation([7, 10])).toBeLessThan(atDesign);
    expect(gauge.utilisation([7, 180])).toBeCloseTo(2 * atDesign, 9);
    expect(gauge.utilisation([0, 30])).toBe(0);
    expect(gauge.utilisation([1e200, 0])).toBe(0);
  });

  test("gives a stress that reverses with the helm, where there is a curve", () => {
    expect(present(gauge.fatigue).stressMPa([7, 30])).toBeGreaterThan(50);
    expect(present(gauge.fatigue).stressMPa([7, -30])).toBeCloseTo(-present(gauge.fatigue).stressMPa([7, 30]), 9);
    expect(present(compositeRudder.gauges(ship({ fatigue: undefined }))[0]).fatigue).toBeUndefined();
  });

  test("is not fitted if a laminate cannot be worked", () => {
    const change = { sections: [{ ...neck, outerMm: 80 }, head] };
    expect(check("neck.main-stress", change).note).toMatch(/more than half of outerMm/);
    expect(compositeRudder.gauges(ship(change))).toEqual([]);
  });
});
