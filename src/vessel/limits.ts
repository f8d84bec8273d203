import {
  accessoryPermissibleKN,
  heelLimitDeg,
  steelPermissibleMPa,
  windLoadFactor,
} from "../rules/nr206/operating-limits.js";
import { type Configuration, configurationsOf, type Part, type Unit, type Vessel } from "./schema.js";
import { loadChannel } from "./unit-schema.js";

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
  /** From full to reduced. */
  configurations: Configuration[];
}

export interface Limits {
  heelDeg: number;
  units: UnitLimits[];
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

function strength(part: Part): Pick<PartLimit, "clause" | "permissible" | "preload" | "perKN"> {
  if (part.kind !== "steel-tube") {
    const permissible = accessoryPermissibleKN(part.breakingLoadKN, "creepSensitive" in part && part.creepSensitive);
    return { clause: "Sec 5 [6.1.2]", permissible, preload: part.pretensionKN, perKN: part.share };
  }
  const modulusMm3 = (Math.PI * (part.outerMm ** 4 - (part.outerMm - 2 * part.wallMm) ** 4)) / (32 * part.outerMm);
  const permissible = (modulusMm3 * steelPermissibleMPa(part.yieldMPa, part.tensileMPa)) / 1e6;
  return { clause: "Sec 5 [4.2.1]", permissible, preload: 0, perKN: part.leverM };
}

export function partLimit(unit: Unit, part: Part): PartLimit {
  return { id: part.id, name: part.name ?? part.id, channel: loadChannel(unit, part), ...strength(part) };
}

/** Every trip level of a vessel. Nothing else in Reefline holds a limit. */
export function deriveLimits(vessel: Vessel): Limits {
  return {
    heelDeg: heelLimitDeg(vessel.ship.deckImmersionDeg),
    units: vessel.units.map((unit) => ({
      id: unit.id,
      levels: loadLevels(unit, vessel),
      parts: unit.parts.map((part) => partLimit(unit, part)),
      configurations: configurationsOf(vessel, unit),
    })),
  };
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
