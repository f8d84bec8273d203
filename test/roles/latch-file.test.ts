import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openLatchFile } from "../../src/roles/latch-file.js";
import { scratchFolder } from "../support/scratch.js";

const wind = { action: "secure", first: { cause: "wind", value: 31, limit: 30 }, wallMs: 5 };
const causesAfterStart = async (dir) =>
  Object.values((await openLatchFile(dir, ["a", "b"], 9)).latches).map(({ first }) => first.cause);

test.each([
  [true, ["wind"]],
  [false, ["wind", "safety-restart"]],
])("a latch outlives a stop; when it is clean is %s, the units start with %s", async (clean, causes) => {
  const dir = scratchFolder();
  const file = await openLatchFile(dir, ["a", "b"], 0);
  expect(file.latches).toEqual({});
  file.save({ a: wind }, clean, null);
  await file.flush();
  expect(await causesAfterStart(dir)).toEqual(causes);
});

test.each(["", "{", "null", '{"format":99,"clean":true,"units":{}}'])(
  "the file %j counts as latched, and is kept",
  async (text) => {
    const dir = scratchFolder();
    writeFileSync(join(dir, "safety-latch.json"), text);
    expect(await causesAfterStart(dir)).toEqual(["safety-restart", "safety-restart"]);
    expect(readFileSync(join(dir, "safety-latch.json.unreadable"), "utf8")).toBe(text);
  },
);

test("a folder that cannot be written counts as latched", async () => {
  expect(await causesAfterStart(join(scratchFolder(), "absent"))).toEqual(["safety-restart", "safety-restart"]);
});
