import { parse } from "devalue";
import { createMonitor, type Monitor, stepMonitor } from "../alarms/monitor.js";
import { type Control, createControl, stepControl } from "../control/system.js";
import { controlView, type CoreView, monitorView, safetyView } from "../recording/ticks-decisions.js";
import type { StartInputs } from "../recording/ticks-header.js";
import { type HeardPeers, peerPlayer } from "../recording/ticks-peers.js";
import type { TickRecord } from "../recording/ticks-record.js";
import { createSafety, type Safety, stepSafety } from "../safety/system.js";
import { gaugesOf } from "../structure/assess.js";
import { createStructure, stepStructure, type Structure } from "../structure/live.js";
import type { Owner, Vessel } from "../vessel/schema.js";
import type { ReplayedCore } from "./recorded-types.js";

/** A role's core, fed from its recording. */
export interface CorePlayer extends CoreView {
  core: ReplayedCore;
  step(tick: TickRecord): void;
  /** For a tick that the snapshot has already taken. */
  pass(tick: TickRecord): void;
}

function safetyPlayer(safety: Safety): CorePlayer {
  return {
    ...safetyView(safety),
    core: { role: "safety", safety },
    step({ frame, happenings: { requests = [] }, heard, wallMs, nowMs }) {
      const { controlHeardMs } = heard as { controlHeardMs: number };
      stepSafety(safety, { frame, requests, controlHeardMs, wallMs }, nowMs);
    },
    pass() {},
  };
}

function controlPlayer(control: Control): CorePlayer {
  const { peers, play } = peerPlayer();
  return {
    ...controlView(control),
    core: { role: "control", control, peers },
    step({ frame, happenings: { requests = [] }, heard, nowMs }) {
      play(heard as HeardPeers);
      stepControl(control, { frame, requests, peers }, nowMs);
    },
    pass: ({ heard }) => play(heard as HeardPeers),
  };
}

function monitorPlayer(monitor: Monitor, structure: Structure, gauges: ReturnType<typeof gaugesOf>): CorePlayer {
  const { peers, play } = peerPlayer();
  return {
    ...monitorView(monitor, structure),
    core: { role: "monitor", monitor, structure, gauges, peers },
    step({ frame, happenings: { requests = [] }, heard, wallMs, nowMs }) {
      play(heard as HeardPeers);
      stepStructure(structure, gauges, monitor.board.readings, peers.readings, nowMs);
      stepMonitor(monitor, { frame, requests, peers, wallMs }, nowMs);
    },
    pass({ heard }) {
      play(heard as HeardPeers);
      monitor.judged = peers.safety;
    },
  };
}

/** The core as its role made it at start-up. */
export function startedCore(role: Owner, vessel: Vessel, startText: string): CorePlayer {
  const start = parse(startText) as StartInputs["safety"] & StartInputs["control"] & StartInputs["monitor"];
  if (role === "safety") return safetyPlayer(createSafety(vessel, start.latches, start.loadingCondition));
  if (role === "control") return controlPlayer(createControl(vessel, start.deployWhenArmed));
  const gauges = gaugesOf(vessel);
  const monitor = createMonitor(vessel, start.alarms, gauges);
  return monitorPlayer(monitor, createStructure(gauges, start.fatigue, monitor.board.readings), gauges);
}

export function restoredCore(role: Owner, vessel: Vessel, snapshot: Uint8Array): CorePlayer {
  const state: unknown = parse(new TextDecoder().decode(snapshot));
  if (role === "safety") return safetyPlayer(state as Safety);
  if (role === "control") return controlPlayer(state as Control);
  const { monitor, structure } = state as { monitor: Monitor; structure: Structure };
  return monitorPlayer(monitor, structure, gaugesOf(vessel));
}
