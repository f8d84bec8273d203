import type { Check } from "../structure/check.js";
import { figure } from "./quantities.js";
import { columns } from "./table.js";
import { STATUS_WORDS, utilisationText, verdictOf, verdictText, worstFirst } from "./verdict.js";

const amount = (value: number | null): string => (value === null ? "–" : figure(value));

/** Every check, failures first, for a terminal. The reasons and the verdict come last, where the eye lands. */
export function checksText(checks: readonly Check[]): string {
  const ordered = worstFirst(checks);
  const verdict = verdictText(verdictOf(checks));
  if (ordered.length === 0) return verdict;
  const rows = ordered.map((check) => [
    STATUS_WORDS[check.status],
    check.id,
    amount(check.demand),
    amount(check.capacity),
    check.unit,
    utilisationText(check),
    check.clause,
  ]);
  const reasons = ordered
    .filter(({ status }) => status !== "pass")
    .map(({ status, subject, title, clause, note }) =>
      `  ${STATUS_WORDS[status]}: ${subject}: ${title} (${clause}). ${note ?? ""}`.trimEnd(),
    );
  const table = columns([["status", "check", "demand", "capacity", "unit", "utilisation", "clause"], ...rows]);
  return [`Rule checks\n${table}`, reasons.join("\n"), verdict].filter(Boolean).join("\n\n");
}
