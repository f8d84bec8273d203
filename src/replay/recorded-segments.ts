import { existsSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { z } from "zod";
import { InputError } from "../input-error.js";
import { RECORDINGS_FOLDER } from "../recording/segments-format.js";
import { readSegment, type Segment, type SegmentEntry } from "../recording/segments-reader.js";
import { TICKS_FORMAT, type TicksHeader } from "../recording/ticks-header.js";
import { type Vessel, vesselSchema } from "../vessel/schema.js";

export type Warn = (warning: string) => void;

const headerSchema = z.object({
  ticksFormat: z.int(),
  version: z.string(),
  shape: z.string(),
  vessel: z.looseObject({ id: z.string() }),
  vesselText: z.string().nullable(),
  vesselHash: z.string(),
  start: z.string(),
  outputs: z.array(z.string()),
  firstTick: z.int().min(0),
  snapshotTicks: z.int().min(0),
});

/** A folder is taken for a recording, and a file for a foreign log. */
export const isRecording = (path: string): boolean => existsSync(path) && statSync(path).isDirectory();

/** The data folder, given that or the folder of recordings in it. */
export function dataFolderOf(path: string): string {
  const isInner = basename(resolve(path)) === RECORDINGS_FOLDER && !existsSync(join(path, RECORDINGS_FOLDER));
  return isInner ? dirname(resolve(path)) : path;
}

export interface TickSegment {
  entry: SegmentEntry;
  header: TicksHeader;
  segment: Segment;
}

/** Null for one that cannot be used. Throws an InputError at a newer format. */
export async function openTickSegment(entry: SegmentEntry, warn: Warn): Promise<TickSegment | null> {
  const segment = await readSegment(entry);
  if (!segment.snapshot) {
    if (segment.damage) warn(segment.damage);
    return null;
  }
  const format = (segment.header as Partial<TicksHeader> | null)?.ticksFormat ?? 0;
  if (format > TICKS_FORMAT) {
    throw new InputError(
      `${entry.path}: its ticks have format ${format}, and this release reads up to ${TICKS_FORMAT}. Use a newer Reefline.`,
    );
  }
  if (headerSchema.safeParse(segment.header).success) return { entry, header: segment.header as TicksHeader, segment };
  warn(`${entry.path}: the segment is skipped: its header is not that of recorded ticks.`);
  return null;
}

/** A setting that the recording's release did not have takes its default. */
export function vesselOf({ vessel }: TicksHeader): Vessel {
  return vesselSchema.safeParse(vessel).data ?? vessel;
}
