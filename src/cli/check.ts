import "./jitless.js";
import type { Command } from "commander";
import { loadVessel } from "../files/vessel-file.js";
import { checksText } from "../reports/check-text.js";
import { limitsText } from "../reports/limits-text.js";
import { verdictOf, worstFirst } from "../reports/verdict.js";
import { assess } from "../structure/assess.js";
import { deriveLimits } from "../vessel/limits.js";

async function check(name: string, { json, report }: { json?: boolean; report?: string }): Promise<void> {
  const file = loadVessel(name);
  const { vessel, hash } = file;
  const limits = deriveLimits(vessel);
  const checks = assess(vessel);
  const verdict = verdictOf(checks);
  if (report !== undefined) {
    const { checkReport } = await import("../reports/check-report.js");
    const { writeReport } = await import("../reports/html/write.js");
    writeReport(report, checkReport({ file, limits, checks, madeAt: new Date() }), [file.path]);
    console.error(`The report is in ${report}.`);
  }
  if (json) {
    const result = { vessel: vessel.id, vesselHash: hash, illustrative: vessel.illustrative, verdict, limits };
    console.log(JSON.stringify({ ...result, checks: worstFirst(checks) }, null, 2));
  } else {
    const caveat = vessel.illustrative ? " Its figures are illustrative." : "";
    console.log(
      `${vessel.name} (${vessel.id}): the file is valid.${caveat}\n\n${limitsText(limits)}\n\n${checksText(checks)}`,
    );
  }
  if (verdict.result === "fail") process.exitCode = 1;
}

export function define(program: Command): void {
  program
    .command("check")
    .description("validate a vessel file, print its limits, and run every rule check that applies")
    .argument("<vessel>", "a vessel file, or the name of an example")
    .option("--json", "print the result as JSON")
    .option("--report <file.html>", "also write a printable report")
    .action(check);
}
