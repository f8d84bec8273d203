import { controlSignals, safetySignals } from "../history/state-signals.js";
import {
  alarmStateSchema,
  controlStateSchema,
  safetyStateSchema,
  signalsSchema,
  type Signals,
} from "../messages/payloads.js";
import type { FleetRecord, RollUp } from "./format.js";

/** Keeps each record well within its size, however many signals a vessel has. */
const SIGNALS_TO_A_RECORD = 500;
const MAX_SIGNALS_OF_A_TOPIC = 5000;
const MAX_TITLES_LENGTH = 2000;
/** Roles speak each second or oftener. */
const SILENT_AFTER_TICKS = 3;

/** What has been heard on one topic in one interval. */
interface Interval {
  role: string;
  index: number;
  /** Of its first sample. An interval that a restart splits thus gives two points, and both keep their peaks. */
  timeMs: number;
  values: Map<string, RollUp>;
  state?: FleetRecord;
  silentTicks: number;
}

export interface RollUps {
  /** Takes `signals/<role>` and the state topics, and passes over others. Throws for a malformed message. */
  receive(topic: string, payload: unknown): void;
  /** Call once a second. It finishes the intervals of roles that have gone silent. */
  tick(): void;
  finishAll(): void;
}

interface Heard {
  role: string;
  timeMs: number;
  values: Signals["values"];
  state?: FleetRecord;
}

function hearUnits(role: string, signals: Signals, units: Record<string, UnitState>): Heard {
  const timeMs = Date.parse(signals.time);
  const states = Object.entries(units).map(([id, { state, configuration, firstCause }]) => ({
    id,
    state,
    configuration,
    cause: firstCause,
  }));
  return { role, timeMs, values: signals.values, state: { kind: "units", role, timeMs, units: states } };
}

interface UnitState {
  state: string;
  configuration: string;
  firstCause?: string | null;
}

function hearAlarms(payload: unknown): Heard {
  const { time, alarms } = alarmStateSchema.parse(payload);
  const timeMs = Date.parse(time);
  const count = (priority: string): number => alarms.filter((alarm) => alarm.priority === priority).length;
  const titles = alarms.map(({ title, unit }) => (unit ? `${title} (${unit})` : title)).join("; ");
  const counts = { alarms: count("alarm"), warnings: count("warning"), cautions: count("caution") };
  const state: FleetRecord = { kind: "standing", timeMs, ...counts, titles: titles.slice(0, MAX_TITLES_LENGTH) };
  return { role: "monitor", timeMs, values: {}, state };
}

function hear(topic: string, payload: unknown): Heard | undefined {
  if (topic === "state/alarms") return hearAlarms(payload);
  if (topic === "state/safety") {
    const state = safetyStateSchema.parse(payload);
    return hearUnits("safety", safetySignals(state), state.units);
  }
  if (topic === "state/control") {
    const state = controlStateSchema.parse(payload);
    return hearUnits("control", controlSignals(state), state.units);
  }
  if (!topic.startsWith("signals/")) return undefined;
  const { time, values } = signalsSchema.parse(payload);
  return { role: topic.slice("signals/".length), timeMs: Date.parse(time), values };
}

function fold(rollUp: RollUp, { value, quality }: Signals["values"][string]): void {
  if (quality !== "good" || value === null) {
    rollUp[4] = quality === "good" ? "invalid" : quality;
    return;
  }
  rollUp[1] = value;
  rollUp[2] = Math.min(rollUp[2] ?? value, value);
  rollUp[3] = Math.max(rollUp[3] ?? value, value);
}

/** Folds what the roles publish into one roll-up of each signal, and one copy of each state, for each interval. */
export function rollUps(intervalS: number, keep: (record: FleetRecord) => void): RollUps {
  const intervals = new Map<string, Interval>();

  function finish(topic: string): void {
    const interval = intervals.get(topic);
    if (!interval) return;
    intervals.delete(topic);
    const { role, timeMs, state } = interval;
    const values = [...interval.values.values()];
    while (values.length > 0) keep({ kind: "signals", role, timeMs, values: values.splice(0, SIGNALS_TO_A_RECORD) });
    if (state) keep(state);
  }

  return {
    receive(topic, payload) {
      const heard = hear(topic, payload);
      if (!heard) return;
      const { role, timeMs } = heard;
      if (Number.isNaN(timeMs)) throw new Error("its time cannot be read");
      const index = Math.floor(timeMs / (1000 * intervalS));
      if (intervals.get(topic)?.index !== index) finish(topic);
      const interval: Interval = intervals.get(topic) ?? { role, index, timeMs, values: new Map(), silentTicks: 0 };
      intervals.set(topic, interval);
      interval.silentTicks = 0;
      interval.state = heard.state;
      for (const [name, reading] of Object.entries(heard.values)) {
        const rollUp = interval.values.get(name) ?? [name, null, null, null];
        if (interval.values.set(name, rollUp).size > MAX_SIGNALS_OF_A_TOPIC) {
          interval.values.delete(name);
          throw new Error(`it has over ${MAX_SIGNALS_OF_A_TOPIC} signals`);
        }
        fold(rollUp, reading);
      }
    },
    tick() {
      for (const [topic, interval] of intervals) if (++interval.silentTicks > SILENT_AFTER_TICKS) finish(topic);
    },
    finishAll() {
      for (const topic of intervals.keys()) finish(topic);
    },
  };
}
