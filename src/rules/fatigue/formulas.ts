import { z } from "zod";
import { atLeastZero, formula, positive, requireThat, signed } from "../formula.js";
import { createRainflow, leftovers, type OnCycle, pushSample } from "./rainflow.js";
import { damageOf, goodmanRangeMPa, type SnCurve } from "./sn-curve.js";

const MAX_SAMPLES = 1_000_000;

type Optional = z.ZodOptional<z.ZodNumber>;

function seriesInputs(): { stressMPa: z.ZodArray<z.ZodNumber>; gateMPa: z.ZodDefault<z.ZodNumber> } {
  return {
    stressMPa: z.array(z.number()).min(1).max(MAX_SAMPLES).describe("The stress history, tension positive."),
    gateMPa: atLeastZero("Swings no larger than this are not counted.").default(0),
  };
}

function curveInputs(): Record<"slope" | "referenceRangeMPa" | "referenceCycles", z.ZodNumber> &
  Record<"kneeCycles" | "slopeBeyondKnee" | "goodmanTensileMPa", Optional> {
  return {
    slope: positive("The exponent m of the S-N curve."),
    referenceRangeMPa: positive("The stress range at one point of the curve, before any knee."),
    referenceCycles: positive("The life at that range."),
    kneeCycles: positive("The life at which the slope changes.").optional(),
    slopeBeyondKnee: positive("The exponent for lives longer than the knee's.").optional(),
    goodmanTensileMPa: positive("The tensile strength, if tensile means are to be corrected by Goodman.").optional(),
  };
}

function requireCurve({ kneeCycles, slopeBeyondKnee, referenceCycles }: SnCurve): void {
  requireThat(
    (kneeCycles === undefined) === (slopeBeyondKnee === undefined),
    "a knee needs both kneeCycles and slopeBeyondKnee.",
  );
  requireThat((kneeCycles ?? Infinity) >= referenceCycles, "kneeCycles must be at least referenceCycles.");
}

function requireMeanBelow(meanMPa: number, tensileMPa = Infinity): void {
  requireThat(meanMPa < tensileMPa, `a mean stress of ${meanMPa} MPa is not below the tensile strength.`);
}

function countSeries(stressMPa: readonly number[], gateMPa: number, onCycle: OnCycle): void {
  const counter = createRainflow(gateMPa);
  for (const value of stressMPa) pushSample(counter, value, onCycle);
  leftovers(counter, onCycle);
}

export const rainflow = formula({
  name: "fatigue.rainflow",
  title: "Cycles in a stress history",
  clauses: ["Rainflow counting"],
  expression: "a swing is a cycle once the next swing is as large; those left over are half cycles",
  inputs: seriesInputs,
  outputs: {
    rangesMPa: "The range of each cycle.",
    meansMPa: "The mean of each cycle.",
    counts: "1 for each whole cycle, 0.5 for each half.",
    cycles: "The sum of the counts.",
  },
  compute({ stressMPa, gateMPa }) {
    const found = { rangesMPa: [] as number[], meansMPa: [] as number[], counts: [] as number[], cycles: 0 };
    countSeries(stressMPa, gateMPa, (range, mean, count) => {
      found.rangesMPa.push(range);
      found.meansMPa.push(mean);
      found.counts.push(count);
      found.cycles += count;
    });
    return found;
  },
});

export const miner = formula({
  name: "fatigue.miner",
  title: "Damage from a stress history",
  clauses: ["Miner's sum", "Rainflow counting", "S-N curve"],
  expression: "D = sum(n / N) over the rainflow cycles; N = N_ref (range_ref / range)^m",
  inputs: () => ({ ...seriesInputs(), ...curveInputs() }),
  outputs: { cycles: "Cycles counted, halves included.", damage: "The share of the life used; 1 is all of it." },
  compute({ stressMPa, gateMPa, ...curve }) {
    requireCurve(curve);
    const sum = { cycles: 0, damage: 0 };
    countSeries(stressMPa, gateMPa, (range, mean, count) => {
      requireMeanBelow(mean, curve.goodmanTensileMPa);
      sum.cycles += count;
      sum.damage += damageOf(range, count, curve, mean);
    });
    return sum;
  },
});

export const spectrum = formula({
  name: "fatigue.spectrum",
  title: "Damage from blocks of cycles",
  clauses: ["Miner's sum", "S-N curve"],
  expression: "D = sum(n / N) over the blocks",
  inputs: () => ({
    rangesMPa: z.array(z.number().min(0)).min(1).max(MAX_SAMPLES).describe("The stress range of each block."),
    counts: z.array(z.number().min(0)).max(MAX_SAMPLES).describe("The cycles in each block."),
    meansMPa: z.array(z.number()).max(MAX_SAMPLES).describe("The mean stress of each block.").optional(),
    ...curveInputs(),
  }),
  outputs: { damage: "The share of the life used; 1 is all of it." },
  compute({ rangesMPa, counts, meansMPa, ...curve }) {
    requireCurve(curve);
    requireThat(counts.length === rangesMPa.length, "counts needs one figure for each range.");
    requireThat(!meansMPa || meansMPa.length === rangesMPa.length, "meansMPa needs one figure for each range.");
    requireThat(!!meansMPa || curve.goodmanTensileMPa === undefined, "goodmanTensileMPa needs meansMPa.");
    for (const meanMPa of meansMPa ?? []) requireMeanBelow(meanMPa, curve.goodmanTensileMPa);
    const damages = rangesMPa.map((range, block) => damageOf(range, counts[block] ?? NaN, curve, meansMPa?.[block]));
    return { damage: damages.reduce((sum, damage) => sum + damage, 0) };
  },
});

export const life = formula({
  name: "fatigue.life",
  title: "Cycles to failure at one stress range",
  clauses: ["S-N curve"],
  expression: "N = N_ref (range_ref / range)^m; beyond the knee, N = N_knee (range_knee / range)^m2",
  inputs: () => ({
    rangeMPa: positive("The stress range."),
    meanMPa: signed("The mean stress, for Goodman's correction.").default(0),
    ...curveInputs(),
  }),
  outputs: { cyclesToFailure: "The life at this range." },
  compute({ rangeMPa, meanMPa, ...curve }) {
    requireCurve(curve);
    requireMeanBelow(meanMPa, curve.goodmanTensileMPa);
    return { cyclesToFailure: 1 / damageOf(rangeMPa, 1, curve, meanMPa) };
  },
});

export const goodman = formula({
  name: "fatigue.goodman",
  title: "Stress range corrected for its mean",
  clauses: ["Goodman's correction"],
  expression: "range_0 = range / (1 - max(mean, 0) / R_m)",
  inputs: () => ({
    rangeMPa: atLeastZero("The stress range."),
    meanMPa: signed("The mean stress, tension positive."),
    tensileMPa: positive("The tensile strength."),
  }),
  outputs: { equivalentRangeMPa: "The range about a zero mean that does the same damage." },
  compute({ rangeMPa, meanMPa, tensileMPa }) {
    requireMeanBelow(meanMPa, tensileMPa);
    return { equivalentRangeMPa: goodmanRangeMPa(rangeMPa, meanMPa, tensileMPa) };
  },
});
