import { z } from "zod";
import { layupSchema } from "../rules/laminate/index.js";
import { insertSchema } from "../rules/ni590/cone.js";
import { resultantInputs } from "../rules/ni590/criteria.js";
import { GLUING_PROCESSES } from "../rules/ni590/joints.js";
import { PROCESSES, RUDDER_ELEMENTS } from "../rules/ni590/safety-factors.js";
import { identifier, positive, snCurve } from "./fields.js";
import { csvTable } from "./tables.js";

const MOST_ITEMS = 40;

const atLeastZero = z.number().min(0);
const poisson = z.number().min(0).max(1);
const element = z.enum(RUDDER_ELEMENTS).describe("Selects the safety factors of NI590 Sec 1 Tab 2.");
const process = z.enum(PROCESSES);
const laminateId = identifier.describe("The id of one of the rudder's laminates.");
const criticalMPa = positive.optional().describe("The mean compressive stress at which the laminate buckles.");

const design = z
  .strictObject({
    speedMps: positive.max(40),
    asternSpeedMps: positive.max(40).optional().describe("Gives the same loads astern; speedMps if left out."),
    angleDeg: z.number().min(1).max(90),
    forceKN: positive,
    torqueKNm: positive,
  })
  .describe("The designer's greatest rudder force and torque, and the speed and angle at which they act.");

const laminate = z.strictObject({
  id: identifier,
  process,
  plies: layupSchema.describe("From the inside. Angles are from the stock's axis, or from the blade's span."),
  coreLoadFactor: positive.optional().describe("C_R for a sandwich core, as agreed with the society."),
});

const sectionFields = {
  id: identifier,
  element,
  laminate: laminateId,
  leverM: atLeastZero.describe("The bending moment here, over the rudder force."),
  shearShare: atLeastZero.default(1).describe("The shear force here, over the rudder force."),
  torqueShare: atLeastZero.default(1).describe("The torque here, over the rudder torque."),
  criticalMPa,
};

const section = z.discriminatedUnion("shape", [
  z.strictObject({ ...sectionFields, shape: z.literal("round"), outerMm: positive.describe("Without any liner.") }),
  z.strictObject({
    ...sectionFields,
    shape: z.literal("box"),
    webLaminate: laminateId,
    webCriticalMPa: criticalMPa,
    chordwiseMm: positive.describe("Between the middles of the webs."),
    acrossMm: positive.describe("Between the middles of the skins."),
  }),
]);

const panel = z
  .strictObject({ id: identifier, element, laminate: laminateId, ...resultantInputs(), criticalMPa })
  .refine((at) => [...at.forcesNPerMm, ...at.momentsNmmPerMm, ...at.shearNPerMm].some((load) => load !== 0), {
    message: "has no load. Give forcesNPerMm, momentsNmmPerMm or shearNPerMm.",
  });

const cone = z.strictObject({
  kind: z.literal("cone"),
  section: identifier.describe("The round section that gives the stock's laminate, bore and bending moment here."),
  largeMm: positive,
  smallMm: positive,
  lengthMm: positive,
  pushUpMm: positive.describe("As fitted."),
  keyed: z.boolean(),
  friction: positive.max(1).describe("After mounting: 0.15 where a steel liner bears on a steel boss."),
  bossMm: positive,
  bossYoungMPa: positive,
  bossPoisson: poisson,
  radialYoungMPa: positive.describe("Of the stock, through its wall."),
  poissonRadialToHoop: poisson,
  poissonRadialToAxial: poisson,
  poissonHoopToRadial: poisson,
  insert: insertSchema.optional().describe("Only one whose wall is comparable to the stock's in thickness."),
  allowableMPa: positive.optional().describe("The greatest contact pressure that the boss and the stock can take."),
});

const bolted = z.strictObject({
  kind: z.literal("bolted"),
  count: z.int().min(2),
  circleMm: positive.describe("The diameter on which the bolts are sheared."),
  shearAreaMm2: positive.describe("Of one bolt or bush, in all its shear planes."),
  tensionMPa: atLeastZero.describe("In the worst bolt, from prestress, weight and bending."),
  yieldMPa: positive,
  tensileMPa: positive,
});

const breakingMPa = positive.describe("The adhesive's breaking stress in shear.");
const sleeve = { diameterMm: positive, lengthMm: positive.describe("Bonded, along the stock."), breakingMPa };

const glued = z.strictObject({
  kind: z.literal("glued"),
  ...sleeve,
  gluing: z.enum(GLUING_PROCESSES),
  ageingFactor: z.number().min(1.2).optional(),
});

const laminated = z.strictObject({ kind: z.literal("laminated"), ...sleeve, process });

const bearing = z.strictObject({
  id: identifier,
  share: positive.describe("The bearing's reaction, over the rudder force."),
  linerMm: positive.describe("The outer diameter of the stock's liner."),
  lengthMm: positive,
  allowableMPa: positive.optional().describe("The mean pressure that the bearing's material may take."),
  slope: z
    .strictObject({ designDeg: atLeastZero, allowableDeg: positive })
    .optional()
    .describe("Of the stock in the bearing under the design loads, and what the bearing's maker allows."),
});

const bond = z.strictObject({ id: identifier, element, process, shearMPa: positive, breakingMPa });

const finiteElementRun = z.strictObject({
  id: identifier,
  element,
  laminate: laminateId,
  stresses: csvTable({
    location: z.string().max(120).optional(),
    ply: z.int().min(1).describe("Which entry of the laminate's plies, from 1."),
    sigma1MPa: z.number(),
    sigma2MPa: z.number(),
    tau12MPa: z.number(),
    tau13MPa: z.number().optional(),
    tau23MPa: z.number().optional(),
  }).describe("In each ply's own axes, under the design loads."),
});

const fields = z.strictObject({
  design,
  laminates: z.array(laminate).min(1).max(MOST_ITEMS),
  sections: z.array(section).min(1).max(MOST_ITEMS).describe("Of the stock, blade, flap, trunk and horn, as beams."),
  panels: z.array(panel).max(MOST_ITEMS).default([]).describe("Skins and webs, under the design loads."),
  steeringCoupling: z.discriminatedUnion("kind", [cone, bolted, glued]).optional(),
  bladeCoupling: z.discriminatedUnion("kind", [cone, laminated]).optional(),
  bearings: z.array(bearing).max(MOST_ITEMS).default([]),
  bonds: z.array(bond).max(MOST_ITEMS).default([]).describe("Structural adhesive joints, under the design loads."),
  finiteElements: z.array(finiteElementRun).max(MOST_ITEMS).default([]),
  fatigue: snCurve.optional().describe("For the mean axial stress in the wall of the most bent section."),
});

export type Rudder = z.output<typeof fields>;
export type RudderLaminate = z.output<typeof laminate>;
export type RudderSection = z.output<typeof section>;
export type RudderCone = z.output<typeof cone>;

function checkNames(rudder: Rudder, context: z.RefinementCtx): void {
  const refuse = (path: (string | number)[], message: string): void =>
    context.addIssue({ code: "custom", path, message });
  const laminates = rudder.laminates.map(({ id }) => id);
  const taken = ["steering-coupling", "blade-coupling"];
  for (const list of ["laminates", "sections", "panels", "bearings", "bonds", "finiteElements"] as const) {
    const seen = list === "laminates" ? [] : taken;
    rudder[list].forEach((item: { id: string; laminate?: string; webLaminate?: string }, index: number) => {
      if (seen.includes(item.id)) refuse([list, index, "id"], "is taken. Choose another name.");
      seen.push(item.id);
      for (const key of ["laminate", "webLaminate"] as const) {
        const id = item[key];
        if (id === undefined || laminates.includes(id)) continue;
        refuse([list, index, key], `is not one of the rudder's laminates: ${laminates.join(", ")}.`);
      }
    });
  }
  for (const key of ["steeringCoupling", "bladeCoupling"] as const) {
    const coupling = rudder[key];
    if (coupling?.kind !== "cone") continue;
    if (rudder.sections.some(({ id, shape }) => id === coupling.section && shape === "round")) continue;
    refuse([key, "section"], "is not one of the rudder's round sections.");
  }
  rudder.finiteElements.forEach((run, index) => {
    const count = rudder.laminates.find(({ id }) => id === run.laminate)?.plies.length ?? Infinity;
    const stray = Array.isArray(run.stresses) ? run.stresses.find(({ ply }) => ply > count) : undefined;
    if (!stray) return;
    refuse(["finiteElements", index, "stresses"], `has a row for ply ${stray.ply}; the laminate lists ${count}.`);
  });
}

export const rudderSchema = fields.superRefine(checkNames);
