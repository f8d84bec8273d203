import { RAD_PER_DEG } from "../signals/angles.js";
import type { Unit } from "../vessel/schema.js";

const AIR_KG_M3 = 1.225;
/** Of the propeller that would otherwise have made the thrust. */
export const PROPULSIVE_EFFICIENCY = 0.7;
const SPEED_STEPS = 20;

/** Tillig and Ringsberg (2020): coefficients against the spin ratio, highest power first, for ratios of 0 to 5. */
const LIFT = [-0.0046, 0.1145, -0.9817, 3.1309, -0.1039, 0];
const DRAG = [-0.0017, 0.0464, -0.4424, 1.7243, -1.641, 0.6375];
const POWER = [0.0001, -0.0004, 0.0143, -0.0168, 0.0234, 0];

const horner = (terms: number[], x: number): number => terms.reduce((sum, term) => sum * x + term, 0);

export interface Estimate {
  thrustKN: number;
  forceKN: number;
  netPowerKW: number;
}

export interface Breeze {
  windMps: number;
  angleDeg: number;
  shipMps: number;
}

/** `rpm` is positive for thrust in wind from starboard. */
export function estimate({ rotor }: Unit, rpm: number, { windMps, angleDeg, shipMps }: Breeze): Estimate {
  const surfaceMps = (Math.PI * rotor.diameterM * Math.abs(rpm)) / 60;
  const spin = Math.min(5, surfaceMps / Math.max(windMps, 0.1));
  const areaKN = (0.5 * AIR_KG_M3 * rotor.heightM * rotor.diameterM) / 1000;
  const liftKN = areaKN * windMps ** 2 * horner(LIFT, spin) * Math.sign(rpm);
  const dragKN = areaKN * windMps ** 2 * horner(DRAG, spin);
  const thrustKN = liftKN * Math.sin(angleDeg * RAD_PER_DEG) - dragKN * Math.cos(angleDeg * RAD_PER_DEG);
  const driveKW = areaKN * Math.max(windMps, surfaceMps / 5) ** 3 * horner(POWER, spin);
  return {
    thrustKN,
    forceKN: Math.hypot(liftKN, dragKN),
    netPowerKW: (thrustKN * shipMps) / PROPULSIVE_EFFICIENCY - driveKW,
  };
}

/** The speed that gives the most net power, among those that keep the force in the expected gust within a bound. */
export function bestRpm(unit: Unit, breeze: Breeze, most: { rpm: number; gustMps: number; forceKN: number }): number {
  let best = { rpm: 0, netPowerKW: estimate(unit, 0, breeze).netPowerKW };
  for (let step = 1; step <= SPEED_STEPS; step++) {
    const rpm = (Math.sign(breeze.angleDeg) * most.rpm * step) / SPEED_STEPS;
    if (estimate(unit, rpm, { ...breeze, windMps: most.gustMps }).forceKN > most.forceKN) break;
    const { netPowerKW } = estimate(unit, rpm, breeze);
    if (netPowerKW > best.netPowerKW) best = { rpm, netPowerKW };
  }
  return best.rpm;
}
