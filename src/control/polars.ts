import { RAD_PER_DEG } from "../signals/angles.js";
import type { KiteUnit, RotorUnit, SailUnit, Unit } from "../vessel/schema.js";

/** The controller's estimates of each rig's forces. They serve trimming alone: `safety` goes by measured loads. */

const AIR_KN = 0.5 * 1.225e-3;
/** Of the propeller that would otherwise have made the thrust. */
export const PROPULSIVE_EFFICIENCY = 0.7;

/** A rig's setting in per cent, and its angle of attack. For a rotor only the angle's sign counts; a kite's is from the zenith. */
export interface Trim {
  percent: number;
  attackDeg: number;
}

/** The apparent wind at the unit, with the cosine and sine of its angle off the bow. */
export interface Breeze {
  windMps: number;
  ahead: number;
  starboard: number;
}

export interface Forces {
  thrustKN: number;
  forceKN: number;
  driveKW: number;
}

function resolve(liftKN: number, dragKN: number, driveKW: number, { ahead, starboard }: Breeze): Forces {
  return {
    thrustKN: liftKN * starboard - dragKN * ahead,
    forceKN: Math.sqrt(liftKN * liftKN + dragKN * dragKN),
    driveKW,
  };
}

/** Tillig and Ringsberg (2020): coefficients against the spin ratio, highest power first, for ratios of 0 to 5. */
const ROTOR_LIFT = [-0.0046, 0.1145, -0.9817, 3.1309, -0.1039, 0];
const ROTOR_DRAG = [-0.0017, 0.0464, -0.4424, 1.7243, -1.641, 0.6375];
const ROTOR_POWER = [0.0001, -0.0004, 0.0143, -0.0168, 0.0234, 0];

function polynomial(terms: number[], x: number): number {
  let sum = 0;
  for (let at = 0; at < terms.length; at++) sum = sum * x + (terms[at] as number);
  return sum;
}

function rotorForces({ rotor }: RotorUnit, { percent, attackDeg }: Trim, breeze: Breeze): Forces {
  const windMps = Math.max(breeze.windMps, 0.1);
  const surfaceMps = (Math.PI * rotor.diameterM * rotor.maxRpm * percent) / 6000;
  const spin = Math.min(5, surfaceMps / windMps);
  const areaKN = AIR_KN * rotor.heightM * rotor.diameterM;
  const pressureKN = areaKN * windMps * windMps;
  const flowMps = Math.max(windMps, surfaceMps / 5);
  const driveKW = areaKN * (flowMps * flowMps * flowMps) * polynomial(ROTOR_POWER, spin);
  return resolve(
    pressureKN * polynomial(ROTOR_LIFT, spin) * Math.sign(attackDeg),
    pressureKN * polynomial(ROTOR_DRAG, spin),
    driveKW,
    breeze,
  );
}

/** Lift at the stall with no flap or fan and with all of it, the stall's angle, and the drag polar. */
export const SAIL_POLARS: Record<
  SailUnit["rig"],
  { lift: [number, number]; stallDeg: number; drag: [number, number] }
> = {
  "rigid-wing": { lift: [1.15, 1.95], stallDeg: 15, drag: [0.03, 0.07] },
  "suction-wing": { lift: [1.5, 6], stallDeg: 28, drag: [0.15, 0.04] },
  "soft-wing": { lift: [1.6, 1.6], stallDeg: 17, drag: [0.04, 0.09] },
  balestron: { lift: [1.4, 1.4], stallDeg: 22, drag: [0.08, 0.14] },
  "modern-rig": { lift: [1.4, 1.4], stallDeg: 22, drag: [0.08, 0.14] },
  "traditional-rig": { lift: [1.15, 1.15], stallDeg: 28, drag: [0.14, 0.2] },
  "free-standing-rig": { lift: [1.3, 1.3], stallDeg: 22, drag: [0.08, 0.14] },
  "modern-square-rig": { lift: [1.5, 1.5], stallDeg: 25, drag: [0.08, 0.14] },
};
const FAN_KW_PER_M2 = 0.5;
/** The drag area of the bare mast, as a share of the sail's. */
const MAST_SHARE = 0.02;

function sailForces({ rig, sail }: SailUnit, { percent, attackDeg }: Trim, breeze: Breeze): Forces {
  const { lift, stallDeg, drag } = SAIL_POLARS[rig];
  const share = percent / 100;
  const added = (lift[1] - lift[0]) * share;
  const fill = Math.max(-1, Math.min(1, attackDeg / stallDeg));
  let cl = rig === "rigid-wing" ? lift[0] * fill + added * Math.sign(breeze.starboard) : (lift[0] + added) * fill;
  let cd = drag[1] * cl * cl;
  const stalled = Math.min(1, (Math.abs(attackDeg) - stallDeg) / 15);
  if (stalled > 0) {
    cl += stalled * (1.1 * Math.sin(2 * attackDeg * RAD_PER_DEG) - cl);
    cd += stalled * (1.3 * Math.sin(attackDeg * RAD_PER_DEG) ** 2 - cd);
  }
  const pressureKN = AIR_KN * sail.areaM2 * breeze.windMps * breeze.windMps;
  const setKN = pressureKN * (lift[1] > lift[0] ? 1 : share);
  const driveKW = rig === "suction-wing" ? FAN_KW_PER_M2 * sail.areaM2 * share ** 3 : 0;
  return resolve(setKN * cl, setKN * (drag[0] + cd) + pressureKN * MAST_SHARE, driveKW, breeze);
}

const KITE = { aloft: 1.3, crosswindGain: 5, depowered: 0.25, windowRad: 65 * RAD_PER_DEG };

/** The share of its full pull that a kite has at a setting, and the setting for a share. */
export const kitePower = (percent: number): number => KITE.depowered + ((1 - KITE.depowered) * percent) / 100;
export const kitePercentFor = (power: number): number => (100 * (power - KITE.depowered)) / (1 - KITE.depowered);
/** How much harder it pulls at an angle from the zenith. */
export const kiteGain = (deg: number): number => 1 + KITE.crosswindGain * Math.sin(deg * RAD_PER_DEG) ** 2;

function kiteForces({ kite }: KiteUnit, { percent, attackDeg }: Trim, { windMps, ahead }: Breeze): Forces {
  const low = Math.sin(Math.abs(attackDeg) * RAD_PER_DEG);
  const coefficient = kitePower(percent) * kiteGain(attackDeg);
  const forceKN = AIR_KN * kite.areaM2 * (KITE.aloft * windMps) ** 2 * coefficient;
  return { thrustKN: forceKN * low * Math.cos(Math.max(0, Math.acos(-ahead) - KITE.windowRad)), forceKN, driveKW: 0 };
}

export function forcesOf(unit: Unit, trim: Trim, breeze: Breeze): Forces {
  if (unit.rig === "rotor-sail") return rotorForces(unit, trim, breeze);
  return unit.rig === "kite" ? kiteForces(unit, trim, breeze) : sailForces(unit, trim, breeze);
}

/** The engine power that a unit saves, less what its own drive takes. */
export function netPowerKW({ thrustKN, driveKW }: Omit<Forces, "forceKN">, shipMps: number): number {
  return (thrustKN * shipMps) / PROPULSIVE_EFFICIENCY - driveKW;
}

/** Where the wind that a unit feels is taken. A kite's polar starts from the wind at the deck. */
export function windHeightM(unit: Unit): number {
  if (unit.rig === "kite") return Math.max(5, unit.baseHeightM);
  return unit.baseHeightM + (unit.rig === "rotor-sail" ? unit.rotor : unit.sail).heightM / 2;
}
