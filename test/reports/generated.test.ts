import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { generatedFiles } from "../../src/reports/generated.js";

test.each(Object.entries(generatedFiles()))("%s is as `npm run generate` makes it", (path, text) => {
  expect(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8")).toBe(text);
});
