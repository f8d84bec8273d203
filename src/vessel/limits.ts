import { windLoadFactor } from "../rules/nr206/load-factors.js";
import { partStrength } from "./part-strength.js";
import type { Configuration, Part, Unit, Vessel } from "./schema.js";
import { conditionLimits } from "./stability-limits.js";
import { configurationsOf, loadChannel } from "./units.js";

/** Utilisations at which each response begins; 1 is the rule's permissible load. */
export interface LoadLevels {
  warn: number;
  reduce: number;
  secure: number;
  release: number;
}

export interface PartLimit {
  id: string;
  name: string;
  channel: string;
  clause: string;
  /** The part's load is `preload + perKN * wind force on the unit`, in the unit of its channel, like `permissible`. */
  permissible: number;
  preload: number;
  perKN: number;
}

export interface UnitLimits {
  id: string;
  levels: LoadLevels;
  parts: PartLimit[];
}

/** The limits that depend on how the ship is loaded. */
export interface LoadingLimits {
  /** Null for the strictest of all, which holds until a condition is selected on board. */
  id: string | null;
  name: string;
  heelDeg: number;
  /** By unit, from full to reduced: the manual's, lowered where stability allows less wind. */
  configurations: Configuration[][];
}

export interface Limits {
  units: UnitLimits[];
  conditions: LoadingLimits[];
  strictest: LoadingLimits;
}

/** The operating limit is 1/α: the margin that the rule puts on wind loads is the room in which the system acts. */
export function loadLevels(unit: Unit, vessel: Vessel): LoadLevels {
  const limit = 1 / windLoadFactor(unit.automaticRelease);
  const given = vessel.settings.loadLevels;
  return {
    warn: given.warn ?? 0.9 * limit,
    reduce: given.reduce ?? limit,
    secure: given.secure ?? limit + (1 - limit) / 3,
    release: given.release ?? limit + (2 * (1 - limit)) / 3,
  };
}

export function partLimit(unit: Unit, part: Part): PartLimit {
  return { id: part.id, name: part.name ?? part.id, channel: loadChannel(unit, part), ...partStrength(part) };
}

function underAll(vessel: Vessel, conditions: ReturnType<typeof conditionLimits>): Omit<LoadingLimits, "id" | "name"> {
  const lowered = (unit: Unit): Configuration[] =>
    configurationsOf(vessel, unit).map((configuration, at) => {
      const stableMps = conditions.map(({ windMps }) => windMps[unit.id]?.[at] ?? Infinity);
      return { ...configuration, maxGustMps: Math.min(configuration.maxGustMps, ...stableMps) };
    });
  return { heelDeg: Math.min(...conditions.map(({ heelDeg }) => heelDeg)), configurations: vessel.units.map(lowered) };
}

/** Every trip level of a vessel. Nothing else in Reefline holds a limit. */
export function deriveLimits(vessel: Vessel): Limits {
  const conditions = conditionLimits(vessel);
  return {
    units: vessel.units.map((unit) => ({
      id: unit.id,
      levels: loadLevels(unit, vessel),
      parts: unit.parts.map((part) => partLimit(unit, part)),
    })),
    conditions: conditions.map((condition) => ({
      id: condition.id,
      name: condition.name,
      ...underAll(vessel, [condition]),
    })),
    strictest: { id: null, name: "Strictest of all conditions", ...underAll(vessel, conditions) },
  };
}

/** The limits of the selected loading condition. Where none is, or it is no longer in the file, the strictest. */
export function inForce({ conditions, strictest }: Limits, conditionId: string | null | undefined): LoadingLimits {
  return conditions.find(({ id }) => id === conditionId) ?? strictest;
}

/** A configuration's gust limit at an apparent wind angle. With the angle unknown, its lowest. */
export function gustLimitMps(configuration: Configuration, angleDeg: number): number {
  const offBowDeg = Math.abs(angleDeg);
  let limitMps = configuration.maxGustMps;
  for (const sector of configuration.sectors) {
    const outside = offBowDeg < sector.fromDeg || offBowDeg > sector.toDeg;
    if (!outside) limitMps = Math.min(limitMps, sector.maxGustMps);
  }
  return limitMps;
}

/** The wind force on a unit at which its weakest part reaches a utilisation. */
export function forceAtUtilisationKN({ parts }: UnitLimits, utilisation: number): number {
  return Math.min(...parts.map((part) => (utilisation * part.permissible - part.preload) / part.perKN));
}
