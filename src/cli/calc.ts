import type { Command } from "commander";
import { InputError } from "../input-error.js";
import { describeFormula } from "../reports/formula-catalogue.js";
import { calculationText, formulaHelpText, formulaListText } from "../reports/formula-text.js";
import { findFormula, formulas, texts } from "../rules/index.js";
import { listed, nearest } from "../vessel/problems.js";
import { gatherInputs } from "./calc-inputs.js";

interface CalcOptions {
  inputs?: string;
  json?: boolean;
}

const asJson = (value: unknown): string => JSON.stringify(value, null, 2);

function unknownFormula(name: string): InputError {
  const names = formulas.map(({ facts }) => facts.name);
  const word = name.toLowerCase().replace(/^\w*\./, "");
  const containing = word.length < 3 ? [] : names.filter((known) => known.includes(word)).slice(0, 6);
  const close = nearest(name, names);
  const meant = containing.length > 0 ? containing : close ? [close] : [];
  const hint = meant.length > 0 ? ` Did you mean ${listed(meant)}?` : "";
  return new InputError(`There is no formula "${name.slice(0, 80)}".${hint} \`reefline calc\` lists them.`);
}

/** What `calc` prints. */
export async function calc(name: string | undefined, pairs: readonly string[], options: CalcOptions): Promise<string> {
  const hasInputs = pairs.length > 0 || options.inputs !== undefined;
  const listing = name === undefined ? formulas : texts.find(({ id }) => id === name)?.formulas;
  if (name === undefined || listing) {
    if (hasInputs) throw new InputError("Name the formula that takes these inputs. `reefline calc` lists them.");
    const entries = (listing ?? []).map(({ facts }) => describeFormula(facts));
    return options.json ? asJson(entries) : formulaListText(entries);
  }
  const formula = findFormula(name);
  if (!formula) throw unknownFormula(name);
  const entry = describeFormula(formula.facts);
  if (!hasInputs && entry.inputs.length > 0) return options.json ? asJson(entry) : formulaHelpText(entry);
  const inputs = await gatherInputs(formula.facts, pairs, options.inputs);
  const outputs = formula(inputs);
  return options.json ? asJson(outputs) : calculationText(formula.facts, inputs, outputs);
}

export function define(program: Command): void {
  program
    .command("calc")
    .description("work one rule formula; with none, list them")
    .argument("[formula]", "such as nr206.winch-brake. With no inputs it is explained; a text such as nr206 is listed")
    .argument("[name=value...]", "inputs, such as ratedPullKN=320 or heelDeg=0,10,20")
    .option("--inputs <json>", "the inputs as a JSON object, a file that holds one, or - for standard input")
    .option("--json", "print the outputs as one flat JSON object")
    .action(async (name: string | undefined, pairs: string[], options: CalcOptions) => {
      console.log(await calc(name, pairs, options));
    });
}
