import { type Command, InvalidArgumentError, Option } from "commander";
import { type Probed, probedText } from "../commissioning/device-entry.js";
import { type ModbusChoices, probeModbus } from "../commissioning/modbus.js";
import { describeTalk } from "../commissioning/talker-entry.js";
import { findBaud, hearTalker } from "../commissioning/talker.js";
import { lineOf, type LineOptions } from "../commissioning/target.js";
import { InputError } from "../input-error.js";
import { PART_QUANTITIES, SHIP_QUANTITIES, UNIT_QUANTITIES } from "../vessel/channels.js";
import { lineAddress, type LineSettings } from "../vessel/line-schema.js";
import { suggestion } from "../vessel/problems.js";
import { numberFromTo, usableName, wholeNumberFromTo, wholeNumberUpTo } from "./options.js";

const ORDERS = ["high-first", "low-first"];

interface ProbeOptions extends LineOptions, ModbusChoices {
  seconds: number;
}

/** Whether a unit or part of that name exists is for `check` to say. */
function channelList(text: string): string[] {
  const channels = text.split(",").map((channel) => channel.trim());
  for (const channel of channels) {
    const names = channel.split(".");
    const quantity = names.pop() ?? "";
    names.forEach(usableName);
    const known = Object.keys([SHIP_QUANTITIES, UNIT_QUANTITIES, PART_QUANTITIES][names.length] ?? {});
    if (known.includes(quantity)) continue;
    const forms = "Channels are like heelDeg, rotor-1.rpm and rotor-1.tower.momentKNm.";
    throw new InvalidArgumentError(`"${channel}" is not a channel. ${forms} ${suggestion(quantity, known)}`);
  }
  if (new Set(channels).size < channels.length) throw new InvalidArgumentError("Name each channel once.");
  return channels;
}

const signed = (text = ""): number => (text.trim() === "" ? NaN : Number(text.replace(",", ".")));

function factor(text: string): number {
  if (Number.isFinite(signed(text)) && signed(text) !== 0) return signed(text);
  throw new InvalidArgumentError("Use a number other than 0.");
}

function loopRange(text: string): ModbusChoices["loop"] {
  const [at4mA = NaN, at20mA = NaN, ...more] = text.split(":").map(signed);
  if (Number.isFinite(at20mA - at4mA) && at4mA !== at20mA && more.length === 0) return { at4mA, at20mA };
  throw new InvalidArgumentError("Give what 4 mA and 20 mA stand for, such as 0:600.");
}

const modbusOptions = (): Option[] => [
  new Option("--unit <n>", "the device's unit id").argParser(wholeNumberUpTo(255)).default(1),
  new Option("--table <table>", "what to read").choices(["input", "holding", "discrete", "coil"]).default("input"),
  new Option("--address <n>", "the first to read, from 0").argParser(wholeNumberUpTo(65535)).default(0),
  new Option("--count <n>", "how many (default: 8, or what --measures needs)").argParser(wholeNumberFromTo(1, 125)),
  new Option("--measures <channels>", "the values from --address on, with commas between").argParser(channelList),
  new Option("--type <type>", "of those values")
    .choices(["uint16", "int16", "uint32", "int32", "float32", "float64"])
    .default("uint16"),
  new Option("--word-order <order>", "of those values").choices(ORDERS).default(ORDERS[0]),
  new Option("--byte-order <order>", "within each register").choices(ORDERS).default(ORDERS[0]),
  new Option("--scale <factor>", "turns a raw value into the channel's unit, or mA").argParser(factor).default(1),
  new Option("--loop <low:high>", "what 4 and 20 mA stand for").argParser(loopRange),
];

async function probeTalker(line: LineSettings, options: ProbeOptions): Promise<Probed> {
  if (line.transport === "serial" && !line.baud) {
    const trial = await findBaud(line, (baud) => console.error(`Trying ${baud} baud.`));
    if (trial.survey.streams().length === 0) return describeTalk(trial, options);
    line = trial.line;
  }
  console.error(`Listening to ${lineAddress(line)} for ${options.seconds} s.`);
  return describeTalk(await hearTalker(line, 1000 * options.seconds), options);
}

async function probe(target: string, options: ProbeOptions, command: Command): Promise<void> {
  const line = lineOf(target, options);
  const stray = modbusOptions().find((option) => command.getOptionValueSource(option.attributeName()) === "cli");
  if (stray && !options.modbus) throw new InputError(`${stray.long} is for a Modbus device. Add --modbus.`);
  const probed = await (options.modbus ? probeModbus(line, options) : probeTalker(line, options));
  console.log(probedText(probed));
  if (!probed.entry) process.exitCode = 1;
}

export function define(program: Command): void {
  const command = program
    .command("probe")
    .description("listen to one port or address, or read its Modbus registers, and print YAML for the vessel file")
    .argument("<target>", "a serial port, tcp://HOST:PORT to connect to, or udp://HOST:PORT to listen on")
    .option("--seconds <s>", "how long to listen", numberFromTo(0.5, 600), 5)
    .option(
      "--baud <n>",
      "of a serial line (default: a talker's is found by listening)",
      wholeNumberFromTo(300, 3_000_000),
    )
    .addOption(new Option("--parity <parity>", "of a serial port (default: none)").choices(["none", "even", "odd"]))
    .option("--stop-bits <n>", "of a serial port (default: 1)", wholeNumberFromTo(1, 2))
    .option("--group <address>", "with udp://, a multicast group to join")
    .option("--id <id>", "the device's id in the YAML", usableName)
    .addOption(new Option("--owner <role>", "its role in the YAML").choices(["safety", "control", "monitor"]))
    .option("--height <m>", "an anemometer's, above the waterline", numberFromTo(0.1, 150))
    .option("--modbus", "read registers, with functions 1 to 4 only; with --baud, in RTU frames")
    .action(probe);
  for (const option of modbusOptions()) command.addOption(option.helpGroup("With --modbus:"));
}
