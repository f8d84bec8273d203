import type { Check } from "../structure/check.js";

export interface Verdict {
  /** `incomplete`: nothing fails, but something is not assessed, or there is nothing to check. */
  result: "pass" | "fail" | "incomplete";
  total: number;
  passed: number;
  failed: number;
  notAssessed: number;
}

export const STATUS_WORDS = { pass: "pass", fail: "FAIL", "not-assessed": "not assessed" } as const;

export function verdictOf(checks: readonly Check[]): Verdict {
  const count = (wanted: Check["status"]): number => checks.filter(({ status }) => status === wanted).length;
  const [passed, failed, notAssessed] = [count("pass"), count("fail"), count("not-assessed")];
  const result = failed > 0 ? "fail" : notAssessed > 0 || passed === 0 ? "incomplete" : "pass";
  return { result, total: checks.length, passed, failed, notAssessed };
}

/** It always says how many checks are not assessed. */
export function verdictText({ result, total, passed, failed, notAssessed }: Verdict): string {
  if (total === 0) return "Nothing is assessed: the file describes no part that a rule check applies to.";
  const word = { pass: "Pass", fail: "FAIL", incomplete: "Incomplete" }[result];
  return `${word}: of ${total} check${total === 1 ? "" : "s"}, ${failed} failed, ${passed} passed, ${notAssessed} not assessed.`;
}

/** Failures, then what is not assessed, then passes; the highest utilisation first in each. */
export function worstFirst(checks: readonly Check[]): Check[] {
  const rank = ({ status }: Check): number => ["fail", "not-assessed", "pass"].indexOf(status);
  const load = ({ status, utilisation }: Check): number => utilisation ?? (status === "fail" ? Number.MAX_VALUE : 0);
  return checks.toSorted((a, b) => rank(a) - rank(b) || load(b) - load(a));
}

/** To three places. A failure never rounds down to 1.000. */
export function utilisationText({ status, utilisation }: Check): string {
  if (utilisation === null) return "–";
  if (utilisation > 999) return "> 999";
  return (status === "fail" && utilisation >= 1 ? Math.max(utilisation, 1.001) : utilisation).toFixed(3);
}
