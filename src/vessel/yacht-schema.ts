import { z } from "zod";
import { SUPPORTS } from "../rules/dnv0490/plates.js";
import { SCANTLING_LENGTH_M } from "../rules/dnv0490/pressures.js";
import { layupSchema, plySchema } from "../rules/laminate/schema.js";
import { identifier, label, positive, snCurve } from "./fields.js";

const named = { id: identifier, name: label.optional() };
const atLeastZero = z.number().min(0);
const plies = z.array(plySchema).min(1).max(200);

const agreedStrains = z
  .strictObject({ strainPercent: positive.max(2), shearStrainPercent: positive.max(4) })
  .optional()
  .describe("Limits agreed with the society. They apply only to fibres for which the rule gives none.");

function listOf<Item extends z.ZodType<{ id: string }>>(item: Item): z.ZodArray<Item> {
  return z
    .array(item)
    .max(100)
    .superRefine((items, context) => {
      for (const [index, { id }] of items.entries()) {
        if (items.findIndex((other) => other.id === id) === index) continue;
        context.addIssue({
          code: "custom",
          path: [index, "id"],
          message: `"${id}" is used twice. Give each its own id.`,
        });
      }
    });
}

const shell = layupSchema
  .refine(
    (layup) => layup.filter(({ fabric }) => fabric === "core").length <= 1,
    "has more than one core. The rule covers one.",
  )
  .refine(
    (layup) => layup[0]?.fabric !== "core" && layup.at(-1)?.fabric !== "core",
    "needs plies on both sides of its core.",
  )
  .describe("Plies and at most one core, from the outside in. 0° is along x.");

const panel = z
  .strictObject({
    ...named,
    zone: z
      .enum(["bottom", "side", "deck", "bulkhead"])
      .describe("The bottom ends 0.2 m above the waterline; the transom is side."),
    positionM: atLeastZero.max(SCANTLING_LENGTH_M).describe("Of the panel's centre, forward of the aft end."),
    headM: positive.optional().describe("From a bulkhead panel's centre up to the top of the bulkhead."),
    spanXMm: positive.describe("Unsupported, fore and aft; athwartships in a bulkhead."),
    spanYMm: positive,
    edges: z.enum(SUPPORTS),
    camberXMm: atLeastZero.default(0).describe("Height of the arc over the x span."),
    camberYMm: atLeastZero.default(0),
    chineFactorX: z.number().min(1).default(1).describe("From DNV-ST-0490 Figure 3-6, where a chine ends the span."),
    chineFactorY: z.number().min(1).default(1),
    layup: shell,
    agreedStrains,
    inPlane: z
      .strictObject({
        compressionPercent: atLeastZero.describe("Membrane strain along x."),
        shearPercent: atLeastZero,
        shapeFactor: positive
          .optional()
          .describe("From Figure 3-10, for this panel's edges. Left out, they count as simply supported."),
        shearCoefficient: positive.optional().describe("From Figure 3-12."),
      })
      .optional()
      .describe("Strains from a global analysis of the hull, for buckling."),
  })
  .refine(({ zone, headM }) => zone !== "bulkhead" || headM !== undefined, {
    path: ["zone"],
    message: "is bulkhead, so the panel needs headM.",
  });

const beam = z.strictObject({
  ...named,
  kind: z
    .enum(["stiffener", "engine-foundation"])
    .default("stiffener")
    .describe("Frames, girders and floors are stiffeners."),
  panel: identifier.describe("The plating that it carries, which gives its zone and position."),
  along: z.enum(["x", "y"]).describe("In that panel's axes."),
  spanMm: positive,
  loadWidthMm: positive,
  ends: z.enum(SUPPORTS),
  camberMm: atLeastZero.default(0),
  effectiveFraction: positive.max(1).describe("Of the load width, from DNV-ST-0490 Figure 3-3."),
  footMm: atLeastZero.default(0),
  web: z.strictObject({
    count: z.int().min(1).max(4).describe("2 for a top hat."),
    heightMm: positive.describe("Square to the plating."),
    steadied: z.boolean().default(false).describe("By a core or a foam filling."),
    plies: plies.describe("Of each web. 0° is along the beam."),
  }),
  capping: z.strictObject({ widthMm: positive, plies }),
  unbracedLSection: z.boolean().default(false),
  bond: z
    .strictObject({
      lapMm: positive.describe("For each web."),
      shearStrengthMPa: positive,
      plies: plies.optional().describe("Of the bonding tapes; left out where the web itself laps on."),
    })
    .optional(),
  keelLoad: z
    .strictObject({ momentKNm: atLeastZero, shearKN: atLeastZero })
    .optional()
    .describe("For a floor: its greatest share of the keel's load cases, from a grillage analysis."),
  agreedStrains,
});

const metal = z
  .strictObject({
    yieldMPa: positive.describe("As welded, within 30 mm of a weld."),
    tensileMPa: positive,
    elongationPercent: atLeastZero.max(100),
  })
  .refine(({ yieldMPa, tensileMPa }) => yieldMPa <= tensileMPa, {
    path: ["tensileMPa"],
    message: "is below yieldMPa. Check whether the two are swapped.",
  });

const keelLevers = {
  massBelowT: positive.optional().describe("Of the keel below this place; the whole keel if left out."),
  gravityBelowM: positive.describe("Down to that mass's centre of gravity."),
  gravityAheadM: z.number().describe("Forward to the whole keel's centre of gravity; negative if aft."),
  tipBelowM: positive.describe("Down to the bulb's foremost tip."),
  tipAheadM: z.number().describe("Forward to that tip."),
};

const keelSection = z.strictObject({
  ...named,
  ...keelLevers,
  areaMm2: positive,
  transverseModulusCm3: positive.describe("Section modulus for bending athwartships."),
  longitudinalModulusCm3: positive,
  torsionModulusCm3: positive,
  metal,
});

const keel = z
  .strictObject({
    massT: positive.describe("Fin and bulb."),
    sections: listOf(keelSection).min(1).describe("The strain gauge is on the side of the first."),
    modulusMPa: positive.describe("Young's modulus of the fin, which turns the measured strain into stress."),
    fatigue: snCurve.optional(),
    bolts: z
      .strictObject({
        ...keelLevers,
        boltAreaMm2: positive.describe("Stress area of one bolt."),
        positions: z
          .array(z.strictObject({ xMm: z.number(), yMm: z.number() }))
          .min(3)
          .max(200),
        metal,
      })
      .optional(),
  })
  .refine(({ massT, sections, bolts }) => [...sections, bolts].every((place) => (place?.massBelowT ?? 0) <= massT), {
    path: ["massT"],
    message: "is less than a massBelowT, which is part of it.",
  });

const rudder = z.strictObject({
  areaM2: positive,
  spanM: positive,
  leadM: z.number().describe("How far the leading edge is ahead of the stock's axis; negative if it is behind."),
  effortToLowerBearingM: positive,
  bearingSpacingM: positive,
  upperBearingKN: positive.optional().describe("The maker's greatest working load."),
  lowerBearingKN: positive.optional().describe("The maker's greatest working load."),
  stallDeg: positive
    .max(45)
    .optional()
    .describe("The angle of full lift. Left out, the live gauge assumes full lift at any angle."),
  stock: z
    .strictObject({
      widthMm: positive.describe("Outside, athwartships: the diameter of a round stock."),
      chordMm: positive.optional().describe("Outside, fore and aft, of a rectangular stock."),
      plies: plies.describe("0° is along the stock."),
      agreedStrains,
    })
    .optional()
    .describe("A hollow composite stock, at the lower bearing."),
});

const taper = z.strictObject({
  ...named,
  kind: z.enum(["single-skin", "core"]),
  stepMm: positive.describe("The difference in thickness, or the core's thickness."),
  lengthMm: positive,
});

/** A TP52 racing yacht, for DNV-ST-0490. Its displacement is the ship's. */
export const yachtSchema = z
  .strictObject({
    waterlineBeamM: positive,
    depthM: positive.describe("From the hull's bottom to the sheer, amidships."),
    hullDraughtM: positive.describe("Without the keel."),
    deadriseDeg: atLeastZero.max(90).describe("At 0.4 of the waterline from aft."),
    panels: listOf(panel),
    beams: listOf(beam).default([]),
    tapers: listOf(taper).default([]),
    keel: keel.optional(),
    rudder: rudder.optional(),
  })
  .superRefine(({ panels, beams }, context) => {
    for (const [index, { panel: id }] of beams.entries()) {
      if (panels.some((plating) => plating.id === id)) continue;
      context.addIssue({
        code: "custom",
        path: ["beams", index, "panel"],
        message: `"${id}" is not the id of a panel.`,
      });
    }
  });

export type Yacht = z.output<typeof yachtSchema>;
export type YachtPanel = z.output<typeof panel>;
export type YachtBeam = z.output<typeof beam>;
export type YachtKeel = z.output<typeof keel>;
export type YachtRudder = z.output<typeof rudder>;
export type AgreedStrains = z.output<typeof agreedStrains>;
