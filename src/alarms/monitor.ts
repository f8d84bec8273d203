import type { Alarm, CoreEvent, Indicators } from "../messages/payloads.js";
import type { Answer, Request } from "../messages/requests.js";
import { type Board, createBoard, disagreeing, stepBoard } from "../signals/board.js";
import type { Frame } from "../signals/frame.js";
import type { Peers } from "../signals/peers.js";
import type { Vessel } from "../vessel/schema.js";
import { outputsOf } from "../vessel/wiring.js";
import { CATALOGUE } from "./catalogue.js";
import { indicatorsOf, unknownIndicators } from "./indicators.js";
import { type AlarmKind, blocked, type GaugedPart, type Scene, type Subject } from "./kind.js";
import * as life from "./lifecycle.js";
import { createPanel, lightPanel, type Panel, pressedRequests, watchPanel } from "./panel.js";

/** Time for the other roles and the devices to come up, before their silence is an alarm. */
const STARTING_MS = 10_000;
/** A stalled monitor must not use up a delay, a silence or an escalation in one step. */
const LONGEST_STEP_MS = 1000;
/** While all is well with it, an alarm with a delay of this or more is looked at only this often. */
const SWEEP_MS = 1000;
/** After a black-out, pressures have this long to come back before they alarm by themselves. */
const RECOVERY_MS = 30_000;

/** The conditions alone, because reading them from rows of many shapes is slow. */
const CONDITIONS = CATALOGUE.map(({ when }) => when);

export interface MonitorInputs {
  frame: Frame;
  requests: readonly Request[];
  peers: Peers;
  /** Labels an alarm. No decision depends on it. */
  wallMs: number;
}

export interface WatchedAlarm {
  /** The kind's id, and after a slash the subject's. */
  id: string;
  /** The kind's place in the catalogue. */
  row: number;
  subject: Subject;
  life: life.Lifecycle;
  /** When it needs a look while all is well with it. */
  due: "always" | "each-sweep" | "each-state";
  told: { state: Alarm["state"]; occurrence: number };
}

export interface Monitor {
  vessel: Vessel;
  board: Board;
  alarms: WatchedAlarm[];
  startedMs: number;
  lastMs: number;
  sweptMs: number;
  /** When power was last seen to be lost. */
  powerLostMs: number;
  indicators: Indicators;
  /** The state of `safety` that the last tick saw. */
  judged: Peers["safety"];
  panel: Panel;
  outputs: number[];
  /** What the reset button asked of `safety` at this tick. */
  forSafety: Request[];
  events: CoreEvent[];
  answers: Answer[];
}

export function createMonitor(
  vessel: Vessel,
  kept: Readonly<Record<string, life.AlarmFacts>>,
  parts: readonly GaugedPart[],
): Monitor {
  const alarms = CATALOGUE.flatMap((kind, row) =>
    kind.subjects(vessel, parts).map((subject): WatchedAlarm => {
      const id = subject.id ? `${kind.id}/${subject.id}` : kind.id;
      const { priority, escalates = false, clearMs } = kind;
      const lifecycle = life.lifecycle(
        { priority, escalates, delayMs: subject.delayMs ?? kind.delayMs, clearMs },
        kept[id],
      );
      return {
        id,
        row,
        subject,
        life: lifecycle,
        due: kind.ofSafetyState ? "each-state" : kind.delayMs >= SWEEP_MS ? "each-sweep" : "always",
        told: { state: life.stateOf(lifecycle), occurrence: lifecycle.occurrence },
      };
    }),
  );
  const outputs = outputsOf(vessel, "monitor").map(() => 0);
  const board = createBoard(vessel, "monitor");
  return {
    vessel,
    board,
    alarms,
    startedMs: NaN,
    lastMs: NaN,
    sweptMs: -Infinity,
    powerLostMs: -Infinity,
    indicators: unknownIndicators(),
    judged: null,
    panel: createPanel(vessel),
    outputs,
    forSafety: [],
    events: [],
    answers: [],
  };
}

/** An alarm as it is published, with its time still a number. */
export function describeAlarm(alarm: WatchedAlarm): Omit<Alarm, "raisedAt"> & { raisedWallMs: number } {
  const { title, advice, clause } = CATALOGUE[alarm.row] as AlarmKind;
  const { occurrence, text, raisedWallMs } = alarm.life;
  const [priority, state] = [life.priorityOf(alarm.life), life.stateOf(alarm.life)];
  return {
    id: alarm.id,
    occurrence,
    priority,
    state,
    title,
    text,
    advice,
    unit: alarm.subject.unit,
    clause,
    raisedWallMs,
  };
}

/** What a bridge shows, in its order. */
export function raisedAlarms({ alarms }: Monitor): WatchedAlarm[] {
  return alarms.filter((alarm) => life.stateOf(alarm.life) !== "normal").sort(life.inListOrder);
}

/** What must outlive the process. */
export function alarmFacts({ alarms }: Monitor): Record<string, life.AlarmFacts> {
  const facts: Record<string, life.AlarmFacts> = {};
  for (const { id, life: lifecycle } of alarms) {
    const { occurrence, present, acknowledged, escalated, level, raisedWallMs, raisedOrder, text } = lifecycle;
    if (occurrence > 0)
      facts[id] = { occurrence, present, acknowledged, escalated, level, raisedWallMs, raisedOrder, text };
  }
  return facts;
}

function answer({ alarms }: Monitor, request: Request): string | null {
  if (request.command === "silence") {
    const named = alarms.filter(({ id }) => id === (request.alarm ?? id));
    for (const alarm of named) life.silence(alarm.life);
    return named.length > 0 ? null : `There is no alarm "${request.alarm}".`;
  }
  if (request.command !== "acknowledge") return "The monitor does not take this command.";
  const alarm = alarms.find(({ id }) => id === request.alarm);
  return alarm ? life.acknowledge(alarm.life, request.occurrence) : `There is no alarm "${request.alarm}".`;
}

function look(monitor: Monitor, peers: Peers, nowMs: number): Scene {
  const { vessel, board, panel } = monitor;
  if (blocked({ peers }, "power-lost")) monitor.powerLostMs = nowMs;
  const starting = nowMs - monitor.startedMs < STARTING_MS;
  const blackOut = nowMs - monitor.powerLostMs < RECOVERY_MS;
  return { vessel, peers, own: board.readings, disagreeing: disagreeing(board), panel, nowMs, starting, blackOut };
}

/** A reset that `safety` cannot hear is refused at once, and never kept for later. */
function takePresses(monitor: Monitor, { safety }: Peers): void {
  monitor.forSafety = [];
  for (const request of pressedRequests(monitor.panel, monitor.board.readings, monitor.alarms)) {
    if (request.command !== "reset") monitor.answers.push({ request, refusal: answer(monitor, request) });
    else if (safety) monitor.forSafety.push(request);
    else monitor.answers.push({ request, refusal: "The safety system is not heard." });
  }
}

export function stepMonitor(monitor: Monitor, { frame, requests, peers, wallMs }: MonitorInputs, nowMs: number): void {
  const elapsedMs = Math.min(LONGEST_STEP_MS, nowMs - monitor.lastMs || 0);
  if (Number.isNaN(monitor.startedMs)) monitor.startedMs = nowMs;
  monitor.lastMs = nowMs;
  monitor.events = [];
  stepBoard(monitor.board, frame, nowMs, elapsedMs);
  // Requests come first: they answer what the crew saw, and must not cover what this tick raises.
  monitor.answers = requests.map((request) => ({ request, refusal: answer(monitor, request) }));
  watchPanel(monitor.panel, frame.readBack, peers, nowMs);
  takePresses(monitor, peers);

  const scene = look(monitor, peers, nowMs);
  let sounding = false;
  let order: number | undefined;
  const sweep = nowMs - monitor.sweptMs >= SWEEP_MS;
  const newState = peers.safety !== monitor.judged;
  if (sweep) monitor.sweptMs = nowMs;
  monitor.judged = peers.safety;
  for (const alarm of monitor.alarms) {
    const due = sweep || alarm.due === "always" || (newState && alarm.due === "each-state");
    const atRest = alarm.told.state === "normal" && alarm.life.pendingMs === 0;
    if (!due && atRest) continue;
    const holds = (CONDITIONS[alarm.row] as AlarmKind["when"])(scene, alarm.subject);
    if (!holds && atRest) continue;
    const kind = CATALOGUE[alarm.row] as AlarmKind;
    const level = (holds && kind.level?.(scene, alarm.subject)) || 0;
    if (life.stepLifecycle(alarm.life, holds, level, elapsedMs)) {
      alarm.life.text = kind.text(scene, alarm.subject, monitor.vessel);
      alarm.life.raisedWallMs = wallMs;
      alarm.life.raisedOrder = order ??= 1 + Math.max(...monitor.alarms.map((each) => each.life.raisedOrder));
    }
    const state = life.stateOf(alarm.life);
    sounding ||= state === "unacknowledged";
    if (state === alarm.told.state && alarm.life.occurrence === alarm.told.occurrence) continue;
    alarm.told = { state, occurrence: alarm.life.occurrence };
    monitor.events.push({ type: "alarm", ...describeAlarm(alarm) });
  }
  if (sweep || monitor.events.length > 0) monitor.indicators = indicatorsOf(monitor.alarms, scene);
  const { alarms, indicators } = monitor;
  lightPanel(monitor.panel, { sounding, alarms, indicators, peers }, monitor.outputs, nowMs);
}
