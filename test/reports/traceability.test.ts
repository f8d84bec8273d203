import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { namedTests, SECTION_7, untestedClauses } from "../../src/reports/traceability.js";
import { sharedFile } from "../support/requires.js";
import { scratchFile } from "../support/scratch.js";

const tag = (clause) => `[NR206 Sec ${7} ${clause}]`;

test("every clause that software can meet has a test, and every test names a real clause", () => {
  const tests = namedTests("test");
  expect(untestedClauses(tests)).toEqual([]);
  const known = SECTION_7.map(({ clause }) => clause);
  expect(tests.flatMap(({ clauses }) => clauses).filter((clause) => !known.includes(clause))).toEqual([]);
});

test("a clause that only a comment names is untested", () => {
  const path = scratchFile("a.test.ts", `test("it latches ${tag("5.4.6")}");\n// test("it trips ${tag("5.4.1")}");`);
  const untested = untestedClauses(namedTests(dirname(path)));
  expect([untested.includes("5.4.6"), untested.includes("5.4.1")]).toEqual([false, true]);
});

test("the table holds every numbered clause of the section", (context) => {
  const text = readFileSync(sharedFile(context, "rules/nr206.txt"), "utf8");
  const section = text.slice(text.lastIndexOf("Section 7 Drive Systems"), text.lastIndexOf("Section 8 Base Ship"));
  const numbers = [...section.matchAll(/(?:^|\*\*)(\d\.\d\.\d+) /gm)].map(([, number]) => number);
  expect(SECTION_7.map(({ clause }) => clause).filter((clause) => clause !== "Tab 4")).toEqual(numbers);
});
