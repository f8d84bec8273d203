#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { VERSION } from "../files/package.js";
import { InputError, messageOf } from "../input-error.js";

/** Each command's file exports `define`. Only the one asked for is loaded, which keeps start-up and memory small. */
const COMMANDS: Record<string, () => Promise<{ define(program: Command): void }>> = {
  demo: () => import("./demo.js"),
  run: () => import("./run.js"),
  sim: () => import("./sim.js"),
  scenario: () => import("./scenario.js"),
  init: () => import("./init.js"),
  probe: () => import("./probe.js"),
  check: () => import("./check.js"),
  dossier: () => import("./dossier.js"),
  apply: () => import("./apply.js"),
  trial: () => import("./trial.js"),
  registers: () => import("./registers.js"),
  calc: () => import("./calc.js"),
  replay: () => import("./replay.js"),
  decode: () => import("./decode.js"),
  export: () => import("./export.js"),
  alerts: () => import("./alerts.js"),
  shore: () => import("./shore.js"),
  backup: () => import("./backup.js"),
  restore: () => import("./restore.js"),
  secured: () => import("./secured.js"),
  ready: () => import("./ready.js"),
  user: () => import("./user.js"),
};

// A reader that has had enough, such as `head`, is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? 0 : 2));

try {
  const program = new Command("reefline")
    .description("Monitoring and safety controller for ships with wind propulsion")
    .version(VERSION)
    .exitOverride();
  const named = Object.entries(COMMANDS).filter(([name]) => name === process.argv[2]);
  for (const [, load] of named.length > 0 ? named : Object.entries(COMMANDS)) (await load()).define(program);
  await program.parseAsync();
} catch (thrown) {
  if (thrown instanceof CommanderError) {
    process.exitCode = thrown.exitCode === 0 ? 0 : 2;
  } else {
    console.error(thrown instanceof InputError ? thrown.message : `reefline: ${messageOf(thrown)}`);
    process.exitCode = 2;
  }
}
