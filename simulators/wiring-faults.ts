import { InputError } from "../src/input-error.js";
import { suggestion } from "../src/vessel/problems.js";
import type { Instrument } from "./instrument.js";
import type { Terminal } from "./wiring.js";

const FORMS = { swapped: "swapped:CHANNEL,CHANNEL", forced: "forced:CHANNEL=VALUE", cut: "cut:CHANNEL" };

function terminalOf(instruments: readonly Instrument[], channel: string): Terminal {
  const wired = new Map(instruments.flatMap(({ inputs }) => inputs));
  const terminal = wired.get(channel);
  if (terminal) return terminal;
  throw new InputError(`"${channel.slice(0, 80)}" has no sensor. ${suggestion(channel, [...wired.keys()])}`);
}

/**
 * What can be done to any sensor's wires. These faults take arguments, so they are not among a vessel's fault names,
 * and are never drawn at random. False where the name is of another kind.
 */
export function setWiringFault(instruments: readonly Instrument[], name: string, active: boolean): boolean {
  const [, kind, given = ""] = /^(swapped|forced|cut)(?::(.*))?$/.exec(name) ?? [];
  if (!kind) return false;
  const [channel = "", second = "", ...more] = given.split(kind === "forced" ? "=" : ",");
  const usable =
    kind === "cut" ? !second : second && second !== channel && (kind === "swapped" || Number.isFinite(Number(second)));
  if (!channel || !usable || more.length > 0)
    throw new InputError(`"${name.slice(0, 80)}" is not of the form ${FORMS[kind as keyof typeof FORMS]}.`);
  const terminal = terminalOf(instruments, channel);
  if (kind === "cut") terminal.cut = active;
  else if (kind === "forced") terminal.forced = active ? Number(second) : null;
  else {
    const other = terminalOf(instruments, second);
    terminal.crossed = active ? other : null;
    other.crossed = active ? terminal : null;
  }
  return true;
}
