import { anchoringEquipment, riggingWindForce } from "../rules/nr206/base-ship/anchoring.js";
import {
  equivalentStressMPa,
  foundationPermissibleStress,
  hullBucklingLimit,
  hullDesignYield,
  hullEquivalentStress,
  keelPermissibleStress,
} from "../rules/nr206/base-ship/hull-structure.js";
import type { Anchoring, Foundation, Keel } from "../vessel/foundation-schema.js";
import { partStrength } from "../vessel/part-strength.js";
import type { Part, Unit } from "../vessel/schema.js";
import { loadChannel } from "../vessel/units.js";
import { type Check, type CheckHead, judge, notAssessed, type Work } from "./check.js";
import type { Component, Gauge } from "./component.js";

const FOUNDATION_CLAUSE = "NR206 Sec 8 [4.3.1]";
const FROM_DESIGNER = "The stresses are the designer's.";

const unnoted: Work = (formula, inputs) => formula(inputs);

function designYieldOf({ material, yieldMPa, tensileMPa }: Foundation | Keel, work: Work): number {
  return work(hullDesignYield, { material, yieldMPa, tensileMPa }).designYieldMPa;
}

function permissibleOf(foundation: Foundation, work: Work): number {
  const designYieldMPa = designYieldOf(foundation, work);
  return work(foundationPermissibleStress, { designYieldMPa, method: foundation.method }).permissibleMPa;
}

/** The hull girder's stress reverses with the waves, so it takes the sense that adds to the local stresses. */
function worseGirderMPa({ stress, hullGirderMPa }: Foundation): number {
  return 2 * stress.sigma1MPa < stress.sigma2MPa ? -hullGirderMPa : hullGirderMPa;
}

function bucklingCheck(head: Omit<CheckHead, "title" | "unit">, structure: Foundation | Keel): Check {
  const full = { ...head, id: `${head.id}.buckling`, title: "Plate buckling", unit: "" };
  const demand = structure.bucklingUtilisation;
  if (demand === undefined) return notAssessed(full, "Give bucklingUtilisation, as found by NR615.");
  const antiDrift = "purpose" in structure && structure.purpose === "anti-drift";
  return judge(full, (work) => ({
    demand,
    capacity: work(hullBucklingLimit, { antiDrift }).allowableUtilisation,
    note: "The buckling utilisation is the designer's.",
  }));
}

function gaugeOf(unit: Unit, foundation: Foundation, part: Part): Gauge {
  const designLoad = foundation.designMomentKNm ?? foundation.designLoadKN ?? NaN;
  const { sigma1MPa, sigma2MPa, tauMPa } = foundation.stress;
  const permissibleMPa = permissibleOf(foundation, unnoted);
  const girderMPa = worseGirderMPa(foundation);
  const perLoadMPa = equivalentStressMPa(sigma1MPa, sigma2MPa, tauMPa) / designLoad;
  return {
    id: `${unit.id}.foundation`,
    name: `${unit.name ?? unit.id} foundation`,
    group: "foundation",
    clause: FOUNDATION_CLAUSE,
    channels: [loadChannel(unit, part)],
    utilisation([load = NaN]) {
      const share = Math.abs(load) / designLoad;
      return equivalentStressMPa(share * sigma1MPa + girderMPa, share * sigma2MPa, share * tauMPa) / permissibleMPa;
    },
    ...(foundation.fatigue && {
      fatigue: { stressMPa: ([load = NaN]) => load * perLoadMPa, curve: foundation.fatigue },
    }),
  };
}

const measuredPart = ({ parts, foundation }: Unit): Part | undefined => parts.find(({ id }) => id === foundation?.part);

function foundationChecks(unit: Unit): Check[] {
  const { foundation } = unit;
  if (!foundation) return [];
  const head = {
    id: `${unit.id}.foundation`,
    subject: `${unit.name ?? unit.id} foundation`,
    clause: FOUNDATION_CLAUSE,
  };
  const stress = judge({ ...head, id: `${head.id}.stress`, title: "Equivalent stress", unit: "MPa" }, (work) => {
    const part = measuredPart(unit);
    const isWeaker = part && gaugeOf(unit, foundation, part).utilisation([partStrength(part).permissible]) > 1;
    const weaker = ` The foundation reaches its limit before "${foundation.part}" does, and sets no trip level itself.`;
    const stresses = { ...foundation.stress, hullGirderMPa: worseGirderMPa(foundation) };
    return {
      demand: work(hullEquivalentStress, stresses).equivalentMPa,
      capacity: permissibleOf(foundation, work),
      note: FROM_DESIGNER + (isWeaker ? weaker : ""),
    };
  });
  return [stress, bucklingCheck(head, foundation)];
}

function keelChecks(keel: Keel): Check[] {
  const { method, purpose } = keel;
  const head = { id: "keel", subject: "Keel", clause: `NR206 Sec 8 [5.2.${purpose === "stability" ? 1 : 2}]` };
  const stress = judge({ ...head, id: "keel.equivalent-stress", title: "Equivalent stress", unit: "MPa" }, (work) => ({
    demand: work(hullEquivalentStress, keel.stress).equivalentMPa,
    capacity: work(keelPermissibleStress, { designYieldMPa: designYieldOf(keel, work), method, purpose })
      .permissibleMPa,
    note: FROM_DESIGNER,
  }));
  return [stress, bucklingCheck(head, keel)];
}

function riggingForceOf(anchoring: Anchoring, work: Work): number {
  if (anchoring.rules === "nr500") return anchoring.riggingForceKN;
  return anchoring.masts.reduce((sumKN, { count, mast, dragCoefficient, heightM, breadthM, lines, spars }) => {
    const inputs = { windMps: anchoring.windMps, mast, heightM, breadthM, lines, spars };
    return sumKN + count * work(riggingWindForce, dragCoefficient ? { ...inputs, dragCoefficient } : inputs).forceKN;
  }, 0);
}

function anchoringCheck(anchoring: Anchoring): Check {
  const byNumber = anchoring.rules === "nr467";
  const head = {
    id: "anchoring.equipment",
    subject: "Anchoring equipment",
    title: byNumber ? "Equipment number with the rig" : "Anchoring force with the rig",
    clause: "NR206 Sec 8 [5.3.1]",
    unit: byNumber ? "" : "kN",
  };
  return judge(head, (work) => {
    const base = byNumber
      ? { equipmentNumber: anchoring.equipmentNumber }
      : { dynamicForceKN: anchoring.dynamicForceKN };
    const riggingForceKN = riggingForceOf(anchoring, work);
    return {
      demand: work(anchoringEquipment, { rules: anchoring.rules, riggingForceKN, ...base }).required,
      capacity: byNumber ? anchoring.fittedNumber : anchoring.fittedForceKN,
      note: `The figure without the rig is an input, from ${anchoring.rules.toUpperCase()}.`,
    };
  });
}

/** What the base ship gives the rig: foundations, a keel and anchoring equipment (NR206 Sec 8 [4] and [5]). */
export const foundations: Component = {
  checks: ({ units, keel, anchoring }) => [
    ...units.flatMap(foundationChecks),
    ...(keel ? keelChecks(keel) : []),
    ...(anchoring ? [anchoringCheck(anchoring)] : []),
  ],
  gauges: ({ units }) =>
    units.flatMap((unit) => {
      const part = measuredPart(unit);
      return unit.foundation && part ? [gaugeOf(unit, unit.foundation, part)] : [];
    }),
};
