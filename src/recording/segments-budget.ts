import { join } from "node:path";
import type { RecordingSettings } from "../vessel/recording-schema.js";
import type { Disk } from "./segments-disk.js";
import { type Named, nameOf, parseNames, RECORDING_ROLES, type RecordingRole } from "./segments-format.js";

const TRIPS_FOLDER = "trips";
/** Trips closer together than this share a mark. */
export const TRIP_MARK_MS = 10_000;
/** Bounds the work of a sweep. */
export const MAX_SEGMENTS = 10_000;
/** Each role's open segment, one more that `safety` may begin without a sweep, and one for their last blocks. */
const RESERVED_SEGMENTS = RECORDING_ROLES.length + 2;
/** A file takes whole blocks of the disk. */
const DISK_BLOCK_BYTES = 4096;

/** A segment is cut at this size, so the open ones are a small part of any budget. */
export const segmentBytes = ({ budgetMB }: RecordingSettings): number => Math.min((budgetMB * 1e6) / 32, 8e6);

/** The highest order so far, and the roles that have a segment of it. */
export async function latestBegun(disk: Disk, root: string): Promise<{ order: number; roles: RecordingRole[] }> {
  const latest = { order: 0, roles: [] as RecordingRole[] };
  for (const role of RECORDING_ROLES) {
    let order = 0;
    // Names mostly come sorted, so from the end hardly any need parsing.
    for (const name of (await disk.list(join(root, role))).reverse())
      if (parseInt(name, 10) > order) order = parseNames([name], "rec")[0]?.order ?? order;
    if (order > latest.order) Object.assign(latest, { order, roles: [role] });
    else if (order === latest.order) latest.roles.push(role);
  }
  return latest;
}

/** An empty file, whose order tells which segment each role was writing. */
export async function writeTripMark(disk: Disk, root: string, wallMs: number): Promise<void> {
  const folder = join(root, TRIPS_FOLDER);
  const path = join(folder, nameOf((await latestBegun(disk, root)).order, wallMs, "trip"));
  await disk.makeFolder(folder);
  try {
    await (await disk.create(path)).close();
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== "EEXIST") throw thrown;
  }
  await disk.syncFolder(folder);
}

/** How many of the segments, which are in order, had begun by `order`. */
function begunBy(segments: readonly Named[], order: number): number {
  let [low, high] = [0, segments.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((segments[middle]?.order ?? Infinity) <= order) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The first and the past-the-last of one role's segments around a moment. It walks outwards by order and adds up their
 * lengths. One that a clock step, a stop or a removal hides counts as nothing, which errs towards keeping.
 */
function around(segments: readonly Named[], moment: Named, settings: RecordingSettings): [number, number] {
  const reachMs = settings.aroundTripS * 1000 + TRIP_MARK_MS;
  const plausible = (ms: number): number => (ms > 0 && ms <= settings.segmentS * 1000 + TRIP_MARK_MS ? ms : 0);
  const startMs = (at: number): number => segments[at]?.wallMs ?? NaN;
  const lengthMs = (at: number): number => plausible(startMs(at + 1) - startMs(at));
  const next = begunBy(segments, moment.order);

  let from = Math.max(next - 1, 0);
  for (let ms = plausible(moment.wallMs - startMs(from)); from > 0 && ms < reachMs;) ms += lengthMs(--from);

  let to = next;
  const untilNextMs = startMs(next) - moment.wallMs;
  // Once the segment of the moment has gone, only the clock tells how near the oldest one is.
  let ms = next > 0 ? plausible(untilNextMs) : Math.abs(untilNextMs);
  while (to < segments.length && ms < reachMs) ms += lengthMs(to++);
  return [from, to];
}

interface Candidate {
  folder: string;
  name: string;
  order: number;
  bytes: number;
  kept: boolean;
}

/**
 * Removes segments until the budget holds with room for the open ones to grow: the oldest first, and those around a
 * trip last. A role sweeps for all, and they choose alike, so sweeps at the same time do no harm.
 */
export async function sweep(disk: Disk, root: string, settings: RecordingSettings): Promise<void> {
  const trips = parseNames(await disk.list(join(root, TRIPS_FOLDER)), "trip");
  const spent = new Set(trips);
  const candidates: Candidate[] = [];
  let excessBytes = RESERVED_SEGMENTS * segmentBytes(settings) - settings.budgetMB * 1e6;

  for (const role of RECORDING_ROLES) {
    const folder = join(root, role);
    const segments = parseNames(await disk.list(folder), "rec");
    const open = segments.at(-1);
    if (!open) continue;
    const kept = new Uint8Array(segments.length);
    // The present counts as a trip: else, on a disk full of old trips, the next one would have no lead-up.
    for (const moment of [...trips, open]) {
      const [from, to] = around(segments, moment, settings);
      kept.fill(1, from, to);
      if (to > from) spent.delete(moment);
    }
    for (const [at, { name, order }] of segments.entries()) {
      const size = await disk.size(join(folder, name));
      if (size === null) continue;
      const bytes = Math.ceil(size / DISK_BLOCK_BYTES) * DISK_BLOCK_BYTES;
      excessBytes += bytes;
      if (name !== open.name) candidates.push({ folder, name, order, bytes, kept: kept[at] === 1 });
    }
  }

  let excessFiles = candidates.length - MAX_SEGMENTS;
  candidates.sort((a, b) => Number(a.kept) - Number(b.kept) || a.order - b.order);
  for (const { folder, name, bytes } of candidates) {
    if (excessBytes <= 0 && excessFiles <= 0) break;
    await disk.remove(join(folder, name));
    excessBytes -= bytes;
    excessFiles--;
  }
  for (const { name } of spent) await disk.remove(join(root, TRIPS_FOLDER, name));
}
