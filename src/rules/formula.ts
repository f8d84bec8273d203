import { z } from "zod";
import { InputError } from "../input-error.js";

/** The inputs are outside what the rule covers. The message names the input and the reason. */
export class RuleRangeError extends InputError {
  override name = "RuleRangeError";
}

/** Refuses inputs that the rule does not cover. */
export function requireThat(condition: boolean, reason: string): asserts condition {
  if (!condition) throw new RuleRangeError(reason);
}

export interface Declaration<Shape extends z.ZodRawShape, Outputs> {
  /** `<text>.<formula>`, as `calc` takes it. */
  name: string;
  title: string;
  /** Those that it implements, as the text numbers them, such as "Sec 5 [4.2.1]". The first is the main one. */
  clauses: readonly [string, ...string[]];
  /** The formula in one line of plain text, for the reference and for reports. */
  expression: string;
  /** A function, so that a process pays only for the schemas of the formulas that it uses. Names carry their units. */
  inputs(): Shape;
  /** What each output means. Outputs are numbers, booleans or words, or lists of them. */
  outputs: Record<keyof NoInfer<Outputs>, string>;
  compute(inputs: z.output<z.ZodObject<Shape>>): Outputs;
}

/** What every formula tells about itself. */
export interface FormulaFacts extends Pick<
  Declaration<z.ZodRawShape, object>,
  "name" | "title" | "clauses" | "expression"
> {
  outputs: Record<string, string>;
  schema(): z.ZodObject;
}

/** A pure function that checks its inputs and knows its clause. */
export interface Formula<Inputs, Outputs> {
  (inputs: Inputs): Outputs;
  readonly facts: FormulaFacts;
}

export type AnyFormula = Formula<never, object>;

/** Loaders differ in the order in which they give a module's exports. */
export const byName = (a: AnyFormula, b: AnyFormula): number => (a.facts.name < b.facts.name ? -1 : 1);

function issueText({ path, message, ...issue }: z.core.$ZodIssue): string {
  const key = path
    .map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`))
    .join("")
    .slice(1);
  if (key && issue.input === undefined && issue.code !== "custom") return `${key} is missing`;
  return key ? `${key}: ${message}` : message;
}

const isFinite = (value: unknown): boolean =>
  Array.isArray(value) ? value.every(isFinite) : typeof value !== "number" || Number.isFinite(value);

export function formula<Shape extends z.ZodRawShape, Outputs extends object>(
  declaration: Declaration<Shape, Outputs>,
): Formula<z.input<z.ZodObject<Shape>>, Outputs> {
  const { name, title, clauses, expression, outputs } = declaration;
  let made: z.ZodObject<Shape> | undefined;
  const schema = (): z.ZodObject<Shape> => (made ??= z.strictObject(declaration.inputs()));

  function evaluate(inputs: unknown): Outputs {
    const parsed = schema().safeParse(inputs, { reportInput: true, jitless: true });
    if (!parsed.success) throw new RuleRangeError(`${parsed.error.issues.map(issueText).join("; ")}.`);
    const results = declaration.compute(parsed.data);
    const undefinedBy = Object.entries(results).find(([, value]) => !isFinite(value));
    requireThat(!undefinedBy, `these inputs give no finite ${undefinedBy?.[0]}.`);
    return results;
  }

  function call(inputs: z.input<z.ZodObject<Shape>>): Outputs {
    try {
      return evaluate(inputs);
    } catch (thrown) {
      if (!(thrown instanceof RuleRangeError)) throw thrown;
      throw new RuleRangeError(`${name} (${clauses[0]}): ${thrown.message}`);
    }
  }
  return Object.assign(call, { facts: { name, title, clauses, expression, outputs, schema } });
}

/** Kinds of input, each with what it means. */
export const positive = (about: string): z.ZodNumber => z.number().positive().describe(about);
export const atLeastZero = (about: string): z.ZodNumber => z.number().min(0).describe(about);
export const signed = (about: string): z.ZodNumber => z.number().describe(about);
export const flag = (about: string): z.ZodBoolean => z.boolean().describe(about);
export const oneOf = <const Option extends string>(
  options: readonly Option[],
  about: string,
): z.ZodEnum<{ [Key in Option]: Key }> => z.enum(options).describe(about);

/** A clause that holds a formula or a criterion, and that no formula implements. */
export interface ClauseNote {
  clause: string;
  subject: string;
  status: "input" | "out-of-scope";
  /** Which input takes its place, or why it is out of scope. */
  reason: string;
}

/** One rule text: all that Reefline does with it. */
export interface RuleText {
  id: string;
  title: string;
  formulas: readonly AnyFormula[];
  notes: readonly ClauseNote[];
  /** How a damaged or misprinted passage is read. */
  readings: readonly { clause: string; reading: string }[];
}
