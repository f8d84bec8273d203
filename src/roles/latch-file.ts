import { join } from "node:path";
import { z } from "zod";
import { readStateFile, type StateFile, stateFile } from "../files/state-file.js";
import { type DatedLatch, restartLatches } from "../safety/system.js";

export const LATCH_FORMAT = 1;

/** JSON writes NaN as null. */
const figure = z
  .number()
  .nullable()
  .transform((value) => value ?? NaN);

export const latchFilePath = (dataDir: string): string => join(dataDir, "safety-latch.json");

export const latchFileSchema = z.object({
  format: z.literal(LATCH_FORMAT),
  /** False from before the first permit until an orderly stop. */
  clean: z.boolean(),
  loadingCondition: z.string().nullable().default(null),
  /** Every unit showed its safe position at that orderly stop. */
  secured: z.boolean().default(false),
  vesselHash: z.string().optional(),
  units: z.record(
    z.string(),
    z.object({
      action: z.enum(["secure", "release"]),
      first: z.object({ cause: z.string(), value: figure, limit: figure }),
      wallMs: figure,
    }),
  ),
});

export interface LatchFile extends Omit<StateFile, "save"> {
  /** What the units start with. */
  latches: Record<string, DatedLatch>;
  loadingCondition: string | null;
  /** Why the file could not be trusted. */
  fault: string | null;
  save(latches: Record<string, DatedLatch>, clean: boolean, loadingCondition: string | null, secured?: boolean): void;
}

/**
 * Marks the file as in use before any permit is given. A latch that had not reached the disk at a crash is then still
 * covered: after any unclean stop, and wherever the file cannot be read or written, every unit comes up latched. So it
 * does under another vessel file, in which a latched unit may have another name.
 */
export async function openLatchFile(
  dataDir: string,
  unitIds: string[],
  wallMs: number,
  vesselHash?: string,
): Promise<LatchFile> {
  const path = latchFilePath(dataDir);
  const stored = readStateFile(path, latchFileSchema);
  const kept: Record<string, DatedLatch> = stored.found === "data" ? stored.data.units : {};
  const file = stateFile(path);
  const save: LatchFile["save"] = (units, clean, loadingCondition, secured = false) =>
    file.save({ format: LATCH_FORMAT, clean, secured, vesselHash, loadingCondition, units });
  const loadingCondition = stored.found === "data" ? stored.data.loadingCondition : null;

  save(kept, false, loadingCondition);
  const marked = await file.flush();
  const trusted = marked && (stored.found === "nothing" || (stored.found === "data" && stored.data.clean));
  const changed = stored.found === "data" && (stored.data.vesselHash ?? vesselHash) !== vesselHash;
  const cause = trusted ? "vessel-changed" : "safety-restart";
  const latches = trusted && !changed ? kept : restartLatches(kept, unitIds, wallMs, cause);
  return {
    ...file,
    latches,
    loadingCondition,
    save,
    fault: stored.found === "damage" ? stored.why : file.health().lastFault,
  };
}
