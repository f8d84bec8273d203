import { type Reading, readingOf, type Readings } from "../signals/reading.js";
import { below } from "../signals/truth.js";
import { gustLimitMps, type UnitLimits } from "../vessel/limits.js";
import type { Configuration, SailUnit, Unit } from "../vessel/schema.js";
import { feedbackChannels } from "../vessel/wiring.js";
import { DONE, flatAndInLine, type Position } from "./feedback.js";
import type { UnitInputs } from "./inputs.js";
import type { Profile, Step } from "./profiles.js";

/** A drive that holds a configuration's setting may overshoot it by this much. */
const SETTING_TOLERANCE_PERCENT = 3;
/** A release has worked when the load is below this utilisation. */
const UNLOADED = 0.5;
/** A tilt that an interlock has stopped goes on only this far inside the limit. */
const INTERLOCK_MARGIN = 0.9;

/** A unit's own sensors, and what they say of its loads and its position. */
export interface UnitSignals {
  limits: UnitLimits;
  /** By part; null for a part with no sensor, whose load follows from the others'. */
  loads: (Reading | null)[];
  utilisations: number[];
  sensors: Record<"setting" | "angle" | "tilt" | "tether" | "deckClear", Reading>;
  feedback: Reading[];
  percentPerUnit: number;
  position: Position;
  tilt: SailUnit["tilt"];
  configurationId: string;
}

export function unitSignals(unit: Unit, limits: UnitLimits, readings: Readings): UnitSignals {
  const own = (quantity: string): Reading => readingOf(readings, `${unit.id}.${quantity}`);
  const setting = own(unit.rig === "rotor-sail" ? "rpm" : "setPercent");
  const sensors = {
    setting,
    angle: own("angleDeg"),
    tilt: own("tiltDeg"),
    tether: own("tetherM"),
    deckClear: own("deckClear"),
  };
  return {
    limits,
    loads: limits.parts.map(({ channel }) => readings[channel] ?? null),
    utilisations: limits.parts.map(() => NaN),
    sensors,
    // A deck that is not known to be clear forbids tilting, and no more.
    feedback: feedbackChannels(unit).flatMap((channel) =>
      channel.endsWith(".deckClear") ? [] : readingOf(readings, channel),
    ),
    percentPerUnit: unit.rig === "rotor-sail" ? 100 / unit.rotor.maxRpm : 1,
    position: { settingPercent: NaN, angleDeg: NaN, windAngleDeg: NaN, tiltDeg: NaN, tetherM: NaN },
    tilt: unit.rig === "kite" ? undefined : unit.tilt,
    configurationId: "",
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

const isGood = ({ quality }: Reading): boolean => quality === "good";
const feathers = ({ withoutDirection }: Step): boolean => withoutDirection === "release";
const furls = ({ id }: Step): boolean => id === "furl";

export function readPosition(signals: UnitSignals, { steps }: Profile, inputs: UnitInputs, windAngleDeg: number): void {
  const { position, sensors } = signals;
  position.settingPercent = Math.abs(sensors.setting.value) * signals.percentPerUnit;
  position.angleDeg = sensors.angle.value;
  position.windAngleDeg = windAngleDeg;
  position.tiltDeg = sensors.tilt.value;
  position.tetherM = sensors.tether.value;
  inputs.positionKnown = signals.feedback.every(isGood);
  inputs.windAngleKnown = !Number.isNaN(windAngleDeg);
  inputs.windKnown = !Number.isNaN(inputs.gustMps) && (inputs.windAngleKnown || !steps.some(feathers));
  for (let at = 0; at < steps.length; at++) {
    const step = steps[at] as Step;
    inputs.stepsDone[at] = (feathers(step) && !steps.some(furls) ? flatAndInLine : DONE[step.id])(position);
  }
  // A turning rotor is loaded again by the next gust, however low its load is now.
  const turns = steps[0]?.id === "brake";
  // A suction wing with its fan stopped is still a wing, until it is feathered.
  const shed = inputs.stepsDone[steps[0]?.id === "stop-fan" ? 1 : 0];
  inputs.unloaded = shed || (!turns && inputs.loadsKnown && below(inputs.utilisation, UNLOADED, 0));
}

/** What is not known forbids tilting. */
export function readInterlock({ tilt, sensors }: UnitSignals, inputs: UnitInputs, rollDeg: number): void {
  if (!tilt) return;
  const within = (value: number, limit: number, name: UnitInputs["interlock"]): boolean =>
    value <= (inputs.interlock === name ? INTERLOCK_MARGIN : 1) * limit;
  if (sensors.deckClear.value !== 1) inputs.interlock = "deck";
  else if (!within(inputs.gustMps, tilt.maxWindMps, "wind")) inputs.interlock = "wind";
  else inputs.interlock = within(rollDeg, tilt.maxRollDeg, "roll") ? null : "roll";
}

/** The smallest configuration that covers the unit's setting. An unknown setting is taken as the full one. */
export function readConfiguration(signals: UnitSignals, configurations: Configuration[], inputs: UnitInputs): void {
  const { settingPercent, windAngleDeg } = signals.position;
  let present = configurations[0] as Configuration;
  for (const configuration of configurations) {
    if (settingPercent <= configuration.settingPercent + SETTING_TOLERANCE_PERCENT) present = configuration;
  }
  signals.configurationId = present.id;
  inputs.secureWindMps = gustLimitMps(configurations.at(-1) as Configuration, windAngleDeg);
  inputs.windLimitMps = Math.min(inputs.secureWindMps, gustLimitMps(present, windAngleDeg));
}
