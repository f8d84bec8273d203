import { type Reading, readingOf, type Readings } from "../signals/reading.js";
import { gustLimitMps, type UnitLimits } from "../vessel/limits.js";
import type { Configuration, Unit } from "../vessel/schema.js";
import type { UnitInputs } from "./inputs.js";

/** A drive that holds a configuration's speed may overshoot it by this much. */
const SETTING_TOLERANCE_PERCENT = 3;

/** A unit's own sensors, and what they say of its loads and its configuration. */
export interface UnitSignals {
  limits: UnitLimits;
  /** By part; null for a part with no sensor, whose load follows from the others'. */
  loads: (Reading | null)[];
  utilisations: number[];
  setting: Reading;
  percentPerUnit: number;
  configuration: Configuration;
}

export function unitSignals(unit: Unit, limits: UnitLimits, readings: Readings): UnitSignals {
  return {
    limits,
    loads: limits.parts.map(({ channel }) => readings[channel] ?? null),
    utilisations: limits.parts.map(() => NaN),
    setting: readingOf(readings, `${unit.id}.rpm`),
    percentPerUnit: 100 / unit.rotor.maxRpm,
    configuration: limits.configurations[0] as Configuration,
  };
}

export function readLoads({ limits, loads, utilisations }: UnitSignals, inputs: UnitInputs): void {
  let forceKN = NaN;
  inputs.loadsKnown = true;
  for (let at = 0; at < loads.length; at++) {
    const load = loads[at];
    const part = limits.parts[at];
    if (!load || !part) continue;
    if (load.quality !== "good") inputs.loadsKnown = false;
    else forceKN = Math.max(forceKN || 0, (Math.abs(load.value) - part.preload) / part.perKN);
  }
  inputs.utilisation = NaN;
  for (let at = 0; at < loads.length; at++) {
    const part = limits.parts[at];
    if (!part) continue;
    const utilisation = Math.abs(loads[at]?.value ?? part.preload + part.perKN * forceKN) / part.permissible;
    utilisations[at] = utilisation;
    if (utilisation >= (inputs.utilisation || 0)) inputs.utilisation = utilisation;
  }
}

/** The smallest configuration that covers the unit's setting. An unknown setting is taken as the full one. */
export function readConfiguration(signals: UnitSignals, inputs: UnitInputs, windAngleDeg: number): void {
  const { configurations } = signals.limits;
  inputs.settingPercent = Math.abs(signals.setting.value) * signals.percentPerUnit;
  signals.configuration = configurations[0] as Configuration;
  for (const configuration of configurations) {
    if (inputs.settingPercent <= configuration.settingPercent + SETTING_TOLERANCE_PERCENT) {
      signals.configuration = configuration;
    }
  }
  inputs.secureWindMps = gustLimitMps(configurations.at(-1) as Configuration, windAngleDeg);
  inputs.windLimitMps = Math.min(inputs.secureWindMps, gustLimitMps(signals.configuration, windAngleDeg));
}
