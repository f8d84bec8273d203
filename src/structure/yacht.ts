import { SCANTLING_LENGTH_M, taperLength } from "../rules/dnv0490/index.js";
import type { Vessel } from "../vessel/schema.js";
import { type Check, judge, notAssessed } from "./check.js";
import type { Component } from "./component.js";
import { beamChecks } from "./yacht-beams.js";
import { keelChecks, keelGauges } from "./yacht-keel.js";
import { headsOf, type Hull } from "./yacht-limits.js";
import { panelChecks, panelGauges } from "./yacht-panels.js";
import { rudderChecks, rudderGauges } from "./yacht-rudder.js";

/** Our own allowance for how the length is measured and rounded. */
const LENGTH_TOLERANCE = 0.02;

const isTp52 = ({ ship }: Vessel): boolean => Math.abs(ship.lengthM / SCANTLING_LENGTH_M - 1) <= LENGTH_TOLERANCE;

const hullOf = ({ yacht, ship }: Vessel): Hull | undefined => yacht && { ...yacht, displacementT: ship.displacementT };

function taperCheck({ id, name, kind, stepMm, lengthMm }: Hull["tapers"][number]): Check {
  const clause = kind === "core" ? "[3.3.10.3.6]" : "[3.3.10.3.5]";
  return judge(
    headsOf(`taper.${id}`, name ?? `Taper ${id}`)("length", "Length of the taper", clause, "mm"),
    (work) => ({
      demand: work(taperLength, { kind, stepMm }).leastMm,
      capacity: lengthMm,
    }),
  );
}

/** Hull, keel and rudder of a TP52, by DNV-ST-0490. */
export const yacht: Component = {
  checks(vessel) {
    const hull = hullOf(vessel);
    if (!hull) return [];
    if (!isTp52(vessel)) {
      const why = `The rule covers only yachts of ${SCANTLING_LENGTH_M} m, and ship.lengthM is ${vessel.ship.lengthM}.`;
      return [notAssessed(headsOf("yacht", "Yacht")("scope", "Hull, keel and rudder", "[1.4.2]", "m"), why)];
    }
    return [
      ...hull.panels.flatMap((panel) => panelChecks(hull, panel)),
      ...hull.beams.flatMap((beam) => beamChecks(hull, beam)),
      ...hull.tapers.map(taperCheck),
      ...keelChecks(hull),
      ...rudderChecks(hull.rudder),
    ];
  },
  gauges(vessel) {
    const hull = hullOf(vessel);
    if (!hull || !isTp52(vessel)) return [];
    return [...hull.panels.flatMap((panel) => panelGauges(hull, panel)), ...keelGauges(hull), ...rudderGauges(vessel)];
  },
};
