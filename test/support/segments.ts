import { onTestFinished } from "vitest";
import { listSegments, readSegment } from "../../src/recording/segments-reader.js";
import { openSegments } from "../../src/recording/segments-writer.js";
import { recordingSchema } from "../../src/vessel/recording-schema.js";

export const NOON = Date.parse("2026-03-01T12:00:00Z");

/** A writer whose snapshot is the number of records that it was offered before the segment began. */
export function recorder(dataDir, { role = "safety", settings = {}, ...more } = {}) {
  let offered = 0;
  const writer = openSegments({
    dataDir,
    role,
    settings: { ...recordingSchema.parse({}), ...settings },
    header: () => ({ json: { vessel: "Ærø" }, snapshot: Buffer.from(String(offered)) }),
    ...more,
  });
  onTestFinished(() => writer.close());
  function tick(wallMs, record: string | Uint8Array = `record ${offered}`) {
    if (writer.due(wallMs)) writer.begin(wallMs);
    writer.append(Buffer.from(record), wallMs);
    offered++;
  }
  return { writer, tick };
}

export async function readAll(dataDir, encoding = "utf8") {
  const { segments, warnings } = await listSegments(dataDir);
  const read = [];
  for (const entry of segments) {
    const segment = await readSegment(entry);
    const records = [...segment.records()].map((record) => Buffer.from(record).toString(encoding));
    if (segment.damage) warnings.push(segment.damage);
    read.push({ ...entry, header: segment.header, snapshot: segment.snapshot?.toString(), records });
  }
  return { segments: read, warnings, records: read.flatMap(({ records }) => records) };
}
