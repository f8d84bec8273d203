import { expect, test } from "vitest";
import { CATALOGUE } from "../../src/alarms/catalogue.js";
import { vesselWith } from "./scenes.js";

const idsWhere = (holds) =>
  CATALOGUE.filter(holds)
    .map(({ id }) => id)
    .sort();
const list = (words) => words.trim().split(/\s+/).sort();

test("every alarm has a title that fits, a condition, advice, a clause and its times [NR206 Sec 7 5.3.1]", () => {
  for (const { id, priority, title, condition, advice, clause, delayMs, clearMs } of CATALOGUE) {
    expect(`${id} ${priority}`).toMatch(/^[a-z][a-z-]+ (alarm|warning|caution)$/);
    expect(title, id).toMatch(/^[A-Z].{4,15}$/);
    expect(condition, id).toMatch(/^[A-Z].{10,}\S$/);
    expect(advice, id).toMatch(/^[A-Z].{10,}\.$/);
    expect(clause, id).toMatch(/^Sec \d (Tab \d|\[[\d.]+\])$/);
    expect(delayMs + clearMs, id).toBeGreaterThanOrEqual(0);
  }
});

test("only warnings that can endanger the ship escalate", () => {
  expect(idsWhere(({ escalates }) => escalates)).toEqual(
    list(
      `high-load structure-high acceleration vibration bearing-hot heel-lost oil-level-low oil-pressure-low instrument-voltage-low`,
    ),
  );
});

test.each([
  [
    "control",
    "control-lost safety-io-lost output-fault safety-stall safety-silent control-silent hub-silent drive-watchdog vessel-files-differ",
  ],
  [
    "power",
    "power-lost hydraulics-low oil-pressure-low oil-pressure-very-low air-pressure-low air-lost supply-voltage-low instrument-voltage-low",
  ],
  ["stability", "heel heel-lost no-loading-condition"],
])("the %s indicator has its alarms [NR206 Sec 7 5.2.3]", (lamp, ids) => {
  expect(idsWhere(({ indicates }) => indicates === lamp)).toEqual(list(ids));
});

test("a vessel with no units and nothing wired has no alarm of the machinery, the engine or stability", () => {
  const bare = vesselWith([], { units: [] });
  const existing = idsWhere((kind) => !kind.ofSafetyState && kind.subjects(bare, []).length > 0);
  expect(existing).toEqual(
    list(
      "reduced high-wind safety-silent control-silent hub-silent logger-silent storage-fault recording-fault vessel-files-differ",
    ),
  );
});
