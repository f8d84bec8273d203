import "./jitless.js";
import { once } from "node:events";
import type { Command } from "commander";
import { holdSecured } from "../roles/secured.js";

async function secured(options: { data: string; hold?: boolean; seen?: boolean }): Promise<void> {
  const held = await holdSecured(options.data);
  const vouched = !held.secured && options.seen === true && held.ship === "stopped";
  const reason = vouched ? "Reefline is stopped, and the units are taken as seen." : held.reason;
  console.log(`${held.secured || vouched ? "Secured" : "Not secured"}: ${reason}`);
  if (!held.secured && !vouched) process.exitCode = 1;
  else if (options.hold) await once(process.stdin.resume(), "end");
  held.release();
}

export function define(program: Command): void {
  program
    .command("secured")
    .description("tell whether every unit of a ship on this computer is secured; exit 1 if not")
    .option("--data <dir>", "the ship's data folder", "data")
    .option("--hold", "refuse every reset until standard input ends")
    .option("--seen", "with Reefline stopped: you have seen for yourself that every unit is secured")
    .action(secured);
}
