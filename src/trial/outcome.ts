import { z } from "zod";
import type { Line } from "./line.js";

const verdictSchema = z.enum(["pass", "fail", "open"]);

export const outcomeSchema = z.object({
  verdict: verdictSchema,
  /** Why it failed or is open; empty for a pass. */
  reason: z.string(),
  /** The signal, where it was seen. */
  signal: z.string().nullable(),
  /** In the simulator: from the injection to the signal. */
  signalAfterS: z.number().nullable(),
  responses: z.array(
    z.object({
      words: z.string(),
      seen: z.boolean(),
      measuredS: z.number().nullable(),
      allowedS: z.number().nullable(),
    }),
  ),
  time: z.string().nullable(),
  /** What the engineer says of the part that only a person sees. It never makes a pass. */
  word: z.enum(["satisfactory", "not satisfactory"]).optional(),
  remarks: z.array(z.string()).default([]),
  /** The attempts before this one. */
  earlier: z.array(z.object({ verdict: verdictSchema, reason: z.string() })).default([]),
});

export type Outcome = z.output<typeof outcomeSchema>;
export type Outcomes = Record<string, Outcome>;

export function unobserved(verdict: "fail" | "open", reason: string): Outcome {
  return { verdict, reason, signal: null, signalAfterS: null, responses: [], time: null, remarks: [], earlier: [] };
}

export const TRIAL_FORMAT = 1;

/** A whole trial, as `--json` prints it. */
export interface Trial {
  format: typeof TRIAL_FORMAT;
  vessel: { id: string; name: string; hash: string; illustrative: boolean };
  release: string;
  /** A rehearsal is the ship's procedure, followed on a demo. */
  against: "simulator" | "ship" | "rehearsal";
  /** Injected for the whole trial. */
  faults: string[];
  startedAt: string;
  endedAt: string;
  totals: Record<Outcome["verdict"], number>;
  lines: (Line & { outcome: Outcome })[];
}

/** Every line of the programme is in the record. One without an outcome is open. */
export function trialOf(head: Omit<Trial, "format" | "totals" | "lines">, all: Line[], outcomes: Outcomes): Trial {
  const lines = all.map((line) => ({ ...line, outcome: outcomes[line.id] ?? unobserved("open", "Not run.") }));
  const count = (verdict: string): number => lines.filter(({ outcome }) => outcome.verdict === verdict).length;
  const totals = { pass: count("pass"), fail: count("fail"), open: count("open") };
  return { format: TRIAL_FORMAT, ...head, totals, lines };
}
