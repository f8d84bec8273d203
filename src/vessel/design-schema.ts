import { z } from "zod";
import { atLeastZero, flag, oneOf, positive, signed } from "../rules/formula.js";
import { layupSchema } from "../rules/laminate/schema.js";
import { endsInput, PANEL_INPUTS, secondaryInput } from "../rules/nr206/buckling.js";
import { ANALYSES, PROCESS_INPUTS } from "../rules/nr206/composite.js";
import { BOLT_INPUTS, BOND_INPUTS } from "../rules/nr206/connections.js";
import { CYLINDER_INPUTS } from "../rules/nr206/machinery.js";
import { ALUMINIUM_INPUTS } from "../rules/nr206/materials.js";
import { METAL_ROLES } from "../rules/nr206/stresses.js";
import { identifier, label } from "./fields.js";
import { csvTable } from "./tables.js";

const named = { id: identifier, name: label.optional() };

const list = <Item extends z.ZodType<{ id: string }>>(item: Item): z.ZodDefault<z.ZodArray<Item>> =>
  z
    .array(item)
    .max(40)
    .refine((items) => new Set(items.map(({ id }) => id)).size === items.length, "uses an id twice.")
    .default([]);

/** A member whose load follows the force on the unit. */
const follower = {
  ...named,
  share: atLeastZero("kN in this member for each kN of force on the unit."),
  pretensionKN: atLeastZero("Its load with no wind: pre-tension and weight.").default(0),
  slackWhenStowed: flag("It carries no load while the unit is stowed.").default(false),
};

const operatingWind = z
  .strictObject({
    configuration: identifier,
    forceKN: positive("The greatest wind force at the manual's limit, without a load factor.").optional(),
    forceCoefficient: positive("Of lift and drag together, on the unit's whole area.").optional(),
  })
  .refine((wind) => !wind.forceKN !== !wind.forceCoefficient, "needs either forceKN or forceCoefficient.");

const accelerations = z
  .array(
    z.strictObject({
      longitudinalMps2: signed("At the unit's centre of gravity."),
      transverseMps2: signed("With the share of gravity that roll brings."),
      verticalMps2: signed("Without gravity."),
    }),
  )
  .min(1)
  .max(24)
  .describe("One entry for each wave incidence and loading condition.");

const metal = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("steel"), yieldMPa: positive("R_eH."), tensileMPa: positive("R_m.") }),
  z.strictObject({ kind: z.literal("aluminium"), ...ALUMINIUM_INPUTS }),
]);

const column = z.strictObject({
  ...follower,
  material: z.discriminatedUnion("kind", [
    ...metal.options,
    z.strictObject({ kind: z.literal("composite"), youngMPa: positive("Along the column."), ...PROCESS_INPUTS }),
  ]),
  inertiaCm4: positive("About the weaker axis."),
  areaCm2: positive("Of the section."),
  spanM: positive("Between lateral supports."),
  ends: endsInput,
  secondary: secondaryInput,
});

const bolts = z.strictObject({
  ...follower,
  ...BOLT_INPUTS,
  share: atLeastZero("kN on the most loaded bolt for each kN of force on the unit."),
  resistanceKN: positive("Of one bolt in this joint, by a recognised standard.").optional(),
  preloadKN: positive("Of one bolt.").optional(),
  torqueDaNm: positive("Where tightening is checked by torque.").optional(),
});

const cylinder = z.strictObject({
  ...follower,
  ...CYLINDER_INPUTS,
  wallMm: positive("Of the shell."),
  reliefMPa: positive("The highest setting of a relief valve."),
  testPressureMPa: positive("Of the hydraulic test.").optional(),
  rod: z.strictObject({ diameterMm: positive("Solid."), reachM: positive("Greatest."), yieldMPa: positive("R_e.") }),
  pumpTestPressureMPa: positive("Of its pump's hydraulic test.").optional(),
});

const laminate = z.strictObject({
  ...named,
  ...PROCESS_INPUTS,
  plies: layupSchema,
  analysis: oneOf(ANALYSES, "Where the loads come from."),
  accessory: flag("An accessory of the safety rigging.").default(false),
  matStressFactor: positive("C_R for mat, as agreed with the Society.").min(1).optional(),
  forcesNPerMm: z.tuple([z.number(), z.number(), z.number()]).describe("Factored Nx, Ny and Nxy; tension positive."),
  momentsNmmPerMm: z.tuple([z.number(), z.number(), z.number()]).optional().describe("Factored Mx, My and Mxy."),
  shearNPerMm: z.tuple([z.number(), z.number()]).optional().describe("Factored Txz and Tyz."),
  criticalBucklingMPa: positive("From finite elements, for this pattern of load.").optional(),
  secondary: secondaryInput,
});

const finiteElements = z.strictObject({
  ...named,
  material: metal,
  role: oneOf(METAL_ROLES, "Safety rigging structure, an accessory of it, or operating rigging.").default("structure"),
  creepSensitive: flag("For an accessory or operating rigging.").default(false),
  stresses: csvTable(
    {
      element: label,
      loadCase: label.optional(),
      sigma1MPa: z.number(),
      sigma2MPa: z.number(),
      tau12MPa: z.number(),
      mesh: z.enum(["standard", "fine", "standard-mesh", "fine-mesh"]),
    },
    { aliases: { sigma1MPa: ["sx", "s11"], sigma2MPa: ["sy", "s22"], tau12MPa: ["sxy", "s12"] } },
  ).describe("At element centroids, under the factored loads."),
});

/** What the designer knows of a unit, for the checks of NR206 Sec 4 to Sec 7. */
export const unitDesignSchema = z.strictObject({
  windCentreM: positive("The centre of the wind force, above the unit's foot."),
  operating: z.array(operatingWind).min(1).max(8).describe("For each configuration of the manual."),
  stowed: z
    .strictObject({
      areaM2: positive("Exposed to the wind when out of operation."),
      forceCoefficient: positive("On that area."),
      shipSpeedMps: atLeastZero("In an extreme sea. Without it, 80 kn apparent applies.").optional(),
      slackParts: z.array(identifier).max(40).default([]).describe("Parts that then carry no load, such as sheets."),
    })
    .optional(),
  accidental: list(
    z.strictObject({
      ...named,
      forceKN: positive("The wind force in this accident, without a load factor."),
      environment: oneOf(["normal", "extreme-sea"], "In operation, or stowed at sea."),
    }),
  ),
  massT: positive("Of the unit."),
  massCentreM: positive("Its centre of gravity, above the unit's foot."),
  weightReport: flag("A weight report with enough margin exists.").default(false),
  accelerations: z.strictObject({ normal: accelerations, extreme: accelerations.optional() }),
  ice: z
    .strictObject({ horizontalAreaM2: atLeastZero("Exposed."), lateralAreaM2: atLeastZero("Of one side.") })
    .optional()
    .describe("For a ship that trades where ice accretes."),
  columns: list(column),
  panels: list(z.strictObject({ ...named, ...PANEL_INPUTS })),
  laminates: list(laminate),
  finiteElements: list(finiteElements),
  bolts: list(bolts),
  welds: list(
    z.strictObject({ ...named, throatMm: positive("Of the fillets."), thinnestPlateMm: positive("Joined.") }),
  ),
  bonds: list(z.strictObject({ ...follower, ...BOND_INPUTS, areaMm2: positive("Bonded, in shear.") })),
  fittings: list(
    z.strictObject({
      ...follower,
      breakingLoadKN: positive("Of a block, clutch or pad eye of the operating rigging."),
      creepSensitive: flag("It is sensitive to creep."),
      turnDeg: positive("By which a block turns its rope; the share is then the rope's.").max(180).optional(),
    }),
  ),
  winches: list(
    z.strictObject({ ...follower, ratedPullKN: positive("RP."), brakeKN: positive("Static holding force.") }),
  ),
  cylinders: list(cylinder),
  slewingRing: z
    .strictObject({ momentKNm: positive("Maker's rating."), verticalKN: positive("Maker's rating.") })
    .optional(),
  deflection: z
    .strictObject({ horizontalMm: atLeastZero("The greatest in operation."), limitMm: positive("The designer's.") })
    .optional(),
  vibration: z
    .strictObject({
      naturalHz: z.array(positive("A natural frequency.")).min(1).max(20),
      marginPercent: positive("The builder's least distance from an excitation."),
      excitations: list(
        z
          .strictObject({ ...named, fromHz: atLeastZero("Lowest."), toHz: positive("Highest.") })
          .refine(({ fromHz, toHz }) => fromHz <= toHz, "has fromHz above toHz."),
      ),
    })
    .optional(),
});

export type UnitDesign = z.output<typeof unitDesignSchema>;
export type Metal = z.output<typeof metal>;
export type Follower = z.output<z.ZodObject<typeof follower>>;
