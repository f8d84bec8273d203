import { VERSION } from "../files/package.js";
import { InputError } from "../input-error.js";
import { isoTime } from "../messages/values.js";
import { RECORDING_ROLES } from "../recording/segments-format.js";
import { listSegments, type SegmentEntry } from "../recording/segments-reader.js";
import type { TicksHeader } from "../recording/ticks-header.js";
import type { Owner } from "../vessel/schema.js";
import { Comparer } from "./recorded-comparison.js";
import { overlaps, RoleReplay } from "./recorded-role.js";
import { dataFolderOf, openTickSegment, vesselOf, type Warn } from "./recorded-segments.js";
import type { Recorded, RecordedTick, Span } from "./recorded-types.js";

export { recordedEvents } from "./recorded-events.js";
export { isRecording } from "./recorded-segments.js";
export type { Comparison, Recorded, RecordedTick, Span } from "./recorded-types.js";

/** The folder, or the span that was asked of it, holds no tick that can be read. */
export class NothingRecorded extends InputError {
  constructor(
    message: string,
    readonly warnings: string[],
  ) {
    super(message);
  }
}

function extentOf(entries: SegmentEntry[]): Required<Span> {
  return {
    fromMs: entries.reduce((first, { firstWallMs }) => Math.min(first, firstWallMs), Infinity),
    toMs: entries.reduce((last, { lastWallMs }) => Math.max(last, lastWallMs), -Infinity),
  };
}

/** When the oldest segment that is kept begins. Infinite where there is none. */
export async function recordingStartMs(dataDir: string): Promise<number> {
  return extentOf((await listSegments(dataFolderOf(dataDir))).segments).fromMs;
}

async function firstHeader(entries: SegmentEntry[], warn: Warn): Promise<TicksHeader | null> {
  for (const entry of entries) {
    const opened = await openTickSegment(entry, warn);
    if (opened) return opened.header;
  }
  return null;
}

async function* merged(roles: RoleReplay[]): AsyncGenerator<RecordedTick[], void> {
  for (const role of roles) await role.advance();
  for (;;) {
    let next: RoleReplay | undefined;
    for (const role of roles) {
      const earliest = role.head && role.head.wallMs < (next?.head?.wallMs ?? Infinity);
      if (earliest && !roles.some((other) => role.waitsFor(other))) next = role;
    }
    if (!next) return;
    const tick = next.play();
    if (tick) yield [tick];
    const reading = next.advance();
    if (reading) await reading;
  }
}

/** Takes a data folder or its `recordings`. Of a running ship, it gives what was on the disk when it was opened. */
export async function openRecorded(dataDir: string, asked: Span = {}): Promise<Recorded> {
  const { segments, warnings } = await listSegments(dataFolderOf(dataDir));
  const warn: Warn = (warning) => void (warnings.includes(warning) || warnings.push(warning));
  const { fromMs = -Infinity, toMs = Infinity } = asked;
  const wanted = segments.filter((entry) => overlaps(entry, { fromMs, toMs }));
  const header = await firstHeader(wanted, warn);
  if (!header) {
    const all = extentOf(segments);
    const why =
      wanted.length === segments.length
        ? "it holds no recording that can be read. Give the folder that `run` or `demo` had as --data."
        : `nothing can be read for that time. The recording runs from ${isoTime(all.fromMs)} to ${isoTime(all.toMs)}.`;
    throw new NothingRecorded(`${dataDir}: ${why}`, warnings);
  }
  if (header.version !== VERSION)
    warn(`Reefline ${header.version} recorded this, and ${VERSION} replays it. A difference may come from that.`);

  const extent = extentOf(wanted);
  const span = { fromMs: Math.max(fromMs, extent.fromMs), toMs: Math.min(toMs, extent.toMs) };
  let comparer = new Comparer();
  return {
    vessel: vesselOf(header),
    vesselText: header.vesselText,
    firstWallMs: span.fromMs,
    lastWallMs: span.toMs,
    warnings,
    ticks() {
      comparer = new Comparer();
      const own = (role: Owner): SegmentEntry[] => segments.filter((entry) => entry.role === role);
      return merged(RECORDING_ROLES.map((role) => new RoleReplay(role, own(role), span, comparer, warn)));
    },
    comparison: () => comparer.result,
  };
}
