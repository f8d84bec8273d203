import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

/** Skips the test with the reason, or fails it when CI=true, where everything must be present. */
export function missing(context, what) {
  if (process.env.CI === "true") throw new Error(`${what} is missing, and CI requires it`);
  // The default reporter only counts skipped tests.
  console.warn(`Skipped, as ${what} is missing: ${context.task.name}`);
  context.skip(`${what} is missing`);
}

/** The path of a file in the folder of rule texts and real logs that stands beside the checkout. */
export function sharedFile(context, relative) {
  const path = fileURLToPath(new URL(`../../../shared/${relative}`, import.meta.url));
  if (!existsSync(path)) missing(context, `../shared/${relative}`);
  return path;
}

/** The path of a program that we did not write. */
export function program(context, name) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), "/usr/sbin"];
  const path = folders.map((folder) => join(folder, name)).find((candidate) => existsSync(candidate));
  if (!path) missing(context, `the program ${name}`);
  return path;
}
