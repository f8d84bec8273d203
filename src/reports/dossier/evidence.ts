import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_DIR } from "../../files/package.js";
import { readText } from "../../files/text.js";
import { type NamedTest, namedTests } from "../traceability.js";

/** What a dossier needs from the sources and the tests, which an installed package does not have. */
export const EVIDENCE_FILE = "config/dossier-evidence.json";
const MAX_EVIDENCE_BYTES = 5_000_000;

export interface StoredFormat {
  name: string;
  version: number;
  /** The module that defines it. */
  module: string;
}

export interface Evidence {
  formats: StoredFormat[];
  tests: NamedTest[];
}

/** A constant such as `LATCH_FORMAT`, or a version written straight into a file's `format` field. */
const FORMAT = /\bconst (\w+)_FORMAT = (\d+);|JSON\.stringify\(\{ format: (\d+),/g;

function storedFormats(): StoredFormat[] {
  const files = ["src", "simulators"].flatMap((folder) =>
    readdirSync(join(PACKAGE_DIR, folder), { recursive: true, encoding: "utf8" }).map(
      (file) => `${folder}/${file.replaceAll("\\", "/")}`,
    ),
  );
  return files
    .filter((file) => file.endsWith(".ts"))
    .sort()
    .flatMap((file) => {
      const module = file.slice(0, -".ts".length);
      return [...readFileSync(join(PACKAGE_DIR, file), "utf8").matchAll(FORMAT)].map(
        ([, constant, version, inline]) => ({
          name: (constant ?? module.slice(module.lastIndexOf("/") + 1)).toLowerCase().replace(/[_-]/g, " "),
          version: Number(version ?? inline),
          module,
        }),
      );
    });
}

/** Needs the checkout. */
export function evidenceText(): string {
  const evidence: Evidence = { formats: storedFormats(), tests: namedTests(join(PACKAGE_DIR, "test")) };
  return `${JSON.stringify(evidence, null, 1)}\n`;
}

export function shippedEvidence(): Evidence {
  return JSON.parse(readText(join(PACKAGE_DIR, EVIDENCE_FILE), MAX_EVIDENCE_BYTES)) as Evidence;
}
