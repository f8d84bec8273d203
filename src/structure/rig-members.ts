import { columnBuckling, plateBuckling } from "../rules/nr206/buckling.js";
import { compositeColumnBuckling } from "../rules/nr206/composite.js";
import { aluminiumDesignYield, STEEL_YOUNG_MPA } from "../rules/nr206/materials.js";
import { steelPermissibleStress } from "../rules/nr206/permissible.js";
import { metalPermissibleStress, shellStress } from "../rules/nr206/stresses.js";
import type { Metal, UnitDesign } from "../vessel/design-schema.js";
import { type Check, judge, notAssessed, unrecorded, type Work } from "./check.js";
import { laminateChecks } from "./rig-laminates.js";
import { headsOf, memberLoad, type Rig } from "./rig-loads.js";

const ELEMENTS_REPORTED = 3;
const STRESS_CLAUSE = { structure: "Sec 5 [4.2.1]", accessory: "Sec 5 [6.1.2]", operating: "Sec 6 [3.2.2]" };

/** Aluminium is taken as welded throughout. */
function metalOf(metal: Metal, work: Work): { designYieldMPa: number; yieldMPa: number; youngMPa: number } {
  if (metal.kind === "steel") {
    const { yieldMPa, tensileMPa } = metal;
    const { designYieldMPa } = steelPermissibleStress({ yieldMPa, tensileMPa, method: "direct" });
    return { designYieldMPa, yieldMPa, youngMPa: STEEL_YOUNG_MPA };
  }
  const { alloy, proofMPa, tensileMPa, weldedProofMPa, weldedTensileMPa, thicknessMm } = metal;
  const welded = work(aluminiumDesignYield, {
    alloy,
    proofMPa,
    tensileMPa,
    weldedProofMPa,
    weldedTensileMPa,
    thicknessMm,
  });
  return { designYieldMPa: welded.designYieldMPa, yieldMPa: welded.designYieldMPa, youngMPa: welded.youngMPa };
}

function columnCheck(rig: Rig, column: UnitDesign["columns"][number]): Check {
  const { material, inertiaCm4, areaCm2, spanM, ends, secondary } = column;
  const clause = material.kind === "composite" ? "Sec 5 [4.3.1] e)" : "Sec 5 [4.2.1] c)";
  return judge(headsOf(rig.unit, column, "column")("buckling", "Column buckling", clause, "kN"), (work) => {
    const load = memberLoad(rig, column, work);
    const span = { spanM, ends, secondary };
    if (material.kind === "composite") {
      const { process, processFactor, youngMPa } = material;
      const section = { rigidityNMm2: youngMPa * inertiaCm4 * 1e4, areaMm2: areaCm2 * 100 };
      return {
        ...load,
        capacity: work(compositeColumnBuckling, { process, processFactor, ...section, ...span }).permissibleKN,
      };
    }
    const { youngMPa, yieldMPa } = metalOf(material, work);
    return {
      ...load,
      capacity: work(columnBuckling, { youngMPa, yieldMPa, inertiaCm4, areaCm2, ...span }).permissibleKN,
    };
  });
}

function columnChecks(rig: Rig): Check[] {
  const { unit, design } = rig;
  if (design.columns.length > 0 || !unit.parts.some(({ kind }) => kind === "shroud")) {
    return design.columns.map((column) => columnCheck(rig, column));
  }
  const head = headsOf(unit, { id: "mast" }, "column")("buckling", "Column buckling", "Sec 5 [4.2.1] c)", "kN");
  return [notAssessed(head, "A stayed mast needs design.columns.")];
}

function panelCheck({ unit }: Rig, { id, name, ...panel }: UnitDesign["panels"][number]): Check {
  return judge(headsOf(unit, { id, name }, "panel")("buckling", "Local buckling", "Sec 5 [4.2.1] b)", ""), (work) => {
    const { actual, allowable } = work(plateBuckling, panel);
    return { demand: actual, capacity: allowable, note: "The ultimate buckling stresses are inputs, from NR615." };
  });
}

function elementChecks({ unit }: Rig, model: UnitDesign["finiteElements"][number]): Check[] {
  type Row = (typeof model.stresses)[number];
  const { role, creepSensitive, material, stresses } = model;
  const head = headsOf(unit, model, "model");
  const demandOf = ({ sigma1MPa, sigma2MPa, tau12MPa }: Row, work: Work): number =>
    work(shellStress, { sigma1MPa, sigma2MPa, tau12MPa }).equivalentMPa;
  const capacityOf = ({ mesh }: Row, designYieldMPa: number, work: Work): number => {
    const method = mesh.startsWith("fine") ? "fine-mesh" : "standard-mesh";
    return work(metalPermissibleStress, { designYieldMPa, role, method, creepSensitive }).permissibleMPa;
  };
  // Ranked against a yield stress of 1, since the order does not depend on the material.
  const rankOf = ({ sigma1MPa, sigma2MPa, tau12MPa, ...row }: Row): number => {
    const bounded = (stressMPa: number): number => Math.max(-1e100, Math.min(1e100, stressMPa));
    const finite = {
      ...row,
      sigma1MPa: bounded(sigma1MPa),
      sigma2MPa: bounded(sigma2MPa),
      tau12MPa: bounded(tau12MPa),
    };
    return demandOf(finite, unrecorded) / capacityOf(finite, 1, unrecorded);
  };
  const ranked = stresses.map((row) => ({ row, rank: rankOf(row) })).sort((a, b) => b.rank - a.rank);
  return ranked.slice(0, ELEMENTS_REPORTED).map(({ row }, at) => {
    const title = `Von Mises stress, element ${row.element}${row.loadCase ? ` (${row.loadCase})` : ""}`;
    return judge(head(`stress-${at + 1}`, title, STRESS_CLAUSE[role], "MPa"), (work) => {
      const { designYieldMPa } = metalOf(material, work);
      const capacity = capacityOf(row, designYieldMPa, work);
      const failing = ranked.filter(({ rank }) => rank > designYieldMPa).length;
      const note = `Number ${at + 1} of ${ranked.length} rows by utilisation; ${failing} over the limit.`;
      return { demand: demandOf(row, work), capacity, note };
    });
  });
}

function deflectionCheck({ unit, design: { deflection } }: Rig): Check {
  const head = headsOf(unit, { id: "whole", name: "whole unit" })(
    "deflection",
    "Horizontal deflection",
    "Sec 5 [8.1.1]",
    "mm",
  );
  if (!deflection) return notAssessed(head, "design.deflection is not given.");
  return judge(head, () => ({
    demand: deflection.horizontalMm,
    capacity: deflection.limitMm,
    note: "Both figures are the designer's.",
  }));
}

function vibrationChecks({ unit, design: { vibration } }: Rig): Check[] {
  const about = ["resonance", "Distance from resonance", "Sec 5 [9.1.1]", "%"] as const;
  if (!vibration?.excitations.length) {
    const head = headsOf(unit, { id: "whole", name: "whole unit" })(...about);
    return [notAssessed(head, "design.vibration gives no excitation.")];
  }
  return vibration.excitations.map(({ fromHz, toHz, ...source }) =>
    judge(headsOf(unit, source, "vibration")(...about), () => ({
      demand: vibration.marginPercent,
      capacity: Math.min(
        ...vibration.naturalHz.map((hz) => 100 * (hz < fromHz ? 1 - hz / fromHz : Math.max(0, hz / toHz - 1))),
      ),
      note: "The frequencies and the margin are the builder's.",
    })),
  );
}

/** A unit's structure, by NR206 Sec 5. */
export function memberChecks(rig: Rig): Check[] {
  const { panels, laminates, finiteElements } = rig.design;
  return [
    ...columnChecks(rig),
    ...panels.map((panel) => panelCheck(rig, panel)),
    ...laminates.flatMap((laminate) => laminateChecks(rig.unit, laminate)),
    ...finiteElements.flatMap((model) => elementChecks(rig, model)),
    deflectionCheck(rig),
    ...vibrationChecks(rig),
  ];
}
