import type { Action, CoreEvent } from "../messages/payloads.js";
import type { Answer, Request } from "../messages/requests.js";
import { type Board, createBoard, stepBoard } from "../signals/board.js";
import type { Frame } from "../signals/frame.js";
import { type Reading, readingOf } from "../signals/reading.js";
import { below, opened } from "../signals/truth.js";
import { deriveLimits, inForce, type Limits, type LoadingLimits, type UnitLimits } from "../vessel/limits.js";
import type { Configuration, Settings, Vessel } from "../vessel/schema.js";
import { nameOf, outputsOf } from "../vessel/wiring.js";
import { type UnitInputs, unknownInputs } from "./inputs.js";
import { createMachine, type Latch, type Machine, stepMachine } from "./machine.js";
import { profileOf } from "./profiles.js";
import { answer } from "./requests.js";
import { owesMovement, type Response, stepResponse, surging, unresponsive } from "./response.js";
import { drive, placesOf, readBack, type UnitOutputs, unitOutputs } from "./unit-outputs.js";
import {
  readConfiguration,
  readInterlock,
  readLoads,
  readPosition,
  type UnitSignals,
  unitSignals,
} from "./unit-signals.js";
import { reasonText } from "./wording.js";

/** Reefline latches before the module's watchdog can act, so a permit that the module dropped never returns by itself. */
const WATCHDOG_SHARE = 0.8;
/** The heartbeat holds each level this long, so that no lost or merged write hides a toggle. */
const HEARTBEAT_MS = 100;
const OIL_MARGIN_BAR = 10;

export interface SafetyInputs {
  frame: Frame;
  requests: readonly Request[];
  /** When `control` was last heard. */
  controlHeardMs: number;
  /** Labels a trip. No decision depends on it. */
  wallMs: number;
}

/** A latch with the time at which it was set, as it is kept on disk. */
export type DatedLatch = Latch & { wallMs: number };

export interface GuardedUnit {
  id: string;
  name: string;
  signals: UnitSignals;
  inputs: UnitInputs;
  machine: Machine;
  outputs: UnitOutputs;
  response: Response;
  trippedWallMs: number;
  /** The pressure below which it is secured; null where that is not watched. */
  leastOilBar: number | null;
  /** What has been reported so far. */
  told: { state: Machine["state"]; action: Action; trips: number; standing: number; step: string; overrides: string };
}

export interface Safety {
  settings: Settings;
  limits: Limits;
  loading: LoadingLimits;
  board: Board;
  ship: Record<"wind" | "gust" | "windAngle" | "heel" | "roll" | "emergencyStop" | "power" | "oil", Reading>;
  units: GuardedUnit[];
  heartbeat: number[];
  heartbeatMs: number;
  lastMs: number;
  /** The results of the last step. */
  outputs: number[];
  events: CoreEvent[];
  answers: Answer[];
  causesChanged: boolean;
}

export function createSafety(
  vessel: Vessel,
  latches: Readonly<Record<string, DatedLatch>>,
  conditionId: string | null = null,
): Safety {
  const limits = deriveLimits(vessel);
  const board = createBoard(vessel, "safety");
  const outputs = outputsOf(vessel, "safety");
  const units = vessel.units.map((unit, at): GuardedUnit => {
    const unitLimits = limits.units[at] as UnitLimits;
    const kept = latches[unit.id];
    const latch = kept ? { action: kept.action, first: kept.first } : null;
    return {
      id: unit.id,
      name: nameOf(unit),
      signals: unitSignals(unit, unitLimits, board.readings),
      inputs: unknownInputs(unitLimits.levels),
      machine: createMachine(vessel.settings, profileOf(unit), unit.automaticRelease, latch),
      outputs: unitOutputs(unit.id, outputs, board.readings),
      response: { settingPercent: NaN, angleDeg: NaN, motionlessMs: 0 },
      leastOilBar:
        unit.rig !== "rotor-sail" && board.readings.hydraulicPressureBar ? vessel.machinery.hydraulicVeryLowBar : null,
      trippedWallMs: kept?.wallMs ?? NaN,
      told: { state: "starting", action: "none", trips: 0, standing: 0, step: "", overrides: "" },
    };
  });
  const ship = {
    wind: readingOf(board.readings, "apparentWindSpeedMps"),
    gust: readingOf(board.readings, "apparentWindGustMps"),
    windAngle: readingOf(board.readings, "apparentWindGustAngleDeg"),
    heel: readingOf(board.readings, "staticHeelDeg"),
    roll: readingOf(board.readings, "rollAmplitudeDeg"),
    emergencyStop: readingOf(board.readings, "emergencyStopClosed"),
    oil: readingOf(board.readings, "hydraulicPressureBar"),
    power: readingOf(board.readings, "powerAvailable"),
  };
  const heartbeat = placesOf(outputs, "heartbeat");
  const results = { outputs: outputs.map(() => 0), events: [], answers: [], causesChanged: false };
  return {
    settings: vessel.settings,
    limits,
    loading: inForce(limits, conditionId),
    board,
    ship,
    units,
    heartbeat,
    heartbeatMs: -Infinity,
    lastMs: NaN,
    ...results,
  };
}

function report(safety: Safety, unit: GuardedUnit, wallMs: number): void {
  const { events } = safety;
  const { machine, told } = unit;
  if (machine.trips !== told.trips) unit.trippedWallMs = wallMs;
  if (machine.action !== told.action || machine.trips !== told.trips) {
    const { reason } = machine;
    const why = reason ? { ...reason, text: reasonText(reason) } : { cause: null };
    events.push({ type: "action", unit: unit.id, action: machine.action, ...why });
  }
  if (machine.state !== told.state) events.push({ type: "state", unit: unit.id, state: machine.state });
  const step = machine.latch ? (machine.profile.steps[machine.sequence.step]?.id ?? "") : "";
  if (step && step !== told.step) events.push({ type: "step", unit: unit.id, step });
  const overrides = machine.overrides.length > 0 ? machine.overrides.map(({ cause }) => cause).join() : "";
  if (overrides !== told.overrides)
    events.push({ type: "overrides", unit: unit.id, causes: overrides.split(",").filter(Boolean) });
  told.step = step;
  told.overrides = overrides;
  told.action = machine.action;
  told.state = machine.state;
  told.trips = machine.trips;
  let standing = 0;
  for (const timer of machine.timers) standing = (standing << 1) | (timer.standing ? 1 : 0);
  safety.causesChanged ||= standing !== told.standing;
  told.standing = standing;
}

function readResponse({ ship }: Safety, unit: GuardedUnit, configurations: Configuration[], elapsedMs: number): void {
  const { machine, inputs, response } = unit;
  const { position } = unit.signals;
  const reducedPercent = (configurations[configurations.length - 1] as Configuration).settingPercent;
  stepResponse(response, position, owesMovement(machine, inputs, position.settingPercent, reducedPercent), elapsedMs);
  inputs.unresponsive = unresponsive(response, inputs);
  inputs.surging = surging(inputs, ship.wind.value, machine.profile);
}

/** One tick of the safety system, from its input frame to its outputs. */
export function stepSafety(safety: Safety, given: SafetyInputs, nowMs: number): void {
  const { settings, ship, outputs } = safety;
  const elapsedMs = Number.isNaN(safety.lastMs) ? settings.tickMs : nowMs - safety.lastMs;
  const watchdogMs = WATCHDOG_SHARE * settings.watchdogMs;
  safety.lastMs = nowMs;
  safety.causesChanged = false;
  if (safety.events.length > 0) safety.events = [];
  if (safety.answers.length > 0) safety.answers = [];

  stepBoard(safety.board, given.frame, nowMs, elapsedMs);
  for (const request of given.requests) safety.answers.push({ request, refusal: answer(safety, request) });
  for (let at = 0; at < safety.units.length; at++) {
    const unit = safety.units[at] as GuardedUnit;
    const { inputs } = unit;
    inputs.heelLimitDeg = safety.loading.heelDeg;
    inputs.gustMps = ship.gust.value;
    inputs.staticHeelDeg = ship.heel.value;
    inputs.emergencyStop = opened(ship.emergencyStop.value);
    inputs.powerLost = opened(ship.power.value);
    inputs.hydraulicsLow = unit.leastOilBar !== null && below(ship.oil.value, unit.leastOilBar, OIL_MARGIN_BAR);
    inputs.controlSilent = nowMs - given.controlHeardMs > settings.controlLostMs;
    inputs.stalled = elapsedMs > watchdogMs && unit.machine.state !== "starting";
    readLoads(unit.signals, inputs);
    readPosition(unit.signals, unit.machine.profile, inputs, ship.windAngle.value);
    readInterlock(unit.signals, inputs, ship.roll.value);
    readConfiguration(unit.signals, safety.loading.configurations[at] as Configuration[], inputs);
    readResponse(safety, unit, safety.loading.configurations[at] as Configuration[], elapsedMs);
    readBack(unit.outputs, outputs, given.frame, inputs, nowMs - watchdogMs);
    stepMachine(unit.machine, inputs, elapsedMs);
    drive(unit.outputs, unit.machine, inputs, outputs);
    report(safety, unit, given.wallMs);
  }

  // Last of all, so that only a whole tick feeds the watchdog.
  if (nowMs - safety.heartbeatMs < HEARTBEAT_MS - settings.tickMs / 2) return;
  safety.heartbeatMs = nowMs;
  for (const place of safety.heartbeat) outputs[place] = 1 - (outputs[place] as number);
}

/** The latches that must outlive the process. */
export function latchesOf({ units }: Safety): Record<string, DatedLatch> {
  return Object.fromEntries(
    units.flatMap(({ id, machine, trippedWallMs }) =>
      machine.latch ? [[id, { ...machine.latch, wallMs: trippedWallMs }]] : [],
    ),
  );
}

/** After an unclean stop every unit is latched. One that was latched before keeps its first cause. */
export function restartLatches(
  kept: Readonly<Record<string, DatedLatch>>,
  unitIds: string[],
  wallMs: number,
  cause = "safety-restart",
): Record<string, DatedLatch> {
  const restart: DatedLatch = { action: "secure", first: { cause, value: NaN, limit: NaN }, wallMs };
  return Object.fromEntries(unitIds.map((id) => [id, kept[id] ?? restart]));
}
