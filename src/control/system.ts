import type { ControlState, CoreEvent, Mode } from "../messages/payloads.js";
import type { Answer, Request } from "../messages/requests.js";
import { signedDeg } from "../signals/angles.js";
import { type Board, createBoard, stepBoard } from "../signals/board.js";
import type { Frame } from "../signals/frame.js";
import type { Peers } from "../signals/peers.js";
import { readingOf } from "../signals/reading.js";
import { deriveLimits, inForce, type Limits, type UnitLimits } from "../vessel/limits.js";
import type { Configuration, Vessel } from "../vessel/schema.js";
import { shearFactor } from "../rules/nr206/wind.js";
import { outputsOf, windReferenceM } from "../vessel/wiring.js";
import { isCrashStop, nextEasePercent, sharingInForce } from "./engine.js";
import { noEnvelope, stepEnvelope } from "./lulls.js";
import { expectedGustMps, noOutlook, type Outlook, stepOutlook } from "./outlook.js";
import { windHeightM } from "./polars.js";
import { type StandbyPump, stepPump, stoppedPump } from "./pumps.js";
import { answer } from "./requests.js";
import { MARGINS } from "./trim.js";
import { type ControlledUnit, controlledUnit, followSafety, retrim, type Situation, steer } from "./unit.js";

const TRIM_EVERY_MS = 1000;

export interface ControlInputs {
  frame: Frame;
  requests: readonly Request[];
  peers: Peers;
}

export interface Control {
  vessel: Vessel;
  limits: Limits;
  board: Board;
  /** The bridge's choice, the local key switch that goes before it, and what follows from the two. */
  selectedMode: Mode;
  keyLocal: boolean;
  mode: Mode;
  station: string;
  operation: ControlState["operation"];
  sharing: ControlState["sharing"];
  crashStop: boolean;
  engineEasePercent: number;
  pump: StandbyPump;
  /** The last order that was carried out, which every station shows. */
  lastOrder: Request | null;
  outlook: Outlook;
  situation: Situation;
  units: ControlledUnit[];
  lastMs: number;
  trimmedMs: number;
  outputNames: string[];
  /** For each output, the unit and the order that it carries. */
  wires: { unit: ControlledUnit | undefined; order: string }[];
  outputs: number[];
  events: CoreEvent[];
  answers: Answer[];
}

/** Units come up stowed, and wait for an order, unless `deployWhenArmed` stands in for the first one. */
export function createControl(vessel: Vessel, deployWhenArmed: boolean): Control {
  const limits = deriveLimits(vessel);
  const outputNames = outputsOf(vessel, "control");
  const units = vessel.units.map((unit, at) => {
    const shear = shearFactor(windReferenceM(vessel), windHeightM(unit));
    return controlledUnit(unit, limits.units[at] as UnitLimits, shear, deployWhenArmed);
  });
  const unknown = {
    windMps: NaN,
    expectedMps: NaN,
    steadyMps: NaN,
    deviationMps: NaN,
    angleDeg: NaN,
    steeringDeg: NaN,
    shipMps: NaN,
  };
  return {
    vessel,
    limits,
    board: createBoard(vessel, "control"),
    selectedMode: "automatic",
    keyLocal: false,
    mode: "automatic",
    station: "bridge",
    operation: "sea",
    sharing: "fuel",
    crashStop: false,
    engineEasePercent: 0,
    pump: stoppedPump(),
    lastOrder: null,
    outlook: noOutlook(),
    situation: { mode: "automatic", modeMs: Infinity, idling: false, readings: {}, envelope: noEnvelope(), ...unknown },
    units,
    lastMs: NaN,
    trimmedMs: -Infinity,
    outputNames,
    wires: outputNames.map((name) => ({
      unit: units.find(({ id }) => name.startsWith(`${id}.`)),
      order: name.split(".")[1] ?? name,
    })),
    outputs: outputNames.map(() => 0),
    events: [],
    answers: [],
  };
}

/** A channel's value, whichever role reads it. */
export function measured(control: Control, peers: Peers, channel: string): number {
  return (control.board.readings[channel] ?? readingOf(peers.readings, channel)).value;
}

function observe(control: Control, peers: Peers, elapsedMs: number): void {
  const { situation, outlook } = control;
  const shipMps = measured(control, peers, "speedThroughWaterMps");
  situation.readings = peers.readings;
  situation.windMps = measured(control, peers, "apparentWindGustMps");
  situation.angleDeg = measured(control, peers, "apparentWindGustAngleDeg");
  situation.shipMps = Number.isNaN(shipMps) ? control.vessel.ship.serviceSpeedMps : shipMps;
  stepOutlook(outlook, situation.windMps, elapsedMs / 1000);
  situation.expectedMps = expectedGustMps(outlook);
  stepEnvelope(situation.envelope, outlook, measured(control, peers, "apparentWindSpeedMps"));
  situation.steadyMps = outlook.quickMps;
  situation.deviationMps = Math.sqrt(outlook.varianceMps2);
  const windDeg = measured(control, peers, "apparentWindAngleDeg");
  const turnDeg = signedDeg(windDeg - situation.steeringDeg) * Math.min(1, elapsedMs / 1000 / MARGINS.angleLagS);
  situation.steeringDeg = Number.isNaN(turnDeg) ? windDeg : signedDeg(situation.steeringDeg + turnDeg);
  // A key switch that cannot be read stays where it was last seen.
  const key = measured(control, peers, "localControl");
  if (!Number.isNaN(key)) control.keyLocal = key === 1;

  const { configurations } = inForce(control.limits, peers.safety?.loadingCondition);
  for (let at = 0; at < control.units.length; at++) {
    const unit = control.units[at] as ControlledUnit;
    unit.configurations = configurations[at] as Configuration[];
    followSafety(unit, peers.safety?.units[unit.id]);
  }
}

function runMachinery(control: Control, peers: Peers, elapsedMs: number): void {
  const { engine, machinery } = control.vessel;
  const pack = {
    pressureBar: measured(control, peers, "hydraulicPressureBar"),
    mainPumpRunning: measured(control, peers, "mainPumpRunning"),
    powerAvailable: measured(control, peers, "powerAvailable"),
  };
  if (control.outputNames.includes("standbyPump")) stepPump(control.pump, pack, machinery, elapsedMs);
  if (!engine) return;
  const now = {
    sharing: sharingInForce(control),
    telegraphOrder: measured(control, peers, "telegraphOrder"),
    loadPercent: measured(control, peers, "engineLoadPercent"),
    shipMps: control.situation.shipMps,
    rigThrustKN: control.units.reduce((sum, { thrustKN }) => sum + thrustKN, 0),
  };
  control.crashStop = isCrashStop(control.crashStop, now, engine);
  control.engineEasePercent = nextEasePercent(control.engineEasePercent, now, engine, elapsedMs / 1000);
}

function takeOrders(control: Control, requests: readonly Request[], peers: Peers, elapsedMs: number): void {
  const { situation } = control;
  if (requests.length + control.answers.length > 0)
    control.answers = requests.map((request) => ({ request, refusal: answer(control, request, peers) }));
  for (const { request, refusal } of control.answers) if (!refusal) control.lastOrder = request;
  control.mode = control.keyLocal ? "local" : control.selectedMode;
  situation.modeMs = control.mode === situation.mode ? situation.modeMs + elapsedMs : 0;
  if (control.mode !== situation.mode) control.events.push({ type: "mode", mode: control.mode });
  situation.mode = control.mode;
  situation.idling = control.operation !== "sea";
  if (control.operation === "harbour" || control.crashStop) for (const unit of control.units) unit.deployed = false;
}

export function stepControl(control: Control, { frame, requests, peers }: ControlInputs, nowMs: number): void {
  const elapsedMs = Math.min(TRIM_EVERY_MS, nowMs - control.lastMs || 0);
  control.lastMs = nowMs;
  if (control.events.length > 0) control.events = [];
  stepBoard(control.board, frame, nowMs, elapsedMs);
  observe(control, peers, elapsedMs);
  runMachinery(control, peers, elapsedMs);
  takeOrders(control, requests, peers, elapsedMs);

  const sinceTrimMs = nowMs - control.trimmedMs;
  const due = sinceTrimMs >= TRIM_EVERY_MS || requests.length > 0;
  if (due) control.trimmedMs = nowMs;
  for (const unit of control.units) {
    const { state, reef } = unit;
    const guard = peers.safety?.units[unit.id];
    if (due) retrim(unit, guard, control.situation, Math.min(sinceTrimMs, 2 * TRIM_EVERY_MS));
    steer(unit, guard, control.situation, elapsedMs / 1000);
    if (unit.state === state && (unit.reef === reef || !unit.deployed)) continue;
    control.events.push({
      type: "state",
      unit: unit.id,
      state: unit.state,
      configuration: unit.configurations[unit.reef]?.id,
    });
  }
  for (let place = 0; place < control.wires.length; place++) {
    const { unit, order } = control.wires[place] as Control["wires"][number];
    if (unit)
      control.outputs[place] = order === "angleOrder" ? unit.order.angleDeg : unit.order.percent / unit.percentPerUnit;
    else control.outputs[place] = order === "standbyPump" ? Number(control.pump.running) : control.engineEasePercent;
  }
}
