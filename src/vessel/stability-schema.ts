import { z } from "zod";
import { SHAPE_COEFFICIENTS } from "../rules/nr206/base-ship/windage.js";
import { identifier, label, positive } from "./fields.js";
import { csvTable } from "./tables.js";

const windage = z
  .array(
    z.strictObject({
      name: label.optional(),
      areaM2: positive.describe("Seen from the side."),
      heightM: positive.max(122).describe("Of its centre above the waterline of the deepest condition."),
      shapeCoefficient: positive
        .default(SHAPE_COEFFICIENTS.other)
        .describe("NR206 Sec 8 Tab 1: 0.5 for a cylinder, 1.2 for stranded wire."),
    }),
  )
  .max(100);

const gzCurve = csvTable(
  { heelDeg: z.number().min(-180).max(180), gzM: z.number().min(-30).max(30) },
  {
    ascending: "heelDeg",
    minRows: 3,
    aliases: {
      heelDeg: ["angle", "heel angle", "angle of heel", "heeling angle", "phi", "theta"],
      gzM: ["righting lever", "righting arm", "net GZ"],
    },
  },
);

const angle = positive.max(90);

const condition = z.strictObject({
  id: identifier,
  name: label,
  displacementT: positive,
  draughtM: positive,
  gmM: z.number().describe("Metacentric height, corrected for free surfaces."),
  deckImmersionDeg: angle,
  downfloodingDeg: positive.max(180),
  gz: gzCurve.describe("A CSV file or rows, from upright to the downflooding angle at least."),
  windage: windage.default([]).describe("What only this condition exposes, such as deck cargo."),
  holdsManualWind: z
    .boolean()
    .default(false)
    .describe("Claims the manual's wind limits for this condition: the check fails if stability lowers one."),
  weather: z
    .strictObject({
      rollDeg: angle.describe("θ1, the roll to windward."),
      gustFactor: z.number().min(1).describe("The gust lever over the steady one."),
      steadyHeelLimitDeg: angle,
      areaEndDeg: angle.describe("θ2, where area b ends."),
    })
    .optional()
    .describe("The figures of NR467's weather criterion, for the check with the rig stowed."),
  counterHeelingGz: gzCurve
    .optional()
    .describe("The net GZ curve with the counter-heeling system set, on both sides; angles are negative to windward."),
});

const configuration = z.strictObject({
  id: identifier.describe("As in the manual."),
  liftMomentKNm: z
    .number()
    .min(0)
    .describe("The designer's heeling moment from the lift of all units, upright, at the manual's wind limit."),
  windage: windage.optional().describe("Of all units, in place of that derived from their sizes and settings."),
});

export const stabilitySchema = z.strictObject({
  grossTonnage: positive,
  windage: windage.min(1).describe("The hull, and all that always stands: deckhouses, masts and shrouds."),
  stowedWindage: windage.optional().describe("Of all units when stowed. Derived for rotors and kites."),
  liftFollowsWind: z
    .boolean()
    .default(false)
    .describe("Lift falls with the square of the wind, as a sail's does. Otherwise it is the same in any wind."),
  configurations: z.array(configuration).max(8).default([]).describe("One for each of the manual's, in its order."),
  conditions: z.array(condition).min(1).max(24).describe("The loading conditions."),
});

export type Stability = z.output<typeof stabilitySchema>;
export type LoadingCondition = z.output<typeof condition>;
