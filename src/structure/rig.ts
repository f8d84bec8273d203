import { tubePermissibleMoment } from "../rules/nr206/permissible.js";
import { partStrength } from "../vessel/part-strength.js";
import type { Part, Unit, Vessel } from "../vessel/schema.js";
import { configurationsOf, loadChannel } from "../vessel/units.js";
import { type Check, type CheckHead, judge, notAssessed } from "./check.js";
import type { Component, Gauge } from "./component.js";
import { equipmentChecks } from "./rig-equipment.js";
import {
  accidentalCases,
  governing,
  headsOf,
  type LoadCase,
  operatingCases,
  type Rig,
  stowedCases,
  type UnitLoad,
} from "./rig-loads.js";
import { memberChecks } from "./rig-members.js";

type Tube = Extract<Part, { kind: "steel-tube" }>;

const sectionOf = ({ outerMm, wallMm }: Tube): { modulusMm3: number; areaMm2: number } =>
  tubePermissibleMoment({ outerMm, wallMm, permissibleMPa: 1 });

const partHead = (unit: Unit, part: Part, key: string, title: string): CheckHead =>
  headsOf(unit, part)(key, title, partStrength(part).clause, part.kind === "steel-tube" ? "kN·m" : "kN");

function partCheck(rig: Rig, part: Part, head: CheckHead, cases: LoadCase[], lacking: string): Check {
  if (cases.length === 0) return notAssessed(head, lacking);
  return judge(head, (work) => {
    const { permissible: capacity, preload, perKN } = partStrength(part, work);
    if (part.kind !== "steel-tube") {
      return { capacity, ...governing(rig, cases, work, ({ forceKN }) => preload + perKN * forceKN) };
    }
    const { modulusMm3, areaMm2 } = sectionOf(part);
    const momentKNm = ({ forceKN, verticalKN }: UnitLoad): number =>
      perKN * forceKN + (verticalKN * modulusMm3) / areaMm2 / 1000;
    const { demand, note } = governing(rig, cases, work, momentKNm, part.leverM);
    return { capacity, demand, note: `${note} The unit's weight counts as the moment that gives the same stress.` };
  });
}

function partChecks(rig: Rig, part: Part): Check[] {
  const check = (key: string, title: string, cases: LoadCase[], lacking = ""): Check =>
    partCheck(rig, part, partHead(rig.unit, part, key, title), cases, lacking);
  const slack = rig.design.stowed?.slackParts.includes(part.id);
  const accidents = accidentalCases(rig).filter(({ environment }) => environment === "normal" || !slack);
  const checks = [
    check("load", "Load in operation", operatingCases(rig), "design.operating names no configuration of the manual."),
  ];
  if (accidents.length > 0) checks.push(check("load-accidental", "Accidental load", accidents));
  if (slack) return checks;
  return [
    ...checks,
    check(
      "load-at-sea",
      "Load stowed in an extreme sea",
      stowedCases(rig, "extreme-sea"),
      "It needs design.stowed and design.accelerations.extreme.",
    ),
    check("load-in-harbour", "Load stowed in harbour", stowedCases(rig, "harbour"), "It needs design.stowed."),
  ];
}

/** A configuration of the manual for which the design has no wind force must not pass unseen. */
function configurationGaps({ vessel, unit, design }: Rig): Check[] {
  return configurationsOf(vessel, unit)
    .filter(({ id }) => !design.operating.some(({ configuration }) => configuration === id))
    .map(({ id }) =>
      notAssessed(
        headsOf(unit, { id }, "configuration")("wind", "Wind load in this configuration", "Sec 4 [4.2.1]", "kN"),
        `design.operating has no entry for ${id}.`,
      ),
    );
}

function unitChecks(vessel: Vessel, unit: Unit): Check[] {
  if (!unit.design) {
    const why = "The unit has no design block, so its design loads are unknown.";
    return unit.parts.map((part) => notAssessed(partHead(unit, part, "load", "Load in operation"), why));
  }
  const rig = { vessel, unit, design: unit.design };
  return [
    ...unit.parts.flatMap((part) => partChecks(rig, part)),
    ...configurationGaps(rig),
    ...memberChecks(rig),
    ...equipmentChecks(rig),
  ];
}

function partGauge(unit: Unit, part: Part): Gauge {
  const { clause, permissible } = partStrength(part);
  const gauge: Gauge = {
    id: `${unit.id}.${part.id}`,
    name: `${unit.name ?? unit.id}: ${part.name ?? part.id}`,
    group: "rig",
    clause: `NR206 ${clause}`,
    channels: [loadChannel(unit, part)],
    utilisation: ([load = NaN]) => Math.abs(load) / permissible,
  };
  if (!part.fatigue) return gauge;
  const { slope, referenceRangeMPa, referenceCycles } = part.fatigue;
  const mpaPerLoad = part.kind === "steel-tube" ? 1e6 / sectionOf(part).modulusMm3 : 1000 / part.fatigue.areaMm2;
  const curve = { slope, referenceRangeMPa, referenceCycles };
  return { ...gauge, fatigue: { stressMPa: ([load = NaN]) => load * mpaPerLoad, curve } };
}

/** The wind propulsion units, by NR206 Sec 4 to Sec 7. */
export const rig: Component = {
  checks: (vessel) => vessel.units.flatMap((unit) => unitChecks(vessel, unit)),
  gauges: (vessel) => vessel.units.flatMap((unit) => unit.parts.map((part) => partGauge(unit, part))),
};
