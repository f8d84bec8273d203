import { z } from "zod";
import { positive } from "../formula.js";

export const RADIANS_PER_DEGREE = Math.PI / 180;

export const radiansPerSecond = (rpm: number): number => (Math.PI * rpm) / 30;

/** Of the section at a share of the tip radius. */
export const pitchAngleRad = (pitchRatio: number, radiusRatio: number): number =>
  Math.atan(pitchRatio / (Math.PI * radiusRatio));

/** Inputs that several of the chapter's formulas share. */
export const blades = (): z.ZodNumber => z.int().min(2).max(12).describe("The number of blades, Z.");
export const diameterM = (): z.ZodNumber => positive("The propeller's diameter, D.");
export const densityKgM3 = (): z.ZodNumber => positive("The density of the blade's metal.");
export const efficiency = (): z.ZodNumber =>
  z.number().positive().max(1).describe("Thrust power over delivered power.");
export const rakeDeg = (): z.ZodNumber => z.number().min(-45).max(45).describe("The rake angle, positive aft.");
export const rootRadiusRatio = (): z.ZodDefault<z.ZodNumber> =>
  z.number().positive().lt(1).describe("The radius of the root section over that of the tip, x0.").default(0.2);

const MAX_STATIONS = 1001;

export const stations = (about: string): z.ZodArray<z.ZodNumber> =>
  z.array(z.number().min(0)).min(3).max(MAX_STATIONS).describe(`${about}, at equal steps from the root to the tip.`);
