import type { Monitor } from "../alarms/monitor.js";
import type { Control } from "../control/system.js";
import type { Safety } from "../safety/system.js";
import type { Structure } from "../structure/live.js";
import type { Happenings, TickRecord } from "./ticks-record.js";

/** All that a core decided at one tick. */
export type Decisions = Pick<TickRecord, "outputs" | "states"> & Pick<Happenings, "events" | "answers" | "forSafety">;

/** What the recorder and the replay need to know of a role's core. */
export interface CoreView {
  decisions(): Decisions;
  /** The whole of its state, with no part of its inputs. */
  state(): object;
}

export function safetyView(safety: Safety): CoreView {
  const names = safety.units.map(({ id }) => [`${id}.state`, `${id}.action`, `${id}.firstCause`] as const);
  const states: Decisions["states"] = {};
  return {
    decisions() {
      states.loadingCondition = safety.loading.id;
      safety.units.forEach(({ machine }, at) => {
        const name = names[at] as (typeof names)[number];
        states[name[0]] = machine.state;
        states[name[1]] = machine.action;
        states[name[2]] = machine.latch?.first.cause ?? null;
      });
      return { outputs: safety.outputs, states, events: safety.events, answers: safety.answers };
    },
    state: () => safety,
  };
}

export function controlView(control: Control): CoreView {
  return {
    decisions() {
      const { mode, station, operation, sharing, crashStop, outputs, events, answers } = control;
      const states: Decisions["states"] = { mode, station, operation, sharing, crashStop };
      for (const { id, state, configurations, reef } of control.units) {
        states[`${id}.state`] = state;
        states[`${id}.configuration`] = configurations[reef]?.id ?? null;
      }
      return { outputs, states, events, answers };
    },
    state: () => ({ ...control, situation: { ...control.situation, readings: {} } }),
  };
}

export function monitorView(monitor: Monitor, structure: Structure): CoreView {
  return {
    decisions() {
      const { outputs, indicators, events, answers, forSafety } = monitor;
      return { outputs, states: indicators, events, answers, forSafety };
    },
    state: () => ({ monitor: { ...monitor, judged: null }, structure }),
  };
}
