import { join } from "node:path";
import { z } from "zod";
import type { AlarmFacts } from "../alarms/lifecycle.js";
import { readStateFile, stateFile } from "../files/state-file.js";
import type { LinkHealth } from "../messages/payloads.js";
import type { FatigueCount } from "../structure/live.js";

const ALARM_FORMAT = 1;
const FATIGUE_FORMAT = 1;

const factsSchema = z.object({
  occurrence: z.int(),
  present: z.boolean(),
  acknowledged: z.boolean(),
  escalated: z.boolean(),
  level: z.number(),
  raisedWallMs: z.number(),
  raisedOrder: z.int().default(0),
  text: z.string(),
});
const alarmSchema = z.object({ format: z.literal(ALARM_FORMAT), alarms: z.record(z.string(), factsSchema) });

const countSchema = z.object({
  rainflow: z.object({ gate: z.number(), points: z.array(z.number()), forced: z.number() }),
  damage: z.number(),
  cycles: z.number(),
  peak: z.number(),
});
const fatigueSchema = z.object({ format: z.literal(FATIGUE_FORMAT), parts: z.record(z.string(), countSchema) });

/** What the monitor keeps across restarts. */
export interface MonitorFiles {
  alarms: Record<string, AlarmFacts>;
  fatigue: Record<string, FatigueCount>;
  faults: string[];
  saveAlarms(alarms: Record<string, AlarmFacts>): void;
  /** The counts of parts that have left the vessel file are kept. */
  saveFatigue(parts: Record<string, FatigueCount>): void;
  health(): Record<string, LinkHealth>;
  flush(): Promise<unknown>;
}

export function openMonitorFiles(dataDir: string): MonitorFiles {
  const [alarmPath, fatiguePath] = [join(dataDir, "alarm-state.json"), join(dataDir, "fatigue.json")];
  const [storedAlarms, storedFatigue] = [
    readStateFile(alarmPath, alarmSchema),
    readStateFile(fatiguePath, fatigueSchema),
  ];
  const [alarmFile, fatigueFile] = [stateFile(alarmPath), stateFile(fatiguePath)];
  const fatigue = storedFatigue.found === "data" ? storedFatigue.data.parts : {};
  // Counts that were lost must not pass for new parts, so the file shows as faulty until the monitor next starts.
  const lost =
    storedFatigue.found === "damage"
      ? { up: false, lastFault: `${storedFatigue.why}. Counting starts from nothing.` }
      : {};
  return {
    alarms: storedAlarms.found === "data" ? storedAlarms.data.alarms : {},
    fatigue,
    faults: [storedAlarms, storedFatigue].flatMap((stored) => (stored.found === "damage" ? stored.why : [])),
    saveAlarms: (alarms) => alarmFile.save({ format: ALARM_FORMAT, alarms }),
    saveFatigue: (parts) => fatigueFile.save({ format: FATIGUE_FORMAT, parts: { ...fatigue, ...parts } }),
    health: () => ({ "alarm-file": alarmFile.health(), "fatigue-file": { ...fatigueFile.health(), ...lost } }),
    flush: () => Promise.all([alarmFile.flush(), fatigueFile.flush()]),
  };
}
