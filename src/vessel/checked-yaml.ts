import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, type Node, parseDocument } from "yaml";
import type { z } from "zod";
import { InputError, messageOf } from "../input-error.js";
import { explain, type Problem } from "./problems.js";
import { fillTables, type ReadTable } from "./tables.js";

const MAX_PROBLEMS_SHOWN = 20;

/** The offset of the value at a path, or of the nearest thing above it that the file does hold. */
function offsetOf(document: Document, { path, atKey }: Problem): number {
  let node: Node | null = document.contents;
  let offset = node?.range?.[0] ?? 0;
  for (const [depth, step] of path.entries()) {
    if (isAlias(node)) node = node.resolve(document) ?? null;
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    const child: unknown = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const pointAtKey = pair && ((atKey && depth === path.length - 1) || !isScalar(child));
    const target = pointAtKey ? pair.key : child;
    if (isNode(target)) offset = target.range?.[0] ?? offset;
    if (!isNode(child)) break;
    node = child;
  }
  return offset;
}

function keyText(path: Problem["path"]): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  return steps.join("").replace(/^\./, "") || "the file";
}

const SYNTAX_REMEDIES: Record<string, string> = {
  TAB_AS_INDENT: "Indent with spaces.",
  DUPLICATE_KEY: "Remove one of the two.",
  MULTIPLE_DOCS: "Keep one document in the file.",
};

/**
 * Reads YAML against a schema, then against `crossCheck`, which sees only well-formed data.
 * Every problem is reported with its file, line, column, key and remedy.
 */
export function readCheckedYaml<Schema extends z.ZodType>(
  text: string,
  fileName: string,
  schema: Schema,
  crossCheck: (data: z.output<Schema>) => Problem[] = () => [],
  readTable?: ReadTable,
): z.output<Schema> {
  const lineCounter = new LineCounter();
  const place = (offset: number): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${fileName}:${Math.max(line, 1)}:${Math.max(col, 1)}`;
  };
  let document: Document;
  let raw: unknown;
  try {
    document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, logLevel: "error" });
    const [syntax] = document.errors;
    if (syntax) {
      const remedy = SYNTAX_REMEDIES[syntax.code] ?? "Check the indentation, brackets and quotes here.";
      const cause = syntax.code === "MULTIPLE_DOCS" ? "A second document starts here" : syntax.message;
      throw new InputError(`${place(syntax.pos[0])}  This is not valid YAML. ${cause}. ${remedy}`);
    }
    raw = document.toJS({ maxAliasCount: 1000 });
  } catch (thrown) {
    throw thrown instanceof InputError
      ? thrown
      : new InputError(`${fileName}: this is not valid YAML. ${messageOf(thrown)}.`);
  }

  const first = schema.safeParse(raw, { jitless: true });
  const unread = first.error && readTable ? fillTables(raw, first.error.issues, readTable) : [];
  const parsed = first.success ? first : schema.safeParse(raw);
  const isTold = ({ path }: Problem): boolean => unread.some((table) => keyText(table.path) === keyText(path));
  const problems = parsed.success
    ? crossCheck(parsed.data)
    : [...unread, ...explain(parsed.error.issues, raw, schema).filter((problem) => !isTold(problem))];
  if (parsed.success && problems.length === 0) return parsed.data;

  const lines = problems
    .map((problem) => ({ problem, offset: offsetOf(document, problem) }))
    .sort((a, b) => a.offset - b.offset)
    .map(({ problem, offset }) => `${place(offset)}  ${keyText(problem.path)}: ${problem.message}`);
  const more = lines.length - MAX_PROBLEMS_SHOWN;
  throw new InputError([...lines.slice(0, MAX_PROBLEMS_SHOWN), ...(more > 0 ? [`and ${more} more.`] : [])].join("\n"));
}
