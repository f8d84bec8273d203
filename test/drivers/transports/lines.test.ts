import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteBudget, BYTES_PER_SLICE } from "../../../drivers/transports/budget.js";
import { LineSplitter, MAX_LINE_LENGTH } from "../../../drivers/transports/lines.js";
import "../../support/seed.js";

test("lines do not depend on where chunks break", () => {
  const chunk = fc.string({ unit: fc.constantFrom("a", "b", "\r", "\n") });
  fc.assert(
    fc.property(fc.array(chunk), (chunks) => {
      const lines = [];
      const splitter = new LineSplitter((text, start, end) => lines.push(text.slice(start, end)));
      for (const text of chunks) splitter.push(text);
      expect([...lines, splitter.partial]).toEqual(chunks.join("").split(/\r\n|\r|\n/));
    }),
  );
});

test("of an endless line only the end is kept", () => {
  const lines = [];
  const splitter = new LineSplitter((text, start, end, overlong) => lines.push([end - start, overlong]));
  for (let turn = 0; turn < 100; turn++) splitter.push("x".repeat(1000));
  splitter.push("\nok\n");
  expect(lines).toEqual([
    [MAX_LINE_LENGTH, true],
    [2, false],
  ]);
});

test("a spent budget admits nothing until the next slice", () => {
  const budget = new ByteBudget();
  expect([budget.admit(1e6, 0), budget.admit(30, 49), budget.admit(30, 50)]).toEqual([BYTES_PER_SLICE, 0, 30]);
});
