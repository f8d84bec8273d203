import { messageOf } from "../input-error.js";
import type { RoleEvent } from "../messages/payloads.js";
import { listSegments } from "../recording/segments-reader.js";
import { decodeHappenings } from "../recording/ticks-record.js";
import type { Owner } from "../vessel/schema.js";
import { dataFolderOf, openTickSegment, type Warn } from "./recorded-segments.js";

/** Every event from a time on, exactly as it was published, in order within each role. No core is run. */
export async function* recordedEvents(
  dataDir: string,
  sinceWallMs: number,
  warn: Warn = () => {},
): AsyncGenerator<{ role: Owner; event: RoleEvent }, void> {
  const { segments, warnings } = await listSegments(dataFolderOf(dataDir));
  for (const warning of warnings) warn(warning);
  for (const entry of segments) {
    // An event is stamped a little after the tick whose record holds it.
    const opened = entry.lastWallMs + 1000 >= sinceWallMs && (await openTickSegment(entry, warn));
    if (!opened) continue;
    try {
      for (const record of opened.segment.records()) {
        for (const event of decodeHappenings(record).published ?? [])
          if (Date.parse(event.time) >= sinceWallMs) yield { role: entry.role, event };
      }
    } catch (thrown) {
      warn(`${entry.path}: the rest of the segment is skipped: ${messageOf(thrown)}.`);
    }
    if (opened.segment.damage) warn(opened.segment.damage);
  }
}
