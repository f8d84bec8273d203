import { z } from "zod";
import type { FormulaFacts } from "../rules/formula.js";
import { unitOf, valueText } from "./quantities.js";

type Schema = z.core.JSONSchema.JSONSchema;

export interface InputEntry {
  name: string;
  unit: string;
  about: string;
  required: boolean;
  default?: unknown;
  /** In words, such as "number above 0" or "list of numbers". */
  takes: string;
  /** The choices, where there is a fixed set. */
  options?: unknown[];
  /** Of an object, or of the objects in a list. */
  fields?: InputEntry[];
}

/** A formula as `calc` and the reference pages describe it. */
export interface FormulaEntry extends Pick<FormulaFacts, "name" | "title" | "clauses" | "expression"> {
  inputs: InputEntry[];
  outputs: { name: string; unit: string; about: string }[];
}

const asSchema = (part: unknown): Schema => (typeof part === "object" && part !== null ? (part as Schema) : {});

/** The schema itself, or each member of a union. */
export function alternatives(schema: Schema): Schema[] {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(alternatives) ?? [schema];
}

export function itemsOf(schema: Schema): Schema {
  return asSchema(schema.prefixItems?.[0] ?? schema.items);
}

export function optionsOf(schema: Schema): unknown[] {
  return alternatives(schema).flatMap((one): unknown[] => one.enum ?? (one.const === undefined ? [] : [one.const]));
}

/** The schema of each input, by its name. */
export function inputSchemas(facts: FormulaFacts): Map<string, Schema> {
  return new Map(Object.entries(jsonSchema(facts).properties ?? {}).map(([name, part]) => [name, asSchema(part)]));
}

function jsonSchema(facts: FormulaFacts): Schema {
  return z.toJSONSchema(facts.schema(), { io: "input", unrepresentable: "any" });
}

function rangeText({ exclusiveMinimum, minimum, exclusiveMaximum, maximum }: Schema): string {
  const bounds = { ">": exclusiveMinimum, "≥": minimum, "<": exclusiveMaximum, "≤": maximum };
  return Object.entries(bounds)
    .filter(([, bound]) => typeof bound === "number" && Math.abs(bound) < Number.MAX_SAFE_INTEGER)
    .map(([sign, bound]) => `${sign} ${valueText(bound)}`)
    .join(" and ");
}

function takesText(schema: Schema): string {
  const members = alternatives(schema);
  if (members.length > 1) return [...new Set(members.map(takesText))].join(" or ");
  const options = optionsOf(schema);
  if (options.length > 0) return options.join(", ");
  if (schema.type === "array") {
    const count = schema.prefixItems?.length ?? (schema.minItems === schema.maxItems ? schema.minItems : undefined);
    return `list${count ? ` of ${count}` : ""}, each: ${takesText(itemsOf(schema))}`;
  }
  if (schema.type === "boolean") return "true, false";
  if (schema.type === "string") return "word";
  return `${schema.type === "integer" ? "whole number" : (schema.type ?? "value")} ${rangeText(schema)}`.trim();
}

function objectsIn(schema: Schema): Schema[] {
  return alternatives(schema).flatMap((one) =>
    one.type === "array" ? objectsIn(itemsOf(one)) : one.properties ? [one] : [],
  );
}

/** Where an input takes one of several objects, a field is required only if all of them require it. */
function fieldsOf(schema: Schema): InputEntry[] {
  const objects = objectsIn(schema);
  const names = new Set(objects.flatMap(({ properties = {} }) => Object.keys(properties)));
  return [...names].map((name) => {
    const forms = objects.flatMap(({ properties }) => (properties?.[name] ? [asSchema(properties[name])] : []));
    const field = { anyOf: forms };
    const [options, fields] = [[...new Set(optionsOf(field))], fieldsOf(field)];
    return {
      name,
      unit: unitOf(name),
      about: forms.find((form) => form.description)?.description ?? "",
      required: objects.every(({ required }) => required?.includes(name)),
      default: forms[0]?.default,
      takes: takesText(forms.length === 1 ? asSchema(forms[0]) : field),
      ...(options.length > 0 && { options }),
      ...(fields.length > 0 && { fields }),
    };
  });
}

export function describeFormula(facts: FormulaFacts): FormulaEntry {
  const { name, title, clauses, expression } = facts;
  const outputs = Object.entries(facts.outputs).map(([key, about]) => ({ name: key, unit: unitOf(key), about }));
  return { name, title, clauses, expression, inputs: fieldsOf(jsonSchema(facts)), outputs };
}

/** Name, unit, what it takes, when left out, and meaning. The fields of an input follow it, as `members.areaM2`. */
export function inputRows(inputs: readonly InputEntry[], prefix = ""): [string, string, string, string, string][] {
  return inputs.flatMap((input) => {
    const absent = input.default !== undefined ? valueText(input.default, 6) : input.required ? "required" : "optional";
    const name = prefix + input.name;
    return [[name, input.unit, input.takes, absent, input.about], ...inputRows(input.fields ?? [], `${name}.`)];
  });
}
