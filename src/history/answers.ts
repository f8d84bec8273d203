import { z } from "zod";
import { messageOf } from "../input-error.js";
import { QUERY_LIMITS, querySchema, type Query, type QueryAnswer } from "../messages/history-queries.js";
import type { HistoryReader } from "./history.js";

const addressedSchema = z.object({ id: z.string().max(64) });
/** For what surrounds the rows of an answer. */
const ENVELOPE_BYTES = 200;

const bytesOf = (json: unknown): number => Buffer.byteLength(JSON.stringify(json));

/** The first rows, as many as the limit and the size of an answer allow. */
function fitting<Row>(rows: Row[], limit: number): Row[] {
  let bytes = ENVELOPE_BYTES;
  return rows.slice(0, limit).filter((row) => (bytes += bytesOf(row) + 1) <= QUERY_LIMITS.answerBytes);
}

async function read(reader: HistoryReader, id: string, query: Query, abort: AbortSignal): Promise<QueryAnswer> {
  if (query.kind === "series") {
    const answer = { id, result: await reader.series(query, abort) };
    if (bytesOf(answer) <= QUERY_LIMITS.answerBytes) return answer;
    return { id, fault: "the answer is too large. Ask for fewer signals or points" };
  }
  // One row more shows whether any was left out.
  const limit = query.limit + 1;
  if (query.kind === "events") {
    const found = await reader.events({ ...query, limit }, abort);
    const events = fitting(found, query.limit);
    return { id, result: { events, more: events.length < found.length } };
  }
  const found = await reader.alarms({ ...query, limit }, abort);
  const alarms = fitting(found, query.limit);
  return { id, result: { alarms, more: alarms.length < found.length } };
}

/** Answers messages from `query/logger`, and never rejects. One without an id gets no answer. */
export function queryAnswerer(
  reader: () => HistoryReader | undefined,
  stopping: AbortSignal,
): (payload: unknown) => Promise<QueryAnswer | null> {
  let inFlight = 0;
  return async (payload) => {
    const id = addressedSchema.safeParse(payload).data?.id;
    if (id === undefined) return null;
    const query = querySchema.safeParse(payload).data;
    const store = reader();
    if (!query) return { id, fault: "the query is malformed or past a limit" };
    if (!store) return { id, fault: "its store is not open" };
    if (inFlight >= QUERY_LIMITS.inFlight) return { id, fault: "too many queries are under way" };
    inFlight++;
    try {
      return await read(store, id, query, AbortSignal.any([stopping, AbortSignal.timeout(QUERY_LIMITS.timeoutMs)]));
    } catch (thrown) {
      return { id, fault: messageOf(thrown) };
    } finally {
      inFlight--;
    }
  };
}
