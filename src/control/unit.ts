import type { ControlUnit, Mode, SafetyUnit } from "../messages/payloads.js";
import { RAD_PER_DEG, signedDeg } from "../signals/angles.js";
import { readingOf, type Readings } from "../signals/reading.js";
import { forceAtUtilisationKN, type PartLimit, type UnitLimits } from "../vessel/limits.js";
import type { Configuration, Unit } from "../vessel/schema.js";
import { kitePercentAt, measuredForceKN } from "./kite-power.js";
import { type GustEnvelope, SHED_PERCENT_PER_S, sheddablePercent } from "./lulls.js";
import { type Breeze, forcesOf, netPowerKW, type Trim } from "./polars.js";
import { type Reefing, stepReefing } from "./reefing.js";
import { bestTrim, IDLE, MARGINS } from "./trim.js";

const STOPPED_PERCENT = 3;
/** A unit at rest starts only for this much, so that it does not hunt in a wind that hardly pays. */
const WORTH_STARTING_KW = 5;
/** After a change to automatic, orders leave the held ones at this many per cent or degrees a second, and gather pace. */
const HANDOVER = { firstPerS: 1, doubledMs: 4000, forMs: 20_000 };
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
  /** The wind force at which the first part reaches the warning level. */
  warnKN: number;
  parts: PartLimit[];
  /** Measured force over estimated. */
  loadRatio: number;
  configurations: Configuration[];
  deployed: boolean;
  deployWhenArmed: boolean;
  trips: number;
  /** The highest setting that the wind allows at this tick, and whether the best trim would take all of it. */
  ceilingPercent: number;
  wantsAll: boolean;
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
  /** The wind over the last several seconds, and the standard deviation of its gusts. */
  steadyMps: number;
  deviationMps: number;
  /** Of the 3 s gust, which the manual's limits go by; and the fresher one that the units are turned to. */
  angleDeg: number;
  steeringDeg: number;
  shipMps: number;
  envelope: GustEnvelope;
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
    warnKN: forceAtUtilisationKN(limits, limits.levels.warn),
    parts: limits.parts,
    loadRatio: 1,
    configurations: [],
    reef: 0,
    easierForMs: 0,
    deployed: false,
    deployWhenArmed,
    trips: NaN,
    ceilingPercent: 0,
    wantsAll: false,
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

function ceilingPercent(
  { unit, configurations, reef }: ControlledUnit,
  guard: SafetyUnit | undefined,
  now: Situation,
): number {
  const percentPerS = SHED_PERCENT_PER_S[unit.rig];
  if (!percentPerS || guard?.action === "reduce") return (configurations[reef] as Configuration).settingPercent;
  return sheddablePercent(now.envelope, configurations, now.angleDeg, percentPerS);
}

/** Estimates what the unit gives now, reefs, and finds the best trim. About once a second is enough. */
export function retrim(unit: ControlledUnit, guard: SafetyUnit | undefined, now: Situation, elapsedMs: number): void {
  const [ahead, starboard] = [Math.cos(now.angleDeg * RAD_PER_DEG), Math.sin(now.angleDeg * RAD_PER_DEG)];
  const breeze: Breeze = { windMps: now.windMps * unit.shear, ahead, starboard };
  const forces = forcesOf(unit.unit, presentTrim(unit, now.angleDeg), breeze);
  unit.thrustKN = forces.thrustKN;
  unit.netPowerKW = netPowerKW(forces, now.shipMps);
  const ratio = measuredForceKN(unit.parts, now.readings) / forces.forceKN;
  if (ratio > 0 && forces.forceKN > 0.3 * unit.warnKN)
    unit.loadRatio += LEARNING_SHARE * (Math.max(0.8, Math.min(3, ratio)) - unit.loadRatio);

  const { expectedMps, angleDeg } = now;
  stepReefing(unit, unit.configurations, { expectedMps, angleDeg, reducing: guard?.action === "reduce" }, elapsedMs);
  const bounds = {
    percent: ceilingPercent(unit, guard, now),
    gustMps: expectedMps * unit.shear,
    forceKN: (MARGINS.load * unit.warnKN) / unit.loadRatio,
  };
  // A trim for each passing gust would come too late, and spend a rotor's energy on speeding up and braking.
  breeze.windMps = now.steadyMps * unit.shear;
  const working = unit.deployed && !now.idling && !Number.isNaN(expectedMps + angleDeg);
  unit.trim = working
    ? bestTrim(unit.unit, breeze, now.shipMps, bounds, unit.trim.percent > 0 ? 0 : WORTH_STARTING_KW)
    : IDLE;
  // The search leaves room in the load for the setting that it chose, so a loaded unit waits for the next search.
  breeze.windMps = bounds.gustMps;
  const fullKN = forcesOf(unit.unit, { percent: 100, attackDeg: unit.trim.attackDeg }, breeze).forceKN;
  unit.wantsAll = unit.unit.rig === "kite" || (unit.trim.percent === bounds.percent && fullKN <= bounds.forceKN);
}

const towards = (from: number, difference: number, most: number): number =>
  from + Math.max(-most, Math.min(most, difference));

/** The ceiling, and for a kite no more than its tether has room for. */
function allowedPercent(unit: ControlledUnit, now: Situation): number {
  if (unit.unit.rig !== "kite") return unit.ceilingPercent;
  const gustFactor = 1 + (MARGINS.kiteDeviations * now.deviationMps) / Math.max(1, now.steadyMps);
  const pullKN = measuredForceKN(unit.parts, now.readings);
  const percent = kitePercentAt(
    (MARGINS.load * unit.warnKN) / gustFactor ** 2,
    pullKN,
    unit.actual,
    unit.trim.attackDeg,
  );
  return Math.min(unit.ceilingPercent, Number.isNaN(percent) ? unit.trim.percent : percent);
}

function orderTrim(unit: ControlledUnit, { percent, attackDeg }: Trim, now: Situation, elapsedS: number): void {
  const { order } = unit;
  const { rig } = unit.unit;
  const gentle = unit.deployed && !now.idling && now.modeMs < HANDOVER.forMs;
  const most = gentle ? HANDOVER.firstPerS * (1 + (now.modeMs / HANDOVER.doubledMs) ** 2) * elapsedS : Infinity;
  const mostPercent = percent > 0 ? allowedPercent(unit, now) : 100;
  const sense = rig === "rotor-sail" ? Math.sign(attackDeg) : 1;
  const wantedPercent = sense * (unit.wantsAll && percent > 0 ? mostPercent : percent);
  const wantedDeg = rig === "kite" ? attackDeg : now.steeringDeg - attackDeg;
  // A reef does not wait for a handover.
  order.percent = towards(0, towards(order.percent, wantedPercent - order.percent, most), mostPercent);
  if (rig === "rotor-sail" || Number.isNaN(wantedDeg)) return;
  order.angleDeg = signedDeg(towards(order.angleDeg, signedDeg(wantedDeg - order.angleDeg), most));
}

/** Under local control the orders follow the unit, so that nothing moves when the bridge takes it back. */
function followLocal(unit: ControlledUnit): void {
  const { order, actual } = unit;
  if (Math.abs(actual.percent - order.percent) > STOPPED_PERCENT) order.percent = actual.percent;
  if (Math.abs(signedDeg(actual.angleDeg - order.angleDeg)) > 3) order.angleDeg = actual.angleDeg;
  unit.deployed = Math.abs(order.percent) > STOPPED_PERCENT;
}

/** Sets the unit's orders and state for one tick. */
export function steer(unit: ControlledUnit, guard: SafetyUnit | undefined, now: Situation, elapsedS: number): void {
  const { order, actual, channels } = unit;
  actual.percent = readingOf(now.readings, channels.setting).value * unit.percentPerUnit;
  actual.angleDeg = readingOf(now.readings, channels.angle).value;
  unit.ceilingPercent = ceilingPercent(unit, guard, now);
  // A unit that is running down is not followed, or a reset would leave it running (NR206 Sec 7 [5.4.6]).
  if (now.mode === "local" && guard?.permit && unit.state !== "stowing") followLocal(unit);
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
