import { constants, copyFileSync, existsSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { type Command, InvalidArgumentError } from "commander";
import { marked, MAX_STARTER_UNITS, type StarterChoices, starterFile } from "../commissioning/starter-file.js";
import { RIG_TYPES, type RigType } from "../commissioning/starter-rigs.js";
import { InputError, messageOf } from "../input-error.js";
import { identifier, label } from "../vessel/fields.js";
import { usableName, wholeNumberFromTo } from "./options.js";

const USUAL_NAME = "My ship";

interface InitOptions extends Partial<StarterChoices> {
  force?: boolean;
}

/** By name, or by its number in the list. */
function rigType(text: string): RigType {
  const wanted = text.trim().toLowerCase().replaceAll(" ", "-");
  const rig = RIG_TYPES.find((type, at) => type === wanted || String(at + 1) === wanted);
  if (!rig) throw new InvalidArgumentError(`Use one of ${RIG_TYPES.join(", ")}.`);
  return rig;
}

function shipName(text: string): string {
  if (label.safeParse(text.trim()).success && !/\p{Cc}/u.test(text)) return text.trim();
  throw new InvalidArgumentError("Use 1 to 120 characters on one line.");
}

const unitCount = wholeNumberFromTo(1, MAX_STARTER_UNITS);

function idFrom(name: string): string {
  const letters = name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  const id = (letters.match(/[a-z0-9]+/g) ?? []).join("-").slice(0, 40);
  return identifier.safeParse(id).success ? id : "ship";
}

/** Asks for what the flags left open. Answers may be piped in, one to a line. */
async function askChoices(given: InitOptions): Promise<StarterChoices> {
  const terminal = createInterface({ input: process.stdin, terminal: false });
  const answers = terminal[Symbol.asyncIterator]();
  async function ask<Value>(question: string, read: (text: string) => Value, usual?: string): Promise<Value> {
    for (;;) {
      process.stderr.write(`${question}${usual ? ` [${usual}]` : ""}: `);
      const answer = await answers.next();
      if (answer.done)
        throw new InputError("\nThe answers ended, so nothing is written. With --rig, nothing is asked.");
      try {
        return read(answer.value.trim() || (usual ?? ""));
      } catch (thrown) {
        console.error(messageOf(thrown));
      }
    }
  }
  try {
    console.error(RIG_TYPES.map((type, at) => `${String(at + 1).padStart(4)}  ${type}`).join("\n"));
    const rig = await ask("Rig type", rigType);
    const units = given.units ?? (await ask("Number of units", unitCount, "1"));
    const name = given.name ?? (await ask("Ship's name", shipName, USUAL_NAME));
    return { rig, units, name, id: given.id ?? idFrom(name) };
  } finally {
    terminal.close();
  }
}

const taken = (path: string): InputError =>
  new InputError(`${path}: the file exists, and is left as it is. Name another, or replace it with --force.`);

function keepCopy(path: string): void {
  let copy = `${path}.bak`;
  for (let number = 2; existsSync(copy); number++) copy = `${path}.bak${number}`;
  copyFileSync(path, copy, constants.COPYFILE_EXCL);
  console.log(`The earlier file is kept as ${copy}.`);
}

function write(path: string, text: string, force: boolean): void {
  try {
    if (force && existsSync(path)) keepCopy(path);
    writeFileSync(path, text, { flag: force ? "w" : "wx" });
  } catch (thrown) {
    const { code = "" } = thrown as NodeJS.ErrnoException;
    if (code === "EEXIST") throw taken(path);
    const causes: Record<string, string> = { ENOENT: "its folder does not exist", EISDIR: "it is a folder" };
    throw new InputError(`${path}: cannot be written: ${causes[code] ?? messageOf(thrown)}.`);
  }
}

async function init(path: string, options: InitOptions): Promise<void> {
  const { rig, units = 1, name = USUAL_NAME, id = idFrom(name), force = false } = options;
  if (!force && existsSync(path)) throw taken(path);
  const choices = rig ? { rig, units, name, id } : await askChoices(options);
  const text = starterFile(choices);
  write(path, text, force);
  console.log(`Wrote ${path}: ${choices.name}, with ${choices.units} × ${choices.rig}.

Its figures describe no real ship. Before it controls one:
  the designer must replace the ${marked(text, "PLACEHOLDER")} lines marked PLACEHOLDER, from which the trip levels follow;
  the ${marked(text, "CONFIRM")} lines marked CONFIRM must match the cabinet, as reefline probe shows it.

reefline check validates the file, and reefline demo sails it in the simulator.`);
}

export function define(program: Command): void {
  program
    .command("init")
    .description("write a commented vessel file for a rig type; without --rig, by prompts")
    .argument("[file]", "the file to write", "vessel.yaml")
    .option("--rig <type>", RIG_TYPES.join(", "), rigType)
    .option("--units <n>", "how many of that rig (default: 1)", unitCount)
    .option("--name <name>", "the ship's name", shipName)
    .option("--id <id>", "names the vessel in MQTT topics (default: made from the name)", usableName)
    .option("--force", "replace the file if it exists, keeping a copy as <file>.bak")
    .action(init);
}
