import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { PACKAGE_DIR } from "../../src/files/package.js";
import * as rules from "../../src/rules/index.js";

test("each formula has a name of its own, under its text's", () => {
  const names = rules.formulas.map(({ facts }) => facts.name);
  expect(names.filter((name, at) => names.indexOf(name) !== at)).toEqual([]);
  for (const { id, formulas } of rules.texts)
    for (const { facts } of formulas) expect(facts.name).toMatch(new RegExp(`^${id}\\.[a-z0-9-]+$`));
});

test("the library and calc offer the same formulas", () => {
  const namespaces = [rules.laminate, ...rules.texts.map(({ id }) => rules[id])];
  const exported = namespaces.flatMap((namespace) =>
    Object.values(namespace).flatMap((value) => value.facts?.name ?? []),
  );
  expect(new Set(exported)).toEqual(new Set(rules.formulas.map(({ facts }) => facts.name)));
});

test("the built package exports reefline/rules", () => {
  const script = `import { nr206, findFormula, RuleRangeError } from "reefline/rules";
    console.log(nr206.winchBrake({ ratedPullKN: 320 }).minimumBrakeKN);
    try { findFormula("nr206.winch-brake")({ ratedPullKN: -1 }); } catch (error) { console.log(error instanceof RuleRangeError); }`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], {
    cwd: PACKAGE_DIR,
    encoding: "utf8",
  });
  expect(stdout).toBe("444\ntrue\n");
});
