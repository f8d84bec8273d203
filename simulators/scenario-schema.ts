import { z } from "zod";
import { messageOf } from "../src/input-error.js";
import { commandSchema } from "../src/messages/requests.js";
import { type Problem, suggestion } from "../src/vessel/problems.js";
import { checkedConditions } from "./conditions.js";

export const SCENARIO_FORMAT = 1;
const LONGEST_S = 86_400;

const seconds = z.number().min(0).max(LONGEST_S);
const word = z.string().min(1).max(200);
const role = z.enum(["safety", "control", "monitor", "hub"]);
const state = z.enum(["starting", "armed", "securing", "secured", "released", "failed"]);

const stepSchema = z.strictObject({
  atS: seconds,
  overS: seconds.optional(),
  set: z.record(word, z.number()).optional(),
  faults: z.record(word, z.boolean()).optional(),
  gust: z.strictObject({ intensity: z.number().positive().max(0.5) }).optional(),
  order: commandSchema.optional(),
  freeze: role.optional(),
  thaw: role.optional(),
  restart: role.exclude(["hub"]).optional(),
});

const expectationSchema = z.strictObject({
  state: z.union([state, z.array(state).min(1)]).optional(),
  firstCause: word.optional(),
  alarm: word.optional(),
  permit: z.boolean().optional(),
  running: z.boolean().optional(),
  maxUtilisation: z.number().positive().optional(),
  invariant: z.enum(["actions-alarm", "no-permit-without-reset"]).optional(),
  unit: word.optional(),
  fromS: seconds.optional(),
  byS: seconds.optional(),
  untilS: seconds.optional(),
});

export const scenarioSchema = z.strictObject({
  format: z.literal(SCENARIO_FORMAT),
  description: z.string().max(500).optional(),
  vessel: z.string().min(1).max(1000).optional(),
  seed: z.int().min(0).max(0xffff_ffff).optional(),
  durationS: seconds.positive(),
  crew: z.strictObject({ everyS: seconds.min(5) }).optional(),
  steps: z.array(stepSchema).max(2000),
  expect: z.array(expectationSchema).max(200).default([]),
});

export type Scenario = z.output<typeof scenarioSchema>;
export type ScenarioStep = z.output<typeof stepSchema>;
export type Expectation = z.output<typeof expectationSchema>;

/** The names that a scenario may use on one vessel. A list that is left out is not checked. */
export type KnownNames = Partial<Record<"faults" | "units" | "alarms" | "causes", readonly string[]>>;

const ACTS = ["set", "faults", "gust", "order", "freeze", "thaw", "restart"] as const;
const SUBJECTS = ["state", "firstCause", "alarm", "permit", "running", "maxUtilisation", "invariant"] as const;

function unknown(path: Problem["path"], name: string | undefined, what: string, known?: readonly string[]): Problem[] {
  if (name === undefined || !known || known.includes(name)) return [];
  return [{ path, message: `"${name}" is not ${what} of this vessel. ${suggestion(name, known)}` }];
}

const oneUnit = (unit: string | undefined): string | undefined => (unit === "all" ? undefined : unit);

function* stepProblems(step: ScenarioStep, path: Problem["path"], known: KnownNames): Generator<Problem> {
  if (ACTS.every((act) => step[act] === undefined)) yield { path, message: `does nothing. Add ${ACTS.join(", ")}.` };
  if (step.overS !== undefined && !step.set) yield { path: [...path, "overS"], message: "goes only with set." };
  for (const [name, value] of Object.entries(step.set ?? {})) {
    try {
      checkedConditions({ [name]: value });
    } catch (thrown) {
      yield { path: [...path, "set", name], message: messageOf(thrown).replace(`${name}: `, "") };
    }
  }
  for (const name of Object.keys(step.faults ?? {})) {
    yield* unknown([...path, "faults", name], name, "a fault", known.faults);
  }
  if (step.order && "unit" in step.order) {
    yield* unknown([...path, "order", "unit"], oneUnit(step.order.unit), "a unit", known.units);
  }
}

function* expectationProblems(wanted: Expectation, path: Problem["path"], known: KnownNames): Generator<Problem> {
  const { unit, fromS = 0, byS, untilS, invariant, maxUtilisation, alarm } = wanted;
  if (SUBJECTS.filter((subject) => wanted[subject] !== undefined).length !== 1) {
    yield { path, message: `needs exactly one of ${SUBJECTS.join(", ")}.` };
  } else if (invariant) {
    if (Object.keys(wanted).length > 1) yield { path, message: "holds always and for every unit. Give it alone." };
  } else if (maxUtilisation !== undefined) {
    if (byS !== undefined) yield { path: [...path, "byS"], message: "does not go with maxUtilisation. Use untilS." };
  } else if ((byS === undefined) === (untilS === undefined)) {
    yield { path, message: "needs either byS (true at some time) or untilS (true all the time)." };
  }
  if (alarm && unit) yield { path: [...path, "unit"], message: `does not go with alarm. Write ${alarm}/${unit}.` };
  if (fromS > (byS ?? untilS ?? Infinity)) yield { path: [...path, "fromS"], message: "is after byS or untilS." };
  yield* unknown([...path, "unit"], oneUnit(unit), "a unit", known.units);
  yield* unknown([...path, "alarm"], alarm, "an alarm", known.alarms);
  yield* unknown([...path, "firstCause"], wanted.firstCause, "a cause", known.causes);
}

export function* scenarioProblems({ steps, expect, durationS }: Scenario, known: KnownNames): Generator<Problem> {
  const late = `is after the end, at ${durationS} s. Raise durationS.`;
  for (const [at, step] of steps.entries()) {
    const path = ["steps", at, "atS"];
    if (step.atS > durationS) yield { path, message: late };
    if (step.atS < (steps[at - 1]?.atS ?? 0)) yield { path, message: "is before the step above. Keep them in order." };
    yield* stepProblems(step, ["steps", at], known);
  }
  for (const [at, wanted] of expect.entries()) {
    for (const key of ["fromS", "byS", "untilS"] as const) {
      if ((wanted[key] ?? 0) > durationS) yield { path: ["expect", at, key], message: late };
    }
    yield* expectationProblems(wanted, ["expect", at], known);
  }
}
