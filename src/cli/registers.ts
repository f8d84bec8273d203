import "./jitless.js";
import { type Command, Option } from "commander";
import { loadVessel } from "../files/vessel-file.js";
import { registersCsv, registersJson, registersText } from "../outputs/register-list.js";
import { registerMap } from "../outputs/register-map.js";

function registers(name: string, { json, csv }: { json?: boolean; csv?: boolean }): void {
  const { vessel } = loadVessel(name);
  const map = registerMap(vessel);
  if (csv) process.stdout.write(registersCsv(map));
  else console.log(json ? registersJson(vessel.id, map) : registersText(map));
  if (!vessel.ports.some(({ serves }) => serves === "modbus"))
    console.error("The vessel file serves these registers once it has a port with `serves: modbus`.");
}

export function define(program: Command): void {
  program
    .command("registers")
    .description("print the Modbus register map for the ship's automation system")
    .argument("<vessel>", "a vessel file, or the name of an example")
    .option("--json", "print the map as JSON")
    .addOption(new Option("--csv", "print the map for a spreadsheet").conflicts("json"))
    .action(registers);
}
