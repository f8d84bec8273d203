import { z } from "zod";

/** Something wrong in a user's file, with its remedy. */
export interface Problem {
  path: readonly PropertyKey[];
  message: string;
  /** Point at the key rather than at its value. */
  atKey?: boolean;
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (const [index, letter] of [...a].entries()) {
    const next = [index + 1];
    for (let column = 1; column <= b.length; column++) {
      const swap = (row[column - 1] ?? 0) + (letter === b[column - 1] ? 0 : 1);
      next.push(Math.min(swap, (row[column] ?? 0) + 1, (next[column - 1] ?? 0) + 1));
    }
    row = next;
  }
  return row[b.length] ?? 0;
}

/** The known word that was probably meant. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, 80).toLowerCase();
  const scored = known.map((candidate) => ({ candidate, distance: editDistance(typed, candidate.toLowerCase()) }));
  const [best] = scored.sort((a, b) => a.distance - b.distance);
  return best && best.distance <= Math.max(2, typed.length / 3) ? best.candidate : undefined;
}

export function listed(words: readonly unknown[], joiner = "or"): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${joiner} ${String(words.at(-1))}`;
}

/** "Did you mean x?", or else the choices. */
export function suggestion(word: string, known: readonly string[]): string {
  const meant = nearest(word, known);
  if (meant) return `Did you mean ${meant}?`;
  return known.length > 30 ? `Use one such as ${listed(known.slice(0, 8))}.` : `Use ${listed(known)}.`;
}

function valueAt(raw: unknown, path: readonly PropertyKey[]): unknown {
  return path.reduce<unknown>((value, step) => (value as Record<PropertyKey, unknown> | null | undefined)?.[step], raw);
}

/** The keys that the schema allows at a path, following the file's own choice in each union. */
function keysAt(schema: unknown, raw: unknown, path: readonly PropertyKey[]): string[] {
  if (schema instanceof z.ZodDiscriminatedUnion) {
    const key = schema.def.discriminator;
    const fits = (option: unknown): boolean =>
      option instanceof z.ZodObject && z.safeParse(option.shape[key] as z.ZodType, valueAt(raw, [key])).success;
    return keysAt(schema.options.find(fits), raw, path);
  }
  const [step, ...rest] = path;
  if (schema instanceof z.ZodObject) {
    return step === undefined
      ? Object.keys(schema.shape)
      : keysAt(schema.shape[String(step)], valueAt(raw, [step]), rest);
  }
  if (schema instanceof z.ZodArray) return keysAt(schema.element, valueAt(raw, path.slice(0, 1)), rest);
  if (schema instanceof z.ZodRecord) return keysAt(schema.valueType, valueAt(raw, path.slice(0, 1)), rest);
  if (schema instanceof z.ZodPipe) return [schema.in, schema.out].flatMap((side) => keysAt(side, raw, path));
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, raw, path));
  return schema instanceof z.ZodType && "innerType" in schema.def ? keysAt(schema.def.innerType, raw, path) : [];
}

function shown(value: unknown): string {
  if (value === null) return "an empty value";
  if (typeof value === "object") return Array.isArray(value) ? "a list" : "a set of keys";
  if (typeof value !== "string") return String(value);
  // A login written into an address stays out of the logs.
  return JSON.stringify(value.replace(/\/\/.*@/s, "//…@").slice(0, 60));
}

const KINDS: Record<string, string> = {
  number: "a number",
  int: "a whole number",
  string: "text",
  boolean: "true or false",
  array: "a list",
  object: "a set of keys",
  record: "a set of keys",
};

function wrongType(expected: string, value: unknown): string {
  const kind = KINDS[expected] ?? expected;
  if (value === undefined) return `this is missing. Add it, as ${kind}.`;
  if (expected === "string" && typeof value !== "object") return `${shown(value)} is not text. Put it in quotes.`;
  const hint = expected === "number" && typeof value === "string" ? ", with a decimal point and no unit or quotes" : "";
  return `found ${shown(value)}. Write ${kind}${hint}.`;
}

function outOfBounds(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall, value: unknown): string {
  const big = issue.code === "too_big";
  const bound = String(big ? issue.maximum : issue.minimum);
  const side = issue.inclusive ? (big ? "at most" : "at least") : big ? "less than" : "more than";
  if (Array.isArray(value)) return `the list has ${value.length} entries. Give ${side} ${bound}.`;
  if (typeof value === "string") return `the text has ${value.length} characters. Use ${side} ${bound}.`;
  return `${shown(value)} is out of range. Use ${side} ${bound}.`;
}

function notAChoice(choices: readonly unknown[], value: unknown): string {
  const remedy = `Use ${listed(choices)}.`;
  return value === undefined ? `this is missing. ${remedy}` : `${shown(value)} is not known here. ${remedy}`;
}

function describe(issue: z.core.$ZodIssue, value: unknown): string {
  switch (issue.code) {
    case "invalid_type":
      return wrongType(issue.expected, value);
    case "too_big":
    case "too_small":
      return outOfBounds(issue, value);
    case "invalid_value":
      return notAChoice(issue.values, value);
    case "invalid_union":
      return "options" in issue && Array.isArray(issue.options)
        ? notAChoice(issue.options, value)
        : `${value === undefined ? "this is missing" : `${shown(value)} fits none of the forms allowed here`}.`;
    default:
      return `${shown(value)} ${issue.message}`;
  }
}

/** Zod's issues in the user's words. A misspelt key is one problem, not an unknown key and a missing one. */
export function explain(issues: readonly z.core.$ZodIssue[], raw: unknown, schema: z.ZodType): Problem[] {
  const misspelt = new Set<string>();
  const unknownKeys = issues.flatMap((issue) => {
    if (issue.code !== "unrecognized_keys") return [];
    const known = keysAt(schema, raw, issue.path);
    return issue.keys.slice(0, 50).map((key): Problem => {
      misspelt.add([...issue.path, nearest(key, known)].join("."));
      const remedy = /^\d+$/.test(key) ? "Write numbers with a decimal point, not a comma." : suggestion(key, known);
      return { path: [...issue.path, key], atKey: true, message: `this key is not known. ${remedy}` };
    });
  });
  const others = issues
    .filter((issue) => issue.code !== "unrecognized_keys")
    .filter((issue) => !(valueAt(raw, issue.path) === undefined && misspelt.has(issue.path.join("."))))
    .map((issue) => ({ path: issue.path, message: describe(issue, valueAt(raw, issue.path)) }));
  return [...unknownKeys, ...others];
}
