import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

// The tests run once for each mutant, so those that sail a simulated ship or explore every state are left out.
const SLOW = /support\/(sailing|exploration)\.js/;
const cores = (process.env.MUTATED_CORES ?? "safety,alarms").split(",");
const include = cores
  .flatMap((core) => readdirSync(`test/${core}`).map((file) => `test/${core}/${file}`))
  .filter((path) => path.endsWith(".test.ts") && !SLOW.test(readFileSync(path, "utf8")));

export default defineConfig({ test: { include, isolate: false, testTimeout: 30_000 } });
