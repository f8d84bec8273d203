import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { loadVessel } from "../../src/files/vessel-file.js";
import { yacht } from "../../src/structure/yacht.js";
import { readCheckedYaml } from "../../src/vessel/checked-yaml.js";
import { vesselSchema } from "../../src/vessel/schema.js";

const TEXT = readFileSync(new URL("yacht.yaml", import.meta.url), "utf8");
const bulker = loadVessel("rotor-bulker").vessel;

function tp52(change = () => {}) {
  const blocks = JSON.parse(JSON.stringify(parse(TEXT)));
  change(blocks.yacht, blocks.ship);
  const read = readCheckedYaml(
    stringify(blocks),
    "tp52.yaml",
    vesselSchema.pick({ ship: true, yacht: true }),
    () => [],
  );
  return { ...bulker, rudder: undefined, ...read };
}

const checkOf = (vessel, id) => yacht.checks(vessel).find((check) => check.id === id);
const gaugeOf = (vessel, id) => yacht.gauges(vessel).find((gauge) => gauge.id === id);
const greatest = (vessel, pattern) =>
  Math.max(...yacht.checks(vessel).flatMap(({ id, utilisation }) => (pattern.test(id) ? [utilisation] : [])));
const outputOf = (check, formula) => check.working.find((step) => step.formula === `dnv0490.${formula}`).outputs;

test("a sound yacht passes every check, and a ship has none", () => {
  const checks = yacht.checks(tp52());
  expect(checks.filter(({ status }) => status !== "pass")).toEqual([]);
  expect(new Set(checks.map(({ id }) => id)).size).toBe(40);
  expect([...yacht.checks(bulker), ...yacht.gauges(bulker)]).toEqual([]);
});

test.each([
  ["hull.forward-bottom.core-shear", "[3.3.9.2]", (y) => (y.panels[0].layup[2].shearMPa = 0.8)],
  ["hull.forward-bottom.wrinkling", "[3.3.7.1]", (y) => (y.panels[0].layup[2].gMPa = 8)],
  ["hull.foredeck.compression-buckling", "[3.3.7.2.2]", (y) => (y.panels[2].inPlane.compressionPercent = 0.2)],
  ["beam.keel-floor.bond", "[3.3.9.3]", (y) => (y.beams[1].bond.lapMm = 15)],
  ["beam.keel-floor.web-thickness", "[3.3.5.4.2]", (y) => (y.beams[1].web.steadied = false)],
  ["beam.bottom-girder.strain", "[3.3.9.1]", (y) => (y.beams[0].capping.widthMm = 20)],
  ["taper.keel-root.length", "[3.3.10.3.6]", (y) => (y.tapers[0].lengthMm = 70)],
  ["keel.root.lc1", "[3.3.11.2]", (y) => (y.keel.sections[0].transverseModulusCm3 = 520)],
  ["yacht-rudder.lower-bearing", "[2.4.2.3]", (y) => (y.rudder.lowerBearingKN = 60)],
  ["yacht-rudder.stock-strain", "[3.3.9.1]", (y) => (y.rudder.stock.widthMm = 80)],
])("a weakened copy fails %s alone", (id, clause, weaken) => {
  const failures = yacht.checks(tp52(weaken)).filter(({ status }) => status === "fail");
  expect(failures.map((check) => [check.id, check.clause])).toEqual([[id, `DNV-ST-0490 ${clause}`]]);
});

test.each([
  ["hull.foredeck.shear-buckling", /Figure 3-12/, (y) => delete y.panels[2].inPlane.shearCoefficient],
  ["hull.foredeck.compression-buckling", /inPlane/, (y) => delete y.panels[2].inPlane],
  ["hull.foredeck.compression-buckling", /20%/, (y) => (y.panels[2].layup[0].count = 4)],
  ["hull.foredeck.strain", /not for aramid/, (y) => (y.panels[2].layup[0].fibre = "aramid")],
  ["keel-bolts.stress", /no bolts/, (y) => delete y.keel.bolts],
  ["yacht-rudder.stock-strain", /no stock/, (y) => delete y.rudder.stock],
  ["yacht.scope", /15.85 m/, (_, ship) => (ship.lengthM = 20)],
])("%s is not assessed, saying %s", (id, why, change) => {
  expect(checkOf(tp52(change), id)).toMatchObject({ status: "not-assessed", note: expect.stringMatching(why) });
});

test("agreed strains never loosen the rule's own", () => {
  const vessel = tp52((y) => {
    y.panels[2].layup[0].fibre = "aramid";
    y.panels[2].agreedStrains = { strainPercent: 0.5, shearStrainPercent: 0.9 };
  });
  expect(checkOf(vessel, "hull.foredeck.strain").capacity).toBe(0.25);
});

test.each([
  [/beams\[0\]\.panel.*not the id of a panel/, (y) => (y.beams[0].panel = "aft")],
  [/panels\[1\]\.id.*used twice/, (y) => (y.panels[1].id = "forward-bottom")],
  [/needs headM/, (y) => (y.panels[1].zone = "bulkhead")],
  [/both sides of its core/, (y) => y.panels[1].layup.splice(3)],
  [/swapped/, (y) => (y.keel.bolts.metal.tensileMPa = 500)],
])("the file is refused with %s", (message, change) => {
  expect(() => tp52(change)).toThrow(message);
});

test("a panel's gauge reads the governing strength check at the design strain, either way", () => {
  const vessel = tp52();
  const designMicro = checkOf(vessel, "hull.forward-bottom.strain").demand * 1e4;
  const expected = greatest(vessel, /forward-bottom\.(strain|core-shear)/);
  expect(gaugeOf(vessel, "hull.forward-bottom").utilisation([-designMicro])).toBeCloseTo(expected, 6);
});

test("the keel's gauge agrees with LC1, and gives signed stress for fatigue", () => {
  const vessel = tp52();
  const { normalMPa } = outputOf(checkOf(vessel, "keel.root.lc1"), "keel-section-stress");
  expect(normalMPa).toBeCloseTo((52.974 * 2.5) / 0.72, 2);
  const gauge = gaugeOf(vessel, "keel");
  expect(gauge.utilisation([normalMPa / 0.205])).toBeCloseTo(greatest(vessel, /lc1$/), 6);
  expect(gauge.fatigue.stressMPa([-1000])).toBeCloseTo(-205);
});

test("the rudder's gauge follows speed and angle, or strain where that is measured", () => {
  const vessel = tp52();
  const atDesign = greatest(vessel, /^yacht-rudder/);
  const { utilisation } = gaugeOf(vessel, "rudder");
  expect(utilisation([7.2022, 30])).toBeCloseTo(atDesign, 4);
  expect(utilisation([-3.6011, -7.5])).toBeCloseTo(atDesign / 8, 4);
  expect(utilisation([0, 0])).toBe(0);
  const gauged = gaugeOf({ ...vessel, devices: [{ signals: [{ measures: "rudder.strainMicro" }] }] }, "rudder");
  expect(gauged.utilisation([checkOf(vessel, "yacht-rudder.stock-strain").demand * 1e4])).toBeCloseTo(atDesign, 6);
});
