// Runs Stryker with folders of its own for the cores that are mutated, so that two runs can go at once.
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { Stryker } from "@stryker-mutator/core";

const CORES = ["safety", "alarms"];

function options() {
  const { values } = parseArgs({ options: { mutate: { type: "string" }, force: { type: "boolean", default: false } } });
  const mutate = values.mutate?.split(",") ?? JSON.parse(readFileSync("stryker.config.json", "utf8")).mutate;
  const cores = CORES.filter((core) => mutate.some((pattern) => pattern.includes(`src/${core}/`)));
  if (cores.length === 0) throw new Error("--mutate must name files in src/safety/ or src/alarms/.");
  return { mutate, force: values.force, cores };
}

try {
  const { cores, ...chosen } = options();
  const name = cores.join("-");
  process.env.MUTATED_CORES = cores.join();
  await new Stryker({
    ...chosen,
    tempDirName: `.stryker-tmp/${name}`,
    incrementalFile: `reports/mutation/${name}/incremental.json`,
    htmlReporter: { fileName: `reports/mutation/${name}/index.html` },
  }).runMutationTest();
} catch (error) {
  console.error(error.message);
  process.exitCode = 2;
}
