import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { PACKAGE_DIR } from "../../src/files/package.js";
import { scratchFolder } from "./scratch.js";

/** The path of a copy of an example, beside its CSV files, with each [from, to] replaced once. */
export function editedExample(name, ...changes) {
  const folder = scratchFolder();
  cpSync(join(PACKAGE_DIR, "config"), folder, { recursive: true });
  const path = join(folder, `${name}.yaml`);
  let text = readFileSync(path, "utf8");
  for (const [from, to] of changes) {
    expect(text).toMatch(from);
    text = text.replace(from, to);
  }
  writeFileSync(path, text);
  return path;
}
