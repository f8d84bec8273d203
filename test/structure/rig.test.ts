import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { loadVessel } from "../../src/files/vessel-file.js";
import { rig } from "../../src/structure/rig.js";
import { unitSchema } from "../../src/vessel/unit-schema.js";

const base = loadVessel("rotor-bulker").vessel;
function ship(change = (unit) => unit) {
  const unit = parse(readFileSync(new URL("stayed-mast.yaml", import.meta.url), "utf8"));
  change(unit);
  return { ...base, units: [unitSchema.parse(unit)] };
}
const find = (vessel, id) => rig.checks(vessel).find((check) => check.id === `main.${id}`);
const withStatus = (vessel, status) => rig.checks(vessel).filter((check) => check.status === status);

test("a sound stayed mast passes every check, each under its own id", () => {
  const checks = rig.checks(ship());
  expect(checks.filter(({ status }) => status !== "pass")).toEqual([]);
  expect(new Set(checks.map(({ id }) => id)).size).toBe(checks.length);
});

test("a shroud's demand is pre-tension with factored wind, inertia and ice [NR206 Sec 4 Tab 2]", () => {
  const inertiaKN = 1.3 * (1.05 * 14 + 1.185) * Math.hypot(0.6, 1.6);
  expect(find(ship(), "cap-shroud.load")).toMatchObject({
    capacity: 500,
    demand: expect.closeTo(80 + 1.6 * (1.15 * 165 + inertiaKN)),
  });
  const harbourKN = 0.6125e-3 * 1.1 * 55 * (51.44 * 2.3 ** 0.11) ** 2;
  expect(find(ship(), "cap-shroud.load-in-harbour").demand).toBeCloseTo(80 + 1.6 * harbourKN);
});

test.each([
  ["Sec 5 [4.6.1]", (unit) => (unit.parts[0].breakingLoadKN = 900)],
  ["Sec 6 [3.2.1]", (unit) => (unit.parts[2].breakingLoadKN = 300)],
  ["Sec 5 [6.1.2]", (unit) => (unit.parts[3].creepSensitive = true)],
  ["Sec 5 [4.2.1] c)", ({ design }) => (design.columns[0].spanM = 30)],
  ["Sec 5 [4.2.1]", ({ design }) => (design.finiteElements[0].stresses[3].tau12MPa = 170)],
  ["Sec 5 [4.3.1] d)", ({ design }) => (design.laminates[0].criticalBucklingMPa = 150)],
  ["Sec 5 [5.3.3]", ({ design }) => (design.bolts[0].torqueDaNm = 110)],
  ["Sec 5 [5.3.3]", ({ design }) => (design.bolts[0].preloadKN = 300)],
  ["Sec 5 [5.2.2]", ({ design }) => (design.welds = [{ id: "w", throatMm: 3, thinnestPlateMm: 10 }])],
  ["Sec 6 [3.2.3]", ({ design }) => (design.winches[0].brakeKN = 209)],
  ["Sec 6 [3.2.4]", ({ design }) => (design.slewingRing = { momentKNm: 4000, verticalKN: 900 })],
  ["Sec 7 [4.2.4]", ({ design }) => (design.cylinders[0].wallMm = 12)],
  ["Sec 7 [4.2.6]", ({ design }) => (design.cylinders[0].rod.diameterMm = 50)],
  ["Sec 5 [8.1.1]", ({ design }) => (design.deflection.limitMm = 500)],
  ["Sec 5 [9.1.1]", ({ design }) => design.vibration.naturalHz.push(5)],
])("a weakened copy fails on %s alone", (clause, weaken) => {
  expect([...new Set(withStatus(ship(weaken), "fail").map((check) => check.clause))]).toEqual([`NR206 ${clause}`]);
});

test("a thin laminate fails ply by ply", () => {
  const thin = ship(({ design }) => (design.laminates[0].plies[1].count = 4));
  expect([find(thin, "laminate.boom.main").status, find(thin, "laminate.boom.combined").status]).toEqual([
    "fail",
    "fail",
  ]);
});

test("elements are ranked by utilisation on their own mesh, and only the first three reported", () => {
  const titles = rig
    .checks(ship())
    .filter(({ id }) => id.includes(".model."))
    .map(({ title }) => title.at(-1));
  expect(titles).toEqual(["c", "b", "a"]);
});

test("what the design leaves out is not assessed", () => {
  expect(rig.checks(ship((unit) => delete unit.design)).map(({ status }) => status)).toEqual(
    Array(4).fill("not-assessed"),
  );
  const gaps = withStatus(
    ship(({ design }) => design.operating.pop()),
    "not-assessed",
  );
  expect(gaps.map(({ id }) => id)).toEqual(["main.configuration.reduced.wind"]);
  expect(
    find(
      ship(({ design }) => delete design.stowed),
      "cap-shroud.load-at-sea",
    ).status,
  ).toBe("not-assessed");
});

test("a gauge agrees with the check at the design load, and gives the fatigue stress", () => {
  const [gauge] = rig.gauges(ship());
  const { demand, utilisation } = find(ship(), "cap-shroud.load");
  expect(gauge.channels).toEqual(["main.cap-shroud.loadKN"]);
  expect([0, demand, 500].map((load) => gauge.utilisation([load]))).toEqual([0, utilisation, 1]);
  expect(gauge.fatigue.stressMPa([96])).toBeCloseTo(100);
});
