import { InputError } from "../src/input-error.js";
import { signedDeg } from "../src/signals/angles.js";
import { suggestion } from "../src/vessel/problems.js";
import type { Vessel } from "../src/vessel/schema.js";

interface Range {
  min: number;
  max: number;
  initial: number;
  /** How long a change made by hand takes. */
  byHandS: number;
  /** Turns the short way round. */
  circular?: true;
}

const RANGES = {
  trueWindMps: { min: 0, max: 100, initial: 10, byHandS: 1 },
  trueWindAngleDeg: { min: -180, max: 360, initial: 90, byHandS: 1, circular: true },
  turbulence: { min: 0, max: 0.5, initial: 0.04, byHandS: 0 },
  waveHeightM: { min: 0, max: 20, initial: 1.5, byHandS: 10 },
  heelDeg: { min: -80, max: 80, initial: 0, byHandS: 0 },
  shipSpeedMps: { min: 0, max: 30, initial: 0, byHandS: 1 },
  headingDeg: { min: 0, max: 360, initial: 70, byHandS: 10, circular: true },
  rudderDeg: { min: -35, max: 35, initial: 0, byHandS: 5 },
  airTemperatureC: { min: -50, max: 50, initial: 15, byHandS: 0 },
  telegraphOrder: { min: -5, max: 5, initial: 5, byHandS: 0 },
  loadFactor: { min: 0, max: 1000, initial: 1, byHandS: 0 },
} as const satisfies Record<string, Range>;

export type ConditionName = keyof typeof RANGES;
export const CONDITION_NAMES = Object.keys(RANGES) as ConditionName[];

/** Checks every value before any is used, so that a refused request changes nothing. */
export function checkedConditions(values: unknown): [ConditionName, number][] {
  if (typeof values !== "object" || values === null || Array.isArray(values)) {
    throw new InputError('Give names and numbers, such as {"trueWindMps": 20}.');
  }
  return Object.entries(values).map(([key, value]: [string, unknown]) => {
    const name = CONDITION_NAMES.find((known) => known === key);
    if (!name) throw new InputError(`"${key.slice(0, 60)}" cannot be set. ${suggestion(key, CONDITION_NAMES)}`);
    const { min, max } = RANGES[name];
    if (typeof value !== "number" || !(value >= min && value <= max)) {
      const found = typeof value === "number" ? String(value) : String(JSON.stringify(value)).slice(0, 60);
      throw new InputError(`${name}: ${found} is not usable. Give a number from ${min} to ${max}.`);
    }
    return [name, value];
  });
}

/** A figure that moves to its target at a steady rate. */
export class Condition {
  value = NaN;
  /** The scenario leaves it alone. */
  heldByHand = false;
  private target = NaN;
  private leftS = 0;

  constructor(private readonly range: Range) {
    this.value = this.target = range.initial;
  }

  ramp(target: number, overS = this.range.byHandS): void {
    if (this.range.circular) this.value = target - signedDeg(target - this.value);
    this.target = target;
    this.leftS = overS;
    if (overS === 0) this.value = target;
  }

  /** Stays where it is, if the scenario was moving it. */
  takeOver(): void {
    if (!this.heldByHand) this.ramp(this.value, 0);
    this.heldByHand = true;
  }

  step(dtS: number): void {
    if (this.leftS <= 0) return;
    this.value += (this.target - this.value) * Math.min(1, dtS / this.leftS);
    this.leftS -= dtS;
  }
}

export type Conditions = Record<ConditionName, Condition>;

export function initialConditions(vessel: Vessel): Conditions {
  const entries = CONDITION_NAMES.map((name) => [name, new Condition(RANGES[name])]);
  const conditions = Object.fromEntries(entries) as Conditions;
  conditions.shipSpeedMps.ramp(vessel.ship.serviceSpeedMps, 0);
  return conditions;
}
