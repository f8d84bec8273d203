import type { Command } from "../../src/messages/requests.js";
import type { Alarm } from "../../src/messages/payloads.js";
import type { AlertSentence } from "./sentences.js";

/** Gives the monitor an order, and settles with the reason for a refusal, or null. */
export type Submit = (command: Extract<Command, { command: "acknowledge" | "silence" }>) => Promise<string | null>;

/**
 * One family of sentences. It notes what the panel is owed and words it only when the line has room, so a slow line
 * gets each alert's latest state, and no backlog can grow beyond the number of alerts.
 */
export interface Reporter {
  /** The raised alarms, in the order that a bridge shows them. */
  follow(alarms: readonly Alarm[], wallMs: number): void;
  hear(sentence: AlertSentence): void;
  /** The next message about a change or in answer to a command. */
  news(): AlertSentence[] | undefined;
  /** Starts the periodic list, unless the last one is still going out. */
  startList(): void;
  listed(): AlertSentence[] | undefined;
  /** The panel may have missed anything. */
  repeat(): void;
}

/** Takes the oldest member out. */
export function takeFirst<T>(owed: Set<T>): T | undefined {
  const [first] = owed;
  if (first !== undefined) owed.delete(first);
  return first;
}
