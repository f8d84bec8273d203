import { RuleRangeError } from "../rules/formula.js";
import { allowableStress, classThickness } from "../rules/propeller/index.js";
import { RADIANS_PER_DEGREE } from "../rules/propeller/inputs.js";
import type { MetalPropeller } from "../vessel/metal-propeller-schema.js";
import type { Vessel } from "../vessel/schema.js";
import { type Check, judge, notAssessed, unrecorded, type Work } from "./check.js";
import type { Component, Gauge } from "./component.js";
import { type Duty, STRESS_METHODS, type StressMethod } from "./metal-propeller-stresses.js";

const SUBJECT = "Propeller";

/** Power over speed is no measure of torque as the shaft stops, so a slower shaft counts as this share of rated speed. */
const LEAST_SPEED_SHARE = 0.1;

/** Keeps a wild reading finite, and far past any limit. */
const GREATEST_SHARE = 100;

const CLASS_SECTIONS = [
  { key: "at025R", radius: "0.25R", id: "thickness-025" },
  { key: "at060R", radius: "0.6R", id: "thickness-060" },
] as const;

/** A stress that is linear in the torque and in the square of the shaft speed: its two parts at the rating. */
interface StressPoint {
  loadMPa: number;
  spinMPa: number;
}

function ratedDuty({ propeller, ship }: Vessel): Duty | undefined {
  if (propeller?.kind !== "metal") return undefined;
  return { propeller, serviceSpeedMps: ship.serviceSpeedMps, deliveredPowerKW: propeller.powerKW };
}

function allowableMPa(work: Work, { material: { tensileMPa, safetyFactor } }: MetalPropeller): number {
  return work(allowableStress, { tensileMPa, safetyFactor }).allowableMPa;
}

function stressCheck(method: StressMethod, duty: Duty): Check {
  const { id, title, clause, note = "" } = method;
  const { safetyFactor } = duty.propeller.material;
  const unusual = safetyFactor < 10 ? ", and is below the usual 10 to 20" : "";
  return judge({ id: `propeller.${id}`, subject: SUBJECT, title, clause, unit: "MPa" }, (work) => ({
    demand: Math.max(...method.stressesMPa(work, duty).map(Math.abs)),
    capacity: allowableMPa(work, duty.propeller),
    note: `The safety factor of ${safetyFactor} is an input${unusual}. ${note}`.trim(),
  }));
}

function thicknessCheck({ key, radius, id }: (typeof CLASS_SECTIONS)[number], propeller: MetalPropeller): Check {
  const head = {
    id: `propeller.${id}`,
    subject: SUBJECT,
    title: `Blade thickness at ${radius}`,
    clause: "Propeller chapter 7.39",
    unit: "mm",
  };
  const { classThickness: given, powerKW, rpm, diameterM, blades, bladeAreaRatio, skewDeg } = propeller;
  if (!given) return notAssessed(head, "The class formula needs propeller.classThickness.");
  const { thicknessMm, pitchRatio = propeller.pitchRatio, ...section } = given[key];
  return judge(head, (work) => ({
    demand: work(classThickness, {
      radius,
      powerKW,
      rpm,
      diameterM,
      blades,
      bladeAreaRatio,
      skewDeg,
      pitchRatio,
      ...section,
      densityKgM3: propeller.material.densityKgM3,
      rakeMm: 500 * diameterM * Math.tan(propeller.rakeDeg * RADIANS_PER_DEGREE),
      allowableMPa: given.allowableMPa,
    }).thicknessMm,
    capacity: thicknessMm,
    note: "The coefficient M and the allowable stress U are inputs.",
  }));
}

/** Working a method at rated power and at none separates the two parts. One that cannot be assessed gives no point. */
function stressPoints(method: StressMethod, duty: Duty): StressPoint[] {
  try {
    const idle = method.stressesMPa(unrecorded, { ...duty, deliveredPowerKW: 0 });
    const rated = method.stressesMPa(unrecorded, duty);
    return idle.map((spinMPa, point) => ({ spinMPa, loadMPa: (rated[point] ?? NaN) - spinMPa }));
  } catch (thrown) {
    if (thrown instanceof RuleRangeError) return [];
    throw thrown;
  }
}

function shareOf(value: number, rated: number): number {
  const share = Math.abs(value) / rated;
  return share < GREATEST_SHARE ? share : GREATEST_SHARE;
}

/** The torque and the centrifugal force as shares of their rated values. Astern or windmilling, the torque is negative. */
function loading(
  [powerKW = NaN, rpm = NaN]: readonly number[],
  rated: MetalPropeller,
): { torque: number; spin: number } {
  const speed = shareOf(rpm, rated.rpm);
  const torque = shareOf(powerKW, rated.powerKW) / Math.max(speed, LEAST_SPEED_SHARE);
  return { torque: powerKW < 0 || rpm < 0 ? -torque : torque, spin: speed ** 2 };
}

function gauges(vessel: Vessel): Gauge[] {
  const duty = ratedDuty(vessel);
  if (!duty) return [];
  const points = STRESS_METHODS.flatMap((method) => stressPoints(method, duty));
  if (points.length === 0) return [];
  const { propeller } = duty;
  const limitMPa = allowableMPa(unrecorded, propeller);
  const stressAt = ({ loadMPa, spinMPa }: StressPoint, torque: number, spin: number): number =>
    loadMPa * torque + spinMPa * spin;
  const gauge: Gauge = {
    id: "propeller",
    name: SUBJECT,
    group: "propeller",
    clause: "Propeller chapter 7.24 to 7.38",
    channels: ["shaftPowerKW", "shaftRpm"],
    utilisation(values) {
      const { torque, spin } = loading(values, propeller);
      // The methods are for running ahead, so a reversed load never reads lower than the same load ahead.
      let mostMPa = 0;
      for (const point of points) {
        const aheadMPa = stressAt(point, Math.abs(torque), spin);
        mostMPa = Math.max(mostMPa, Math.abs(stressAt(point, torque, spin)), Math.abs(aheadMPa));
      }
      return mostMPa / limitMPa;
    },
  };
  if (!propeller.fatigue) return [gauge];
  const mostTensile = points.reduce((worst, point) => (stressAt(point, 1, 1) > stressAt(worst, 1, 1) ? point : worst));
  function stressMPa(values: readonly number[]): number {
    const { torque, spin } = loading(values, propeller);
    return stressAt(mostTensile, torque, spin);
  }
  return [{ ...gauge, fatigue: { curve: propeller.fatigue, stressMPa } }];
}

function checks(vessel: Vessel): Check[] {
  const duty = ratedDuty(vessel);
  if (!duty) return [];
  return [
    ...STRESS_METHODS.map((method) => stressCheck(method, duty)),
    ...CLASS_SECTIONS.map((section) => thicknessCheck(section, duty.propeller)),
  ];
}

export const metalPropeller: Component = { checks, gauges };
