import type { ControlUnit, Mode, SafetyUnit } from "../messages/payloads.js";
import { RAD_PER_DEG, signedDeg } from "../signals/angles.js";
import { readingOf, type Readings } from "../signals/reading.js";
import { forceAtUtilisationKN, type UnitLimits } from "../vessel/limits.js";
import type { Configuration, Unit } from "../vessel/schema.js";
import { type Breeze, forcesOf, netPowerKW, type Trim } from "./polars.js";
import { type Reefing, stepReefing } from "./reefing.js";
import { bestTrim, IDLE } from "./trim.js";

const STOPPED_PERCENT = 3;
/** A unit at rest starts only for this much, so that it does not hunt in a wind that hardly pays. */
const WORTH_STARTING_KW = 5;
/** After a change to automatic, orders leave the held ones no faster than this. */
const HANDOVER = { percentPerS: 1, degPerS: 1, forMs: 20_000 };
/** How quickly the estimate of the load learns from the measured one. */
const LEARNING_SHARE = 0.05;

/** What a drive is told, or shows. A rotor's per cent has the sign of its turning, and it has no angle. */
export interface Setting {
  percent: number;
  angleDeg: number;
}

export interface ControlledUnit extends Reefing {
  id: string;
  unit: Unit;
  channels: { setting: string; angle: string; tether: string };
  percentPerUnit: number;
  /** From the anemometer's height to the unit's. */
  shear: number;
  /** The wind force at which the first part reaches the warning level, and that at rest and at its permissible load. */
  forceKN: { warn: number; permissible: number };
  /** Measured force over estimated. */
  loadRatio: number;
  configurations: Configuration[];
  deployed: boolean;
  deployWhenArmed: boolean;
  trips: number;
  trim: Trim;
  order: Setting;
  actual: Setting;
  state: ControlUnit["state"];
  thrustKN: number;
  netPowerKW: number;
}

/** What all units go by at one tick. */
export interface Situation {
  mode: Mode;
  /** Since the mode last changed. */
  modeMs: number;
  /** No thrust is wanted, as when manoeuvring. */
  idling: boolean;
  windMps: number;
  expectedMps: number;
  angleDeg: number;
  shipMps: number;
  readings: Readings;
}

export function controlledUnit(
  unit: Unit,
  limits: UnitLimits,
  shear: number,
  deployWhenArmed: boolean,
): ControlledUnit {
  const isRotor = unit.rig === "rotor-sail";
  return {
    id: unit.id,
    unit,
    channels: {
      setting: `${unit.id}.${isRotor ? "rpm" : "setPercent"}`,
      angle: `${unit.id}.angleDeg`,
      tether: `${unit.id}.tetherM`,
    },
    percentPerUnit: isRotor ? 100 / unit.rotor.maxRpm : 1,
    shear,
    forceKN: { warn: forceAtUtilisationKN(limits, limits.levels.warn), permissible: forceAtUtilisationKN(limits, 1) },
    loadRatio: 1,
    configurations: [],
    reef: 0,
    easierForMs: 0,
    deployed: false,
    deployWhenArmed,
    trips: NaN,
    trim: IDLE,
    order: { percent: 0, angleDeg: 0 },
    actual: { percent: NaN, angleDeg: NaN },
    state: "stowed",
    thrustKN: NaN,
    netPowerKW: NaN,
  };
}

/** Any trip cancels the order to deploy, so that a reset starts nothing (NR206 Sec 7 [5.4.6]). */
export function followSafety(unit: ControlledUnit, guard: SafetyUnit | undefined): void {
  if (!guard?.permit || guard.trips !== unit.trips) unit.deployed = false;
  unit.trips = guard?.trips ?? NaN;
  if (!guard || guard.state === "starting" || !unit.deployWhenArmed) return;
  unit.deployWhenArmed = false;
  unit.deployed = guard.permit;
}

function presentTrim({ unit, actual }: ControlledUnit, windDeg: number): Trim {
  if (unit.rig === "rotor-sail") return { percent: Math.abs(actual.percent), attackDeg: actual.percent };
  return {
    percent: actual.percent,
    attackDeg: unit.rig === "kite" ? actual.angleDeg : signedDeg(windDeg - actual.angleDeg),
  };
}

/** Estimates what the unit gives now, reefs, and finds the best trim. About once a second is enough. */
export function retrim(unit: ControlledUnit, guard: SafetyUnit | undefined, now: Situation, elapsedMs: number): void {
  const [ahead, starboard] = [Math.cos(now.angleDeg * RAD_PER_DEG), Math.sin(now.angleDeg * RAD_PER_DEG)];
  const breeze: Breeze = { windMps: now.windMps * unit.shear, ahead, starboard };
  const forces = forcesOf(unit.unit, presentTrim(unit, now.angleDeg), breeze);
  unit.thrustKN = forces.thrustKN;
  unit.netPowerKW = netPowerKW(forces, now.shipMps);
  if (guard?.utilisation && forces.forceKN > 0.3 * unit.forceKN.warn) {
    // Utilisation is linear in the force, through the warning level and the permissible load.
    const { warn, permissible } = unit.forceKN;
    const measuredKN =
      warn + ((guard.utilisation - guard.levels.warn) * (permissible - warn)) / (1 - guard.levels.warn);
    unit.loadRatio += LEARNING_SHARE * (Math.max(0.8, Math.min(3, measuredKN / forces.forceKN)) - unit.loadRatio);
  }

  const { expectedMps, angleDeg } = now;
  stepReefing(unit, unit.configurations, { expectedMps, angleDeg, reducing: guard?.action === "reduce" }, elapsedMs);
  const bounds = {
    percent: (unit.configurations[unit.reef] as Configuration).settingPercent,
    gustMps: expectedMps * unit.shear,
    forceKN: (0.95 * unit.forceKN.warn) / unit.loadRatio,
  };
  const working = unit.deployed && !now.idling && !Number.isNaN(expectedMps + angleDeg);
  unit.trim = working
    ? bestTrim(unit.unit, breeze, now.shipMps, bounds, unit.trim.percent > 0 ? 0 : WORTH_STARTING_KW)
    : IDLE;
}

const towards = (from: number, difference: number, most: number): number =>
  from + Math.max(-most, Math.min(most, difference));

function orderTrim(unit: ControlledUnit, { percent, attackDeg }: Trim, now: Situation, elapsedS: number): void {
  const { order } = unit;
  const { rig } = unit.unit;
  const gentleS = unit.deployed && !now.idling && now.modeMs < HANDOVER.forMs ? elapsedS : Infinity;
  const wantedPercent = rig === "rotor-sail" ? percent * Math.sign(attackDeg) : percent;
  const wantedDeg = rig === "kite" ? attackDeg : now.angleDeg - attackDeg;
  order.percent = towards(order.percent, wantedPercent - order.percent, HANDOVER.percentPerS * gentleS);
  if (rig === "rotor-sail" || Number.isNaN(wantedDeg)) return;
  order.angleDeg = signedDeg(
    towards(order.angleDeg, signedDeg(wantedDeg - order.angleDeg), HANDOVER.degPerS * gentleS),
  );
}

/** Under local control the orders follow the unit, so that nothing moves when the bridge takes it back. */
function followLocal(unit: ControlledUnit, guard: SafetyUnit | undefined): void {
  const { order, actual } = unit;
  if (Math.abs(actual.percent - order.percent) > STOPPED_PERCENT) order.percent = actual.percent;
  if (Math.abs(signedDeg(actual.angleDeg - order.angleDeg)) > 3) order.angleDeg = actual.angleDeg;
  if (!guard?.permit) order.percent = 0;
  unit.deployed = Math.abs(order.percent) > STOPPED_PERCENT;
}

/** Sets the unit's orders and state for one tick. */
export function steer(unit: ControlledUnit, guard: SafetyUnit | undefined, now: Situation, elapsedS: number): void {
  const { order, actual, channels } = unit;
  actual.percent = readingOf(now.readings, channels.setting).value * unit.percentPerUnit;
  actual.angleDeg = readingOf(now.readings, channels.angle).value;
  if (now.mode === "local") followLocal(unit, guard);
  else if (!unit.deployed || now.idling) orderTrim(unit, IDLE, now, elapsedS);
  else if (now.mode === "automatic") orderTrim(unit, unit.trim, now, elapsedS);
  else if (guard?.action === "reduce") {
    // The crew's own order is cut back too, or the unit would swell again as soon as `safety` let go.
    order.percent = towards(0, order.percent, unit.configurations.at(-1)?.settingPercent ?? 0);
  }

  const atRest = Math.abs(actual.percent) <= STOPPED_PERCENT && !(readingOf(now.readings, channels.tether).value > 1);
  if (unit.deployed) unit.state = order.percent === 0 ? "standby" : "running";
  else if (unit.state !== "stowed") unit.state = atRest ? "stowed" : "stowing";
}
