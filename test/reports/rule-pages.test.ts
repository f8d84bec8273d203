import { expect, test } from "vitest";
import { figure, unitOf } from "../../src/reports/quantities.js";
import { compareClauses, rulePages } from "../../src/reports/rule-pages.js";
import { formula, oneOf, positive } from "../../src/rules/formula.js";

test("clauses sort as the texts number them", () => {
  const ordered = [
    "Sec 2 [9.1]",
    "Sec 5 [4.2]",
    "Sec 5 [4.2.1] c)",
    "Sec 5 [10.1]",
    "Sec 5 Tab 1",
    "Sec 10 [1]",
    "App 1 [2]",
  ];
  expect(ordered.toReversed().sort(compareClauses)).toEqual(ordered);
});

test("units follow from the endings of names", () => {
  const units = {
    torqueKNm: "kN·m",
    torqueMinDaNm: "daN·m",
    densityKgM3: "kg/m³",
    forcesNPerMm: "N/mm",
    areaMRad: "m·rad",
    nu12: "",
  };
  for (const [name, unit] of Object.entries(units)) expect(unitOf(name), name).toBe(unit);
  expect([123456.7, 0.123456, 7.50343e-7, 0].map((value) => figure(value))).toEqual([
    "123457",
    "0.1235",
    "7.503e-7",
    "0",
  ]);
});

test("the pages show what a text declares", () => {
  const pull = formula({
    name: "demo.pull",
    title: "Pull",
    clauses: ["Sec 10 [1]"],
    expression: "F = 2 P",
    inputs: () => ({ loadKN: positive("The load."), rope: oneOf(["wire", "fibre"], "The rope.").default("wire") }),
    outputs: { pullKN: "The pull." },
    compute: ({ loadKN }) => ({ pullKN: 2 * loadKN }),
  });
  const notes = [{ clause: "Sec 2 [1]", subject: "Welds", status: "out-of-scope", reason: "A survey." }];
  const pages = rulePages([
    { id: "demo", title: "Demo", formulas: [pull], notes, readings: [{ clause: "Sec 1", reading: "|x|" }] },
  ]);
  expect(pages["docs/rules/demo-formulas.md"]).toContain("| `loadKN` | kN | number > 0 | required | The load. |");
  expect(pages["docs/rules/demo-formulas.md"]).toContain("| wire, fibre | wire | The rope. |");
  expect(pages["docs/rules/coverage.md"]).toMatch(
    /out of scope \| A survey. \|\n\| Sec 10 \[1\] \| Pull \| implemented \| \[`demo.pull`/,
  );
  expect(pages["docs/rules/readings.md"]).toContain("\\|x\\|");
});
