import { RuleRangeError } from "../rules/formula.js";
import { repeatedIds } from "./consistency.js";
import { listed, type Problem, suggestion } from "./problems.js";
import type { Unit, Vessel } from "./schema.js";
import { heelingCases } from "./stability-limits.js";
import type { LoadingCondition, Stability } from "./stability-schema.js";
import { shipConfigurations } from "./windage.js";

type Path = Problem["path"];

const UPRIGHT_GZ_M = 0.005;

function* conditionProblems(
  vessel: Vessel,
  stability: Stability,
  condition: LoadingCondition,
  path: Path,
): Generator<Problem> {
  if ((condition.gz[0]?.gzM ?? 0) > UPRIGHT_GZ_M && condition.gz[0]?.heelDeg === 0) {
    const message = "has a righting lever when upright, which holds for one side only. Give the weaker side's curve.";
    yield { path: [...path, "gz"], message };
  }
  // The controller takes its limits from these figures, so a condition that gives none is refused here.
  try {
    heelingCases(vessel, stability, condition);
  } catch (thrown) {
    if (!(thrown instanceof RuleRangeError)) throw thrown;
    yield { path, message: `gives no wind limit. ${thrown.message}` };
  }
}

function* stabilityProblems(vessel: Vessel, stability: Stability): Generator<Problem> {
  yield* repeatedIds(stability.conditions, ["stability", "conditions"]);
  const ids = shipConfigurations(vessel).map(({ id }) => id);
  if (stability.configurations.map(({ id }) => id).join() !== ids.join()) {
    const wanted = ids.length > 0 ? `List ${listed(ids, "and")}, in that order.` : "With no units, list none.";
    yield { path: ["stability", "configurations"], message: `must match the manual's. ${wanted}` };
  }
  for (const [index, condition] of stability.conditions.entries()) {
    yield* conditionProblems(vessel, stability, condition, ["stability", "conditions", index]);
  }
}

function* foundationProblems({ foundation, parts }: Unit, path: Path): Generator<Problem> {
  if (!foundation) return;
  const part = parts.find(({ id }) => id === foundation.part);
  if (!part) {
    const remedy = suggestion(
      foundation.part,
      parts.map(({ id }) => id),
    );
    yield { path: [...path, "part"], message: `"${foundation.part}" is no part of this unit. ${remedy}` };
    return;
  }
  const keys = ["designMomentKNm", "designLoadKN"] as const;
  const [needed, other] = part.kind === "steel-tube" ? keys : ([keys[1], keys[0]] as const);
  if (foundation[other] !== undefined) {
    yield { path: [...path, other], atKey: true, message: `does not suit a ${part.kind}. Give ${needed}.` };
  } else if (foundation[needed] === undefined) {
    yield { path: [...path, needed], message: `this is missing. Add the load in "${part.id}" at these stresses.` };
  }
}

/** What is wrong between the stability and foundation blocks and the rest of a vessel file. */
export function* baseShipProblems(vessel: Vessel): Generator<Problem> {
  if (vessel.stability) yield* stabilityProblems(vessel, vessel.stability);
  for (const [index, unit] of vessel.units.entries()) yield* foundationProblems(unit, ["units", index, "foundation"]);
}
