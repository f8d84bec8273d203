import { write } from "node:fs";
import { type Logger, pino } from "pino";

const MAX_WAITING_BYTES = 64 * 1024;

interface Line {
  level: number;
  time: string;
  msg?: string;
  event?: Record<string, unknown>;
}

/** The events that someone at a terminal wants to see, in words. */
function eventText(event: Record<string, unknown>): string | undefined {
  const { type, unit, state, text } = event;
  if (type === "action") return event.action === "none" ? undefined : `${unit}: ${event.action}. ${text}`;
  if (type === "state")
    return `${unit}: ${state}${event.configuration ? `, ${event.configuration} configuration` : ""}`;
  if (type === "request")
    return `${event.user}: ${event.command} ${event.ok ? "accepted" : `refused. ${event.reason}`}`;
  const raised = type === "alarm" && (state === "unacknowledged" || state === "active");
  return raised ? `${String(event.priority).toUpperCase()} ${event.title}: ${text}` : undefined;
}

function readable(role: string, json: string): string {
  const { time, msg, event } = JSON.parse(json) as Line;
  const text = event ? eventText(event) : msg;
  return text ? `${time.slice(11, 19)} ${role.padEnd(7)} ${text.replace(/\p{Cc}/gu, " ")}\n` : "";
}

/**
 * A log on standard error that never blocks its role: writes go through the thread pool, one at a time, and lines are
 * dropped and counted while too many wait. REEFLINE_LOG=json gives JSON lines, and REEFLINE_LOG=off nothing.
 */
export function openLog(role: string): { log: Logger; drained(): Promise<void> } {
  const asJson = process.env.REEFLINE_LOG === "json";
  let waiting = "";
  let writing: Promise<void> | null = null;
  let dropped = 0;

  async function drain(): Promise<void> {
    while (waiting) {
      const text = dropped > 0 ? `${waiting}${role}: ${dropped} log lines were dropped\n` : waiting;
      [waiting, dropped] = ["", 0];
      await new Promise((done) => write(2, text, done));
    }
    writing = null;
  }

  function take(json: string): void {
    if (process.env.REEFLINE_LOG === "off") return;
    if (waiting.length > MAX_WAITING_BYTES) dropped++;
    else waiting += asJson ? json : readable(role, json);
    if (waiting) writing ??= drain();
  }

  const log = pino({ base: { role }, timestamp: pino.stdTimeFunctions.isoTime }, { write: take });
  return { log, drained: async () => void (await writing) };
}
