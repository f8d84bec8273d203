import { expect, test } from "vitest";
import { governingChecks } from "../../src/reports/check-tables.js";
import { checksText } from "../../src/reports/check-text.js";
import { utilisationText, verdictOf, worstFirst } from "../../src/reports/verdict.js";
import { judge, notAssessed } from "../../src/structure/check.js";

const head = (id) => ({ id, subject: id.split(".")[0], title: id, clause: "Sec 1", unit: "kN" });
const judged = (id, demand, capacity = 1) => judge(head(id), () => ({ demand, capacity }));
const [light, heavy, over, broken] = [
  judged("mast.a", 0.2),
  judged("mast.b", 0.9),
  judged("keel.a", 1.0001),
  judged("keel.b", 1, 0),
];
const open = notAssessed(head("rudder.a"), "No stock is given.");

test("only a vessel with every check passed has the verdict pass", () => {
  const results = [[light], [light, open], [], [open, over]].map((checks) => verdictOf(checks).result);
  expect(results).toEqual(["pass", "incomplete", "incomplete", "fail"]);
  expect(checksText([light, open])).toMatch(
    /No stock is given.\n\nIncomplete: of 2 checks, 0 failed, 1 passed, 1 not assessed.$/,
  );
});

test("failures come first, and each part is governed by its worst check", () => {
  const checks = [light, open, heavy, over, broken, judged("keel.c", 0.95)];
  expect(worstFirst(checks).slice(0, 3)).toEqual([broken, over, open]);
  expect(governingChecks(checks)).toEqual([broken, over, heavy]);
});

test("a narrow failure does not print as 1.000", () => {
  expect(utilisationText(over)).toBe("1.001");
});
