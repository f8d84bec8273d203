import type { Control } from "../control/system.js";
import { rounded } from "../messages/values.js";
import type { GuardedUnit, Safety } from "../safety/system.js";
import type { Gauge } from "../structure/component.js";
import type { Structure } from "../structure/live.js";
import { partLimit, type PartLimit } from "../vessel/limits.js";
import type { Vessel } from "../vessel/schema.js";
import type { ReplayPart, ReplayResult, ReplayUnit } from "./result.js";

const MS_PER_HOUR = 3_600_000;
/** A longer silence of `control` is a gap, in which no energy is counted. */
const LONGEST_STEP_MS = 2000;

interface UnitTally {
  id: string;
  parts: PartLimit[];
  /** The highest utilisation of each part; minus infinity while none has been known. */
  peaks: Float64Array;
  trips: number;
  /** Of the machine as it was last seen. A restart latches a unit without counting a trip. */
  seenTrips: number;
  latched: boolean;
  energyKWh: number;
  knownMs: number;
}

export type Totals = Pick<ReplayResult, "units" | "structure" | "energyKWh">;

/** Peak loads, trips and energy, read from the cores, so that a recording and a simulation are measured alike. */
export class Tally {
  private readonly units: UnitTally[];
  private readonly gaugePeaks: number[];
  private readonly measured: Set<string>;
  private last: Safety | null = null;
  private controlMs = NaN;

  constructor(
    vessel: Vessel,
    private readonly gauges: readonly Gauge[],
  ) {
    this.units = vessel.units.map((unit) => ({
      id: unit.id,
      parts: unit.parts.map((part) => partLimit(unit, part)),
      peaks: new Float64Array(unit.parts.length).fill(-Infinity),
      trips: 0,
      seenTrips: 0,
      latched: false,
      energyKWh: 0,
      knownMs: 0,
    }));
    this.gaugePeaks = gauges.map(() => -Infinity);
    this.measured = new Set(measuredChannels(vessel));
  }

  /** Starts from a state whose latches are no trips of this replay. */
  takeUp(safety: Safety): void {
    this.last = safety;
    for (const [at, unit] of this.units.entries()) {
      const { machine } = safety.units[at] as GuardedUnit;
      unit.seenTrips = machine.trips;
      unit.latched = machine.latch !== null;
    }
  }

  /** After each tick of `safety`. */
  safety(safety: Safety): void {
    if (!this.last) this.takeUp(safety);
    this.last = safety;
    for (let at = 0; at < this.units.length; at++) {
      const unit = this.units[at] as UnitTally;
      const { signals, machine } = safety.units[at] as GuardedUnit;
      if (machine.latch && (!unit.latched || machine.trips > unit.seenTrips)) unit.trips++;
      unit.latched = machine.latch !== null;
      unit.seenTrips = machine.trips;
      for (let part = 0; part < unit.peaks.length; part++) {
        const utilisation = signals.utilisations[part] as number;
        if (utilisation > (unit.peaks[part] as number)) unit.peaks[part] = utilisation;
      }
    }
  }

  /** After each tick of `control`. The power is its estimate of what each unit saves. */
  control({ units, lastMs }: Control): void {
    const elapsedMs = lastMs - this.controlMs;
    this.controlMs = lastMs;
    if (!(elapsedMs > 0 && elapsedMs <= LONGEST_STEP_MS)) return;
    for (let at = 0; at < this.units.length; at++) {
      const unit = this.units[at] as UnitTally;
      const powerKW = units[at]?.netPowerKW ?? NaN;
      if (Number.isNaN(powerKW)) continue;
      unit.energyKWh += (powerKW * elapsedMs) / MS_PER_HOUR;
      unit.knownMs += elapsedMs;
    }
  }

  /** After each tick of `monitor`. */
  structure({ parts }: Structure): void {
    for (let at = 0; at < this.gaugePeaks.length; at++) {
      const utilisation = parts[at]?.utilisation.value ?? NaN;
      if (utilisation > (this.gaugePeaks[at] as number)) this.gaugePeaks[at] = utilisation;
    }
  }

  /** A load as a log states it, which counts even where it falls between two ticks. */
  loggedLoad(channel: string, load: number): void {
    for (const { parts, peaks } of this.units) {
      const at = parts.findIndex((part) => part.channel === channel);
      const utilisation = Math.abs(load) / (parts[at]?.permissible ?? NaN);
      if (utilisation > (peaks[at] as number)) peaks[at] = utilisation;
    }
  }

  totals(isLogged: (channel: string) => boolean): Totals {
    const known = this.units.filter(({ knownMs }) => knownMs > 0);
    const energyKWh = known.reduce((sum, unit) => sum + unit.energyKWh, 0);
    return {
      units: Object.fromEntries(this.units.map((unit, at) => [unit.id, this.unitTotals(unit, at, isLogged)])),
      structure: Object.fromEntries(
        this.gauges.map(({ id, name }, at) => [id, { name, peakUtilisation: rounded(this.gaugePeaks[at] ?? NaN, 3) }]),
      ),
      energyKWh: known.length > 0 ? rounded(energyKWh, 3) : null,
    };
  }

  private unitTotals(unit: UnitTally, at: number, isLogged: (channel: string) => boolean): ReplayUnit {
    const machine = this.last?.units[at]?.machine;
    const parts: Record<string, ReplayPart> = {};
    let forceKN = -Infinity;
    for (const [place, { id, channel, permissible, preload, perKN }] of unit.parts.entries()) {
      const utilisation = unit.peaks[place] as number;
      const load = utilisation * permissible;
      const measured = this.measured.has(channel);
      if (measured && Number.isFinite(load)) forceKN = Math.max(forceKN, 0, (load - preload) / perKN);
      parts[id] = {
        peakLoad: rounded(load, 3),
        loadUnit: channel.endsWith("KNm") ? "kNm" : "kN",
        peakUtilisation: rounded(utilisation, 3),
        source: !measured ? "derived" : isLogged(channel) ? "logged" : "simulated",
      };
    }
    return {
      state: machine?.state ?? "starting",
      firstCause: machine?.latch?.first.cause ?? null,
      peakUtilisation: rounded(Math.max(...unit.peaks), 3) ?? 0,
      peakForceKN: rounded(forceKN, 3),
      parts,
      trips: unit.trips,
      energyKWh: unit.knownMs > 0 ? rounded(unit.energyKWh, 3) : null,
    };
  }
}

export function measuredChannels({ devices }: Vessel): string[] {
  return [...new Set(devices.flatMap(({ signals }) => signals.map(({ measures }) => measures)))];
}
