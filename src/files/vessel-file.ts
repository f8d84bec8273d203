import { createHash } from "node:crypto";
import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { InputError } from "../input-error.js";
import { readVessel } from "../vessel/read.js";
import type { Vessel } from "../vessel/schema.js";
import { readCsvTable } from "./csv-table.js";
import { PACKAGE_DIR } from "./package.js";
import { readText } from "./text.js";

export const MAX_VESSEL_BYTES = 1_000_000;
const EXAMPLES_DIR = join(PACKAGE_DIR, "config");

export interface VesselFile {
  vessel: Vessel;
  path: string;
  text: string;
  /** Of the content, its CSV tables included, so comments and line ends do not change it. */
  hash: string;
  /** The names of its CSV tables, as it writes them. */
  tables: string[];
}

export function tablePath(vesselPath: string, name: string): string {
  return isAbsolute(name) ? name : join(dirname(vesselPath), name.replaceAll("\\", "/"));
}

export function exampleNames(): string[] {
  return readdirSync(EXAMPLES_DIR).flatMap((file) => (file.endsWith(".yaml") ? [file.slice(0, -5)] : []));
}

/** Reads and checks a vessel file, given its path or the name of an example. */
export function loadVessel(pathOrExample: string): VesselFile {
  const exists = existsSync(pathOrExample);
  const isExample = exampleNames().includes(pathOrExample) && !(exists && statSync(pathOrExample).isFile());
  if (!exists && !isExample) {
    throw new InputError(
      `${pathOrExample}: there is no such file or example. The examples are ${exampleNames().join(", ")}.`,
    );
  }
  const path = isExample ? join(EXAMPLES_DIR, `${pathOrExample}.yaml`) : pathOrExample;
  const text = readText(path, MAX_VESSEL_BYTES, true);
  const tables: string[] = [];
  const vessel = readVessel(text, path, (name, table) => {
    tables.push(name);
    return readCsvTable(tablePath(path, name), table);
  });
  const hash = createHash("sha256").update(JSON.stringify(vessel)).digest("hex").slice(0, 16);
  return { vessel, path, text, hash, tables };
}
