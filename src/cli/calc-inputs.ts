import { decodeText, readText } from "../files/text.js";
import { InputError, messageOf } from "../input-error.js";
import { alternatives, inputSchemas, itemsOf, optionsOf } from "../reports/formula-catalogue.js";
import type { FormulaFacts } from "../rules/formula.js";
import { suggestion } from "../vessel/problems.js";

type Schema = Parameters<typeof alternatives>[0];
type Inputs = Record<string, unknown>;

const MAX_INPUT_BYTES = 16_000_000;
const NUMBER = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;
const FLAGS = new Map([
  ["true", true],
  ["yes", true],
  ["false", false],
  ["no", false],
]);

function parseJson(text: string, place: string): unknown {
  try {
    return JSON.parse(text);
  } catch (thrown) {
    throw new InputError(`${place}: this is not valid JSON (${messageOf(thrown).replace(/\s+/g, " ")}).`);
  }
}

function parseNumber(name: string, text: string): number | undefined {
  const plain = text.replace(/^−/, "-");
  if (!NUMBER.test(plain)) return undefined;
  const value = Number(plain.replace(",", "."));
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(plain))
    console.error(`${name}: ${text} is read as ${value}, with a decimal comma.`);
  return value;
}

/** Semicolons or spaces part the items, which leaves the comma free to be decimal. With neither, commas part them. */
function splitList(name: string, text: string): string[] {
  if (text.includes(";")) return text.split(";");
  if (!/\s/.test(text)) return text.split(",");
  if (!/,\s/.test(text)) return text.split(/\s+/);
  if (/,\S/.test(text))
    throw new InputError(`${name}: these commas could be decimal or part the items. Part them with semicolons.`);
  return text.split(",");
}

/** The input's own type decides, so `grade=10.9` is a word and `diameterMm=10,9` a number. */
function parseValue(name: string, text: string, schema: Schema): unknown {
  if (text === "") throw new InputError(`${name}: a value is missing.`);
  if (/^[[{]/.test(text)) return parseJson(text, name);
  const options = optionsOf(schema);
  const option = options.find((known) => String(known).toLowerCase() === text.toLowerCase().replace(",", "."));
  if (option !== undefined) return option;

  const open = alternatives(schema).filter((one) => optionsOf(one).length === 0);
  const takes = (...types: string[]): Schema | undefined => open.find(({ type }) => types.includes(String(type)));
  const number = takes("number", "integer") && parseNumber(name, text);
  if (number !== undefined) return number;
  if (takes("boolean") && FLAGS.has(text.toLowerCase())) return FLAGS.get(text.toLowerCase());
  if (takes("string")) return text;
  const list = takes("array");
  if (list) return splitList(name, text).map((item, at) => parseValue(`${name}[${at}]`, item.trim(), itemsOf(list)));

  const typed = `${name}: "${text.slice(0, 60)}"`;
  if (options.length > 0) throw new InputError(`${typed} is not a choice. ${suggestion(text, options.map(String))}`);
  if (takes("boolean")) throw new InputError(`${typed} is neither true nor false.`);
  if (takes("object")) throw new InputError(`${typed} is not a JSON object, such as {"name": 1}.`);
  throw new InputError(`${typed} is not a number. Give it without a unit or a thousands separator.`);
}

async function standardInput(): Promise<string> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_INPUT_BYTES) throw new InputError(`Standard input: the limit is ${MAX_INPUT_BYTES} bytes.`);
    chunks.push(chunk);
  }
  return decodeText(Buffer.concat(chunks));
}

/** The object that `--inputs` gives: as JSON itself, in a file, or on standard input for `-`. */
async function jsonInputs(source: string): Promise<Inputs> {
  const inline = /^\s*([[{]|$)/.test(source);
  const place = inline ? "--inputs" : source === "-" ? "Standard input" : source;
  const text = inline ? source : source === "-" ? await standardInput() : readText(source, MAX_INPUT_BYTES);
  const inputs = parseJson(text, place);
  if (typeof inputs === "object" && inputs !== null && !Array.isArray(inputs)) return inputs as Inputs;
  throw new InputError(`${place}: the inputs must be one JSON object, such as {"ratedPullKN": 320}.`);
}

/** A formula's inputs from the command line. `name=value` takes precedence over `--inputs`. */
export async function gatherInputs(facts: FormulaFacts, pairs: readonly string[], source?: string): Promise<Inputs> {
  const schemas = inputSchemas(facts);
  const schemaOf = (name: string): Schema => {
    const schema = schemas.get(name);
    if (schema) return schema;
    const remedy = schemas.size > 0 ? suggestion(name, [...schemas.keys()]) : "It takes none.";
    throw new InputError(`${facts.name} has no input "${name.slice(0, 60)}". ${remedy}`);
  };

  const inputs = source === undefined ? {} : await jsonInputs(source);
  for (const [name, value] of Object.entries(inputs)) {
    // A word that looks like a number, such as a bolt's grade, is easily left unquoted.
    if (optionsOf(schemaOf(name)).includes(String(value)) && typeof value === "number") inputs[name] = String(value);
  }
  const seen = new Set<string>();
  for (const pair of pairs) {
    const at = pair.indexOf("=");
    if (at < 1) throw new InputError(`"${pair.slice(0, 60)}" is not an input. Write name=value, with no spaces.`);
    const name = pair.slice(0, at).trim();
    if (seen.has(name)) throw new InputError(`${name} is given twice.`);
    seen.add(name);
    inputs[name] = parseValue(name, pair.slice(at + 1).trim(), schemaOf(name));
  }
  return inputs;
}
