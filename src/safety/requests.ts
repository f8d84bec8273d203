import type { Request } from "../messages/requests.js";
import { addressed, noSuchUnit } from "../vessel/addressing.js";
import { CAUSES, overridable } from "./causes.js";
import { reset, trip } from "./machine.js";
import type { GuardedUnit, Safety } from "./system.js";
import { CAUSE_NAMES } from "./wording.js";

type Of<Name> = Extract<Request, { command: Name }>;

function resetUnits(units: GuardedUnit[]): string | null {
  const refused = new Map<string, string[]>();
  for (const { machine, name } of units) {
    const why = reset(machine)
      .map((cause) => `${CAUSE_NAMES[cause]} (${cause})`)
      .join(", ");
    if (why) refused.set(why, [...(refused.get(why) ?? []), name]);
  }
  return [...refused].map(([why, names]) => `${names.join(", ")} cannot be reset: ${why}.`).join(" ") || null;
}

function override(units: GuardedUnit[], request: Of<"override" | "end-override">): string | null {
  const { cause, user } = request;
  const allowed = [...new Set(CAUSES.filter(overridable).map(({ id }) => id))];
  if (!allowed.includes(cause)) return `"${cause}" cannot be overridden. These can: ${allowed.join(", ")}.`;
  for (const { machine } of units) {
    machine.overrides = machine.overrides.filter((other) => other.cause !== cause);
    if (request.command === "end-override") continue;
    machine.overrides.push({ cause, user, reason: request.reason, leftMs: 1000 * request.durationS });
  }
  return null;
}

function selectCondition(safety: Safety, { condition }: Of<"loading-condition">): string | null {
  const { conditions } = safety.limits;
  const chosen = conditions.find(({ id }) => id === condition);
  if (!chosen) return `There is no loading condition "${condition}". Use ${conditions.map(({ id }) => id).join(", ")}.`;
  safety.loading = chosen;
  safety.events.push({ type: "loading-condition", condition });
  return null;
}

/** Carries out a request, or gives the reason not to. */
export function answer(safety: Safety, request: Request): string | null {
  if (request.command === "loading-condition") return selectCondition(safety, request);
  const unit = "unit" in request ? request.unit : "all";
  const chosen = addressed(safety.units, unit);
  if (chosen.length === 0) return noSuchUnit(safety.units, unit);
  if (request.command === "reset") return resetUnits(chosen);
  if (request.command === "override" || request.command === "end-override") return override(chosen, request);
  if (request.command !== "stop") return "Safety does not take this command.";
  for (const { machine } of chosen) trip(machine, "secure", { cause: "stop-order", value: NaN, limit: NaN });
  return null;
}
