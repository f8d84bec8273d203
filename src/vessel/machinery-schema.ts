import { z } from "zod";
import { positive } from "./fields.js";

const percent = positive.max(100);

/** Our own defaults: NR206 Sec 7 Tab 4 names the alarms, and gives no levels. */
export const machinerySchema = z
  .strictObject({
    oilLevelLowPercent: percent.default(30),
    hydraulicLowBar: positive.max(1000).default(140).describe("Below this the stand-by pump starts."),
    hydraulicVeryLowBar: positive.max(1000).default(100).describe("Below this a hydraulic rig is secured."),
    oilHighC: positive.max(200).default(70),
    airLowBar: positive.max(400).default(5.5),
    airLostBar: positive.max(400).default(3),
    supplyLowV: positive.default(396).describe("The default is 90% of 440 V."),
    instrumentLowV: positive.default(21.6).describe("The default is 90% of 24 V."),
    insulationLowKOhm: positive.default(100),
    icingBelowC: z.number().min(-20).max(10).default(1),
    vibrationHighMmps: positive.max(200).default(7.1).describe("As an r.m.s. velocity."),
    bearingHighC: positive.max(250).default(85),
  })
  .refine(({ hydraulicLowBar, hydraulicVeryLowBar }) => hydraulicVeryLowBar < hydraulicLowBar, {
    path: ["hydraulicVeryLowBar"],
    message: "is not below hydraulicLowBar, so the stand-by pump would start too late. Give both levels.",
  })
  .refine(({ airLowBar, airLostBar }) => airLostBar < airLowBar, {
    path: ["airLostBar"],
    message: "is not below airLowBar. Give both levels.",
  });

/** The main engine, as far as the rigs share the work with it (NR206 Sec 7 [5.5]). Loads are in per cent of `ratedKW`. */
export const engineSchema = z.strictObject({
  ratedKW: positive,
  propulsiveEfficiency: positive.max(1).default(0.7).describe("Thrust power over engine power."),
  mostEasePercent: percent.default(60).describe("The most that power sharing takes off the engine."),
  lowLoadPercent: positive.max(60).default(25),
  lowLoadS: positive.min(1).max(86_400).default(600).describe("How long a low load may last before it alarms."),
  overloadPercent: z.number().min(75).max(130).default(100),
  crashStopOrder: z.int().min(-5).max(-1).default(-3).describe("This telegraph order, or more astern, with headway."),
});

export type Machinery = z.output<typeof machinerySchema>;
export type Engine = z.output<typeof engineSchema>;
