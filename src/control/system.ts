import type { ControlUnit, CoreEvent, Mode, SafetyUnit } from "../messages/payloads.js";
import type { Answer, Request } from "../messages/requests.js";
import { type Board, createBoard, stepBoard } from "../signals/board.js";
import type { Frame } from "../signals/frame.js";
import type { Peers } from "../signals/peers.js";
import { readingOf } from "../signals/reading.js";
import { addressed, noSuchUnit } from "../vessel/addressing.js";
import { deriveLimits, forceAtUtilisationKN, gustLimitMps, type UnitLimits } from "../vessel/limits.js";
import type { Configuration, Unit, Vessel } from "../vessel/schema.js";
import { nameOf, outputsOf } from "../vessel/wiring.js";
import { bestRpm, type Breeze, estimate, type Estimate } from "./rotor-trim.js";

const TRIM_EVERY_MS = 1000;
/** The strongest gust is remembered, fading with this time constant. */
const PEAK_MEMORY_MS = 120_000;
const REEF_AT = 0.95;
const SHAKE_OUT_AT = 0.85;
const SHAKE_OUT_AFTER_MS = 60_000;
const STOPPED_RPM = 3;

export interface ControlInputs {
  frame: Frame;
  requests: readonly Request[];
  peers: Peers;
}

export interface ControlledUnit {
  id: string;
  unit: Unit;
  limits: UnitLimits;
  deployed: boolean;
  deployWhenArmed: boolean;
  trips: number;
  reef: number;
  reefedMs: number;
  rpmOrder: number;
  state: ControlUnit["state"];
  estimate: Estimate;
}

export interface Control {
  mode: Mode;
  serviceSpeedMps: number;
  board: Board;
  units: ControlledUnit[];
  peakMps: number;
  lastMs: number;
  trimmedMs: number;
  outputNames: string[];
  outputs: number[];
  events: CoreEvent[];
  answers: Answer[];
}

/** Units come up stowed, and wait for an order, unless `deployWhenArmed` stands in for the first one. */
export function createControl(vessel: Vessel, deployWhenArmed: boolean): Control {
  const limits = deriveLimits(vessel);
  const outputNames = outputsOf(vessel, "control");
  const units = vessel.units.map((unit, at): ControlledUnit => {
    const idle = { deployed: false, trips: NaN, reef: 0, reefedMs: -Infinity, rpmOrder: 0, state: "stowed" as const };
    const unknown = { thrustKN: NaN, forceKN: NaN, netPowerKW: NaN };
    return { id: unit.id, unit, limits: limits.units[at] as UnitLimits, deployWhenArmed, estimate: unknown, ...idle };
  });
  return {
    mode: "automatic",
    serviceSpeedMps: vessel.ship.serviceSpeedMps,
    board: createBoard(vessel, "control"),
    units,
    peakMps: 0,
    lastMs: NaN,
    trimmedMs: -Infinity,
    outputNames,
    outputs: outputNames.map(() => 0),
    events: [],
    answers: [],
  };
}

function answer({ units }: Control, request: Request, { safety }: Peers): string | null {
  if (request.command !== "deploy" && request.command !== "stow") return "Control does not take this command.";
  const chosen = addressed(units, request.unit);
  if (chosen.length === 0) return noSuchUnit(units, request.unit);
  const refused = chosen.filter(({ id }) => request.command === "deploy" && !safety?.units[id]?.permit);
  for (const unit of chosen) {
    unit.deployed = request.command === "deploy" && !refused.includes(unit);
    unit.deployWhenArmed = false;
  }
  if (refused.length === 0) return null;
  const names = refused.map(({ unit }) => nameOf(unit)).join(", ");
  return safety ? `Safety gives no permit for ${names}. Reset first.` : "The safety system is not heard.";
}

/** Any trip cancels the order to deploy, so that a reset starts nothing (NR206 Sec 7 [5.4.6]). */
function followSafety(unit: ControlledUnit, guard: SafetyUnit | undefined): void {
  if (!guard?.permit || guard.trips !== unit.trips) unit.deployed = false;
  unit.trips = guard?.trips ?? NaN;
  if (!guard || guard.state === "starting" || !unit.deployWhenArmed) return;
  unit.deployWhenArmed = false;
  unit.deployed = guard.permit;
}

function reef(unit: ControlledUnit, peakMps: number, angleDeg: number, reducing: boolean, nowMs: number): void {
  const { configurations } = unit.limits;
  const suits = (share: number): number => {
    const at = configurations.findIndex((configuration) => peakMps <= share * gustLimitMps(configuration, angleDeg));
    return at < 0 || reducing ? configurations.length - 1 : at;
  };
  const before = unit.reef;
  unit.reef = Math.max(unit.reef, suits(REEF_AT));
  if (nowMs - unit.reefedMs > SHAKE_OUT_AFTER_MS && suits(SHAKE_OUT_AT) < unit.reef) unit.reef--;
  if (unit.reef !== before || reducing) unit.reefedMs = nowMs;
}

export function configurationOf({ limits, reef }: ControlledUnit): Configuration {
  return limits.configurations[reef] as Configuration;
}

function trim(control: Control, unit: ControlledUnit, peers: Peers, nowMs: number): void {
  const value = (id: string): number => readingOf(peers.readings, id).value;
  const shipMps = value("speedThroughWaterMps");
  const breeze: Breeze = {
    windMps: value("apparentWindGustMps"),
    angleDeg: value("apparentWindGustAngleDeg"),
    shipMps: Number.isNaN(shipMps) ? control.serviceSpeedMps : shipMps,
  };
  unit.estimate = estimate(unit.unit, value(`${unit.id}.rpm`), breeze);
  reef(unit, control.peakMps, breeze.angleDeg, peers.safety?.units[unit.id]?.action === "reduce", nowMs);
  const most = {
    rpm: (unit.unit.rotor.maxRpm * configurationOf(unit).settingPercent) / 100,
    gustMps: control.peakMps,
    forceKN: forceAtUtilisationKN(unit.limits, unit.limits.levels.warn),
  };
  unit.rpmOrder = Number.isNaN(breeze.windMps + breeze.angleDeg) ? 0 : bestRpm(unit.unit, breeze, most);
}

export function stepControl(control: Control, { frame, requests, peers }: ControlInputs, nowMs: number): void {
  const elapsedMs = nowMs - control.lastMs || 0;
  control.lastMs = nowMs;
  control.events = [];
  stepBoard(control.board, frame, nowMs, elapsedMs);
  for (const unit of control.units) followSafety(unit, peers.safety?.units[unit.id]);
  control.answers = requests.map((request) => ({ request, refusal: answer(control, request, peers) }));

  const gustMps = readingOf(peers.readings, "apparentWindGustMps").value;
  const faded = control.peakMps + ((gustMps - control.peakMps) * Math.min(elapsedMs, 1000)) / PEAK_MEMORY_MS;
  if (!Number.isNaN(gustMps)) control.peakMps = Math.max(gustMps, faded);
  const due = nowMs - control.trimmedMs >= TRIM_EVERY_MS || requests.length > 0;
  if (due) control.trimmedMs = nowMs;

  for (const unit of control.units) {
    const before = [unit.state, unit.reef];
    if (due) trim(control, unit, peers, nowMs);
    const order = unit.deployed ? unit.rpmOrder : 0;
    const stopped = Math.abs(readingOf(peers.readings, `${unit.id}.rpm`).value) <= STOPPED_RPM;
    if (unit.deployed) unit.state = order === 0 ? "standby" : "running";
    else if (unit.state !== "stowed") unit.state = stopped ? "stowed" : "stowing";
    for (const [place, name] of control.outputNames.entries()) {
      if (name === `${unit.id}.rpmOrder`) control.outputs[place] = order;
    }
    if (unit.state === before[0] && unit.reef === before[1]) continue;
    control.events.push({ type: "state", unit: unit.id, state: unit.state, configuration: configurationOf(unit).id });
  }
}
