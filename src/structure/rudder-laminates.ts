import { requireThat } from "../rules/formula.js";
import { coreOf, type Laminate, laminateOf, type Loads, plyOf, strengthOf } from "../rules/laminate/index.js";
import type { Criteria } from "../rules/ni590/criteria.js";
import { bucklingSafetyFactor, laminateCriteria, plyCriteria } from "../rules/ni590/index.js";
import type { RudderElement } from "../rules/ni590/safety-factors.js";
import type { Rudder, RudderLaminate } from "../vessel/rudder-schema.js";
import { type Check, type CheckHead, judge, notAssessed, type Work } from "./check.js";

/** Heads the checks of one part of the rudder under one clause. */
export type Heading = (criterion: string, title: string, unit: string) => CheckHead;

export const headingOf =
  (part: string, clause: string): Heading =>
  (criterion, title, unit) => ({
    id: `rudder.${part}.${criterion}`,
    subject: `Rudder: ${part}`,
    title,
    clause: `NI590 ${clause}`,
    unit,
  });

export const ELEMENT_CLAUSE: Record<RudderElement, string> = {
  stock: "Sec 1 [5.1.1]",
  blade: "Sec 1 [8.2.1]",
  flap: "Sec 1 [8.2.1]",
  trunk: "Sec 1 [9.1.3]",
  horn: "Sec 1 [10.1.3]",
};

export function laminateNamed({ laminates }: Rudder, name: string): RudderLaminate {
  const found = laminates.find(({ id }) => id === name);
  requireThat(found !== undefined, `The rudder has no laminate "${name}".`);
  return found;
}

const walls = new WeakMap<RudderLaminate, Laminate>();

/** Stacked once for each laminate, since every check of every section asks for it. */
export function tubeWall(laminate: RudderLaminate): Laminate {
  const wall = walls.get(laminate) ?? laminateOf(laminate.plies, { uncoupled: true });
  walls.set(laminate, wall);
  return wall;
}

/** A laminate, and each way in which the design loads can act on it. */
export interface Loaded {
  laminate: RudderLaminate;
  cases: Loads[];
  tube: boolean;
}

/** A tube's wall, free round its girth, on either side and under either helm. `steadyPercent` does not reverse. */
export function strainedWall(
  laminate: RudderLaminate,
  { axialPercent, shearPercent, steadyPercent = 0 }: WallStrains,
): Loaded {
  const { exMPa, gxyMPa, thicknessMm } = tubeWall(laminate);
  const perPercentMm = thicknessMm / 100;
  const cases = [steadyPercent + axialPercent, steadyPercent - axialPercent].flatMap((axial) =>
    [shearPercent, -shearPercent].map((shear): Loads => ({
      forcesNPerMm: [exMPa * axial * perPercentMm, 0, gxyMPa * shear * perPercentMm],
    })),
  );
  return { laminate, cases, tube: true };
}

interface WallStrains {
  axialPercent: number;
  shearPercent: number;
  steadyPercent?: number;
}

type Measure = "mainUtilisation" | "combinedUtilisation";

const worstOf = <Item>(items: readonly Item[], measure: (item: Item) => number): Item =>
  items.map((item) => ({ item, size: measure(item) })).reduce((a, b) => (b.size > a.size ? b : a)).item;

/** The two criteria of Sec 1 [11.1.3], each at the place that is worst for it. */
function criteriaChecks(head: Heading, worst: (work: Work, by: Measure) => Criteria & { place: string }): Check[] {
  return [
    judge(head("main-stress", "Main stresses in each ply", "MPa"), (work) => {
      const { mainStressMPa, mainAllowableMPa, mainStress, place } = worst(work, "mainUtilisation");
      return { demand: mainStressMPa, capacity: mainAllowableMPa, note: `Governed by ${mainStress} in ${place}.` };
    }),
    judge(head("combined-stress", "Least combined safety factor over the actual one", ""), (work) => {
      const { combinedUtilisation, place } = worst(work, "combinedUtilisation");
      return { demand: combinedUtilisation, capacity: 1, note: `Governed by ${place}.` };
    }),
  ];
}

export function plyChecks(head: Heading, element: RudderElement, load: (work: Work) => Loaded): Check[] {
  let tried: (Criteria & { trial: LaminateTrial })[] | undefined;
  return criteriaChecks(head, (work, by) => {
    const { laminate, cases, tube } = load(work);
    const { id, ...layup } = laminate;
    tried ??= cases.map((loads) => {
      const trial = { element, ...layup, tube, ...loads } as LaminateTrial;
      return { ...laminateCriteria(trial), trial };
    });
    const worst = work(laminateCriteria, worstOf(tried, (result) => result[by]).trial);
    return { ...worst, place: `layer ${by === "mainUtilisation" ? worst.mainLayer : worst.combinedLayer} of ${id}` };
  });
}

type LaminateTrial = Parameters<typeof laminateCriteria>[0];

const compressionNPerMm = ({ forcesNPerMm: [nx, ny, nxy] = [0, 0, 0] }: Loads): number =>
  Math.hypot((nx - ny) / 2, nxy) - (nx + ny) / 2;

export function bucklingCheck(part: string, criticalMPa: number | undefined, load: (work: Work) => Loaded): Check {
  const head = headingOf(part, "Sec 1 [11.1.3]")("buckling", "Buckling of the laminate", "MPa");
  if (criticalMPa === undefined) return notAssessed(head, "Give the critical stress: NI590 has no formula for it.");
  return judge(head, (work) => {
    const { laminate, cases } = load(work);
    return {
      demand: Math.max(...cases.map(compressionNPerMm)) / tubeWall(laminate).thicknessMm,
      capacity: criticalMPa / work(bucklingSafetyFactor, { process: laminate.process }).safetyFactor,
      note: "The greatest mean principal compression. The critical stress is an input.",
    };
  });
}

export function panelChecks(rudder: Rudder, panel: Rudder["panels"][number]): Check[] {
  const cases = [1, -1].map((helm): Loads => {
    const [[nx, ny, nxy], [mx, my, mxy], [tx, ty]] = [panel.forcesNPerMm, panel.momentsNmmPerMm, panel.shearNPerMm];
    return {
      forcesNPerMm: [helm * nx, helm * ny, helm * nxy],
      momentsNmmPerMm: [helm * mx, helm * my, helm * mxy],
      shearNPerMm: [helm * tx, helm * ty],
    };
  });
  const load = (): Loaded => ({ laminate: laminateNamed(rudder, panel.laminate), cases, tube: false });
  const checks = plyChecks(headingOf(panel.id, ELEMENT_CLAUSE[panel.element]), panel.element, load);
  const isCompressed = panel.forcesNPerMm.some((force) => force !== 0);
  return isCompressed ? [...checks, bucklingCheck(panel.id, panel.criticalMPa, load)] : checks;
}

export function finiteElementChecks(rudder: Rudder, run: Rudder["finiteElements"][number]): Check[] {
  const head = headingOf(run.id, "Sec 2 [2.7.1]");
  const checks = criteriaChecks(head, (work, by) => {
    const { plies, process, coreLoadFactor } = laminateNamed(rudder, run.laminate);
    const layers = plies.map((layer) => (layer.fabric === "core" ? coreOf(layer) : plyOf(layer)));
    const rows = run.stresses.map(({ ply, location, ...stresses }, index) => {
      const layer = layers[ply - 1];
      requireThat(layer !== undefined, `The laminate has no ply ${ply}.`);
      const material = { process, coreLoadFactor, fabric: layer.fabric, strength: strengthOf(layer) };
      const place = `ply ${ply} at ${location ?? `row ${index + 1}`}`;
      return { place, inputs: { element: run.element, ...material, ...stresses } };
    });
    const { place, inputs } = worstOf(rows, (row) => plyCriteria(row.inputs)[by]);
    return { ...work(plyCriteria, inputs), place };
  });
  if (run.stresses.every((row) => row.tau13MPa !== undefined && row.tau23MPa !== undefined)) return checks;
  const interlaminar = head("interlaminar", "Shear between plies", "MPa");
  return [...checks, notAssessed(interlaminar, "Give tau13MPa and tau23MPa in every row.")];
}
