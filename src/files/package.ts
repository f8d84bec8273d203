import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** The package's own folder, whether this file runs from `src` or from `dist/src`. */
const above = fileURLToPath(new URL("../..", import.meta.url));
export const PACKAGE_DIR = existsSync(join(above, "package.json")) ? above : join(above, "..");

export const VERSION = (JSON.parse(readFileSync(join(PACKAGE_DIR, "package.json"), "utf8")) as { version: string })
  .version;
