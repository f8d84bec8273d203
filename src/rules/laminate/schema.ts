import { z } from "zod";
import { oneOf, positive } from "../formula.js";

export const FABRICS = ["ud", "woven", "mat"] as const;
export const FIBRES = ["e-glass", "r-glass", "hs-carbon", "im-carbon", "hm-carbon", "aramid", "other"] as const;
export const RESINS = ["polyester", "vinylester", "epoxy"] as const;
export const CORE_MATERIALS = ["foam", "balsa", "honeycomb"] as const;
/** The most layers in one laminate, with every `count` written out. */
export const MOST_LAYERS = 2000;

const poisson = z.number().min(0).max(0.5).describe("Poisson's ratio.");

const fibreProperties = z.strictObject({
  densityKgM3: positive("Density.").min(100),
  e1MPa: positive("Young's modulus along the fibre."),
  e2MPa: positive("Young's modulus across the fibre."),
  gMPa: positive("Shear modulus."),
  nu: poisson,
});

const resinProperties = z.strictObject({
  densityKgM3: positive("Density.").min(100),
  eMPa: positive("Young's modulus."),
  gMPa: positive("Shear modulus."),
  nu: poisson,
});

/** Breaking stresses in a layer's own axes, all as magnitudes. */
export const strengthSchema = z.strictObject({
  tensile1MPa: positive("Breaking stress in tension along axis 1."),
  tensile2MPa: positive("Breaking stress in tension along axis 2."),
  compressive1MPa: positive("Breaking stress in compression along axis 1."),
  compressive2MPa: positive("Breaking stress in compression along axis 2."),
  shear12MPa: positive("Breaking stress in shear, in the plane."),
  shear13MPa: positive("Interlaminar breaking stress along axis 1 (IL2)."),
  shear23MPa: positive("Interlaminar breaking stress along axis 2 (IL1)."),
});

const tested = strengthSchema
  .extend({
    thicknessMm: positive("Cured thickness."),
    e1MPa: positive("Young's modulus along axis 1."),
    e2MPa: positive("Young's modulus along axis 2."),
    g12MPa: positive("Shear modulus in the plane."),
    g13MPa: positive("Interlaminar shear modulus along axis 1."),
    g23MPa: positive("Interlaminar shear modulus along axis 2."),
    nu12: z.number().min(0).max(1).describe("Major Poisson's ratio."),
  })
  .partial();

/** One layer of reinforcement. Axis 1 lies along the fibres, or along the warp. */
export const plySchema = z.strictObject({
  fabric: oneOf(FABRICS, "Unidirectional, woven roving or chopped strand mat."),
  fibre: oneOf(FIBRES, "r-glass, im-carbon and other need fibreProperties; other needs tested values too."),
  resin: oneOf(RESINS, "vinylester needs resinProperties."),
  fibreMassFraction: z.number().gt(0).lt(1).describe("Mass of fibre over mass of the cured ply."),
  arealMassGm2: positive("Mass of the dry reinforcement."),
  warpFraction: z.number().min(0).max(1).optional().describe("Of a woven fabric's mass, in the warp; 0.5 if left out."),
  weave: oneOf(["satin", "twill", "plain"], "Raises a woven ply's shear stiffness, in DNV-ST-0490 only.").optional(),
  angleDeg: z.number().min(-360).max(360).optional().describe("From the laminate's x axis to axis 1; 0 if left out."),
  count: z.int().min(1).max(MOST_LAYERS).optional().describe("Such plies, one upon another; 1 if left out."),
  fibreProperties: fibreProperties.optional().describe("In place of DNV-ST-0490 Table 3-1."),
  resinProperties: resinProperties.optional().describe("In place of DNV-ST-0490 Table 3-1."),
  tested: tested.optional().describe("Results of mechanical tests. Each replaces its theoretical value."),
});

/** A sandwich core, the same in every direction of its plane. The rule texts list no core, so all of it is the maker's data. */
export const coreSchema = z.strictObject({
  fabric: z.literal("core").default("core"),
  material: oneOf(CORE_MATERIALS, "Balsa is end-grain: its grain runs through the thickness."),
  thicknessMm: positive("Thickness."),
  eMPa: positive("Young's modulus in the plane."),
  gMPa: positive("Shear modulus through the thickness."),
  nu: poisson,
  tensileMPa: positive("Breaking stress in tension, in the plane."),
  compressiveMPa: positive("Breaking stress in compression, in the plane."),
  shearMPa: positive("Breaking stress in shear."),
  densityKgM3: positive("Density, with any adhesive."),
  e3MPa: positive("Young's modulus in compression through the thickness; eMPa if left out.").optional(),
  g12MPa: positive("Shear modulus in the plane; gMPa if left out.").optional(),
});

/** A ply, or a core marked `fabric: core`. */
export const layerSchema = z.discriminatedUnion("fabric", [
  plySchema,
  coreSchema.extend({ fabric: z.literal("core") }),
]);

export const layupSchema = z.array(layerSchema).min(1).max(MOST_LAYERS).describe("Plies and cores, from the bottom.");

export type Fabric = (typeof FABRICS)[number];
export type FibreName = (typeof FIBRES)[number];
export type ResinName = (typeof RESINS)[number];
export type CoreMaterial = (typeof CORE_MATERIALS)[number];
export type Fibre = z.output<typeof fibreProperties>;
export type Resin = z.output<typeof resinProperties>;
export type Strength = z.output<typeof strengthSchema>;
export type PlyInput = z.output<typeof plySchema>;
export type CoreInput = z.output<typeof coreSchema>;
export type LayerInput = PlyInput | CoreInput;
