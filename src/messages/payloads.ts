import { z } from "zod";
import { QUALITIES } from "../signals/reading.js";

/** Payloads that roles publish. A number that is not known is null. Later releases may add fields. */

const time = z.string();
const known = z.number().nullable();

export const statusSchema = z.object({ online: z.boolean(), version: z.string(), vesselHash: z.string() });

const linkHealthSchema = z.object({
  /** The device is answering or talking. */
  up: z.boolean(),
  /** Frames read, and frames or exchanges that were bad, since the role started. */
  received: z.number(),
  errors: z.number(),
  lastFault: z.string().nullable(),
  /** Frames a second over the last few seconds, and for a polled device the time that it takes to answer. */
  rateHz: known.optional(),
  latencyMs: known.optional(),
  /** How often a panel's board has been seen to reset. */
  restarts: z.number().optional(),
});

export const signalsSchema = z.object({
  time,
  /** By channel (voted), by derived value, and by sensor as `<device>/<channel>`. */
  values: z.record(z.string(), z.object({ value: known, quality: z.enum(QUALITIES) })),
  /** By device. */
  links: z.record(z.string(), linkHealthSchema).default({}),
});

const actionSchema = z.enum(["none", "reduce", "secure", "release"]);

const safetyUnitSchema = z.object({
  state: z.enum(["starting", "armed", "securing", "secured", "released", "failed"]),
  action: actionSchema,
  permit: z.boolean(),
  /** A sentence on why the present action was taken. */
  reason: z.string().nullable().optional(),
  /** The cause that set the latch; null while there is no latch. */
  firstCause: z.string().nullable(),
  /** The first cause in full: when it tripped, the figures, and a sentence for the crew. */
  trip: z.object({ time: time.nullable(), value: known, limit: known, text: z.string() }).nullable(),
  /** The causes that stand now. */
  causes: z.array(z.string()),
  /** Those of them that call for more than a reduction, and so block a reset. */
  blocking: z.array(z.string()),
  /** Counts the latches set since `safety` started, so that even one that was reset at once is seen. */
  trips: z.number(),
  /** The steps of securing, in order. `held` waits for an interlock, and `stuck` ran out of time. */
  steps: z
    .array(
      z.object({ id: z.string(), name: z.string(), state: z.enum(["waiting", "moving", "held", "stuck", "done"]) }),
    )
    .default([]),
  /** What forbids tilting now. */
  interlock: z.enum(["wind", "roll", "deck"]).nullable().default(null),
  overrides: z
    .array(z.object({ cause: z.string(), user: z.string(), reason: z.string(), leftS: z.number() }))
    .default([]),
  /** Of the most loaded part; 1 is the rule's permissible load. */
  utilisation: known,
  parts: z.record(z.string(), known),
  levels: z.object({ warn: z.number(), reduce: z.number(), secure: z.number(), release: z.number() }),
  /** The configuration that the unit's own sensors show, its gust limit, and the gust at which the unit is secured. */
  configuration: z.string(),
  windLimitMps: z.number(),
  secureWindMps: z.number(),
});

export const safetyStateSchema = z.object({
  time,
  units: z.record(z.string(), safetyUnitSchema),
  heelLimitDeg: z.number(),
  /** Null until one is selected; the strictest limits of all hold meanwhile. */
  loadingCondition: z.string().nullable().default(null),
  /** Channels whose redundant sensors have disagreed for a while. */
  disagreeing: z.array(z.string()),
});

/** The live use of each monitored part. `lifeUsed` is Miner's sum: 1 is the whole fatigue life. */
export const structureStateSchema = z.object({
  time,
  parts: z.record(
    z.string(),
    z.object({
      name: z.string(),
      group: z.string(),
      clause: z.string(),
      utilisation: known,
      peak: known,
      lifeUsed: known,
      cycles: known,
    }),
  ),
});

export const modeSchema = z.enum(["automatic", "remote", "local"]);

export const operationSchema = z.enum(["sea", "manoeuvring", "harbour"]);
/** What the wind's power is spent on, or `off` for an engine that follows its telegraph alone. */
export const sharingSchema = z.enum(["fuel", "time", "off"]);

const controlUnitSchema = z.object({
  /** `standby` is deployed, but waiting for a wind that pays. */
  state: z.enum(["stowed", "standby", "running", "stowing"]),
  configuration: z.string(),
  /** What the drive is told. */
  orderPercent: known.default(null),
  orderAngleDeg: known.default(null),
  /** Estimates from the rig's model. Net power is the engine power saved, less drive power. */
  thrustKN: known,
  netPowerKW: known,
});

export const controlStateSchema = z.object({
  time,
  mode: modeSchema,
  station: z.string(),
  operation: operationSchema.default("sea"),
  sharing: sharingSchema.default("fuel"),
  crashStop: z.boolean().default(false),
  /** Power is being shared: `sharing` is not off, in automatic mode at sea, with the engine wired for it. */
  sharingInService: z.boolean().default(false),
  /** What power sharing takes off the engine, in per cent of its rated power. */
  engineEasePercent: known.default(null),
  standbyPump: z.boolean().default(false),
  lastOrder: z.object({ user: z.string(), command: z.string(), unit: z.string().nullable() }).nullable().default(null),
  /** The strongest gust to expect soon, and when the present configuration's limit will be reached, if it will. */
  expectedGustMps: known.default(null),
  timeToLimitS: known.default(null),
  advice: z.string().default(""),
  units: z.record(z.string(), controlUnitSchema),
});

const alarmSchema = z.object({
  id: z.string(),
  /** Counts up each time this alarm is raised or made worse. An acknowledgement names the occurrence it answers. */
  occurrence: z.number(),
  priority: z.enum(["alarm", "warning", "caution"]),
  /** `rectified` is gone but not yet acknowledged. A caution is only ever `active`. `normal` appears in events alone. */
  state: z.enum(["unacknowledged", "silenced", "acknowledged", "rectified", "active", "normal"]),
  title: z.string(),
  text: z.string(),
  advice: z.string(),
  unit: z.string().nullable(),
  clause: z.string(),
  raisedAt: time,
});

const indicator = z.enum(["normal", "failure", "unknown"]).default("unknown");
const indicatorsSchema = z.object({ control: indicator, power: indicator, stability: indicator });

/** The alarms in the order that a bridge shows them, and the indicators of NR206 Sec 7 [5.2.3]. */
export const alarmStateSchema = z.object({
  time,
  alarms: z.array(alarmSchema),
  indicators: indicatorsSchema.prefault({}),
});

/**
 * `sequence` counts from 1 in each `run` of the role, so role, run and sequence name an event once. Types:
 * `started`, `action`, `state`, `request` and `alarm` (which carries the alarm's fields).
 */
export const eventSchema = z.looseObject({ time, run: z.string(), sequence: z.number(), type: z.string() });

export const responseSchema = z.object({
  id: z.union([z.string(), z.number()]).nullable(),
  ok: z.boolean(),
  reason: z.string().nullable(),
});

export type Status = z.output<typeof statusSchema>;
export type LinkHealth = z.output<typeof linkHealthSchema>;
export type Signals = z.output<typeof signalsSchema>;
export type Action = z.output<typeof actionSchema>;
export type SafetyUnit = z.output<typeof safetyUnitSchema>;
export type SafetyState = z.output<typeof safetyStateSchema>;
export type StructureState = z.output<typeof structureStateSchema>;
export type Mode = z.output<typeof modeSchema>;
export type ControlUnit = z.output<typeof controlUnitSchema>;
export type ControlState = z.output<typeof controlStateSchema>;
export type Alarm = z.output<typeof alarmSchema>;
export type Indicators = z.output<typeof indicatorsSchema>;
export type AlarmState = z.output<typeof alarmStateSchema>;
export type RoleEvent = z.output<typeof eventSchema>;
export type Response = z.output<typeof responseSchema>;

/** An event as a core gives it, before its role adds the time and the sequence. */
export type CoreEvent = { type: string } & Record<string, unknown>;
