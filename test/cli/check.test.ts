import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse, stringify } from "yaml";
import { PACKAGE_DIR } from "../../src/files/package.js";
import { findFormula } from "../../src/rules/index.js";
import { reefline, scratchFolder } from "../support/scratch.js";

function changedCopy(change) {
  const folder = scratchFolder();
  cpSync(join(PACKAGE_DIR, "config"), folder, { recursive: true });
  const path = join(folder, "rotor-bulker.yaml");
  const vessel = parse(readFileSync(path, "utf8"), { merge: true });
  change(vessel);
  writeFileSync(path, stringify(vessel));
  return { path, report: join(folder, "report.html") };
}

test("it prints the limits, the checks and the verdict", () => {
  const { status, stdout } = reefline("check", "rotor-bulker");
  expect(stdout).toMatch(/Load limits[^]+Rule checks[^]+NR206 Sec[^]+0 failed, \d+ passed, \d+ not assessed/);
  expect(status).toBe(0);
});

test("each working in the JSON can be repeated by its name", () => {
  const steps = JSON.parse(reefline("check", "rotor-bulker", "--json").stdout).checks.flatMap(({ working }) => working);
  expect(steps.length).toBeGreaterThan(0);
  for (const { formula, inputs, outputs } of steps)
    expect(JSON.stringify(findFormula(formula)(inputs)), formula).toBe(JSON.stringify(outputs));
});

test("a failure exits 1 and leads both the JSON and the report, where the vessel's name stays text", () => {
  const { path, report } = changedCopy((vessel) => {
    vessel.name = "<script>Tern & Co</script>";
    vessel.units[0].parts.find(({ kind }) => kind === "steel-tube").wallMm /= 4;
  });
  const { status, stdout } = reefline("check", path, "--json", "--report", report);
  const { verdict, checks, vesselHash } = JSON.parse(stdout);
  expect([status, verdict.result, checks[0].status]).toEqual([1, "fail", "fail"]);

  const page = readFileSync(report, "utf8");
  expect(page).toMatch(/FAIL: of \d+ checks[^]+Illustrative[^]+Governing checks/);
  expect(/class="status ([\w-]+)"/.exec(page)[1]).toBe("fail");
  for (const part of [
    vesselHash,
    "&#60;script&#62;Tern",
    "<svg",
    'id="wind"',
    'id="trips"',
    checks[0].working[0].formula,
  ])
    expect(page).toContain(part);
  expect(page).not.toMatch(/<script|\bsrc=|href="[^#]|NaN|undefined|\[object/);
  const targets = new Set([...page.matchAll(/\bid="([^"]+)"/g)].map(([, id]) => id));
  expect([...page.matchAll(/href="#([^"]+)"/g)].filter(([, id]) => !targets.has(id))).toEqual([]);
});

test("a report that cannot be written, or would overwrite the vessel file, exits 2", () => {
  const { path, report } = changedCopy(() => {});
  const before = readFileSync(path, "utf8");
  expect(reefline("check", path, "--report", join(report, "r.html"))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no such file or folder/),
  });
  expect(reefline("check", path, "--report", path)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/overwrite/),
  });
  expect(readFileSync(path, "utf8")).toBe(before);
});
