import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DOSSIER_FILES } from "../../../src/reports/dossier/dossier.js";
import { claimFolder, writeFolder } from "../../../src/reports/dossier/folder.js";
import { codeChecksum } from "../../../src/reports/dossier/installed.js";
import { reefline, scratchFolder } from "../../support/scratch.js";

test("the command writes a dossier whose files it may replace, beside the user's own", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "notes.txt"), "mine");
  expect(reefline("dossier", "tp52", "--out", folder)).toMatchObject({ status: 0, stderr: "" });
  expect(readdirSync(folder).sort()).toEqual([...DOSSIER_FILES, "notes.txt"].sort());
  expect(() => claimFolder(folder, DOSSIER_FILES)).not.toThrow();
}, 120_000);

test("a file that is not a dossier's is never overwritten", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "io-list.csv"), "the yard's list");
  expect(() => writeFolder(folder, { "index.html": "", "io-list.csv": "" })).toThrow(/io-list.csv: this is not from/);
  expect(readdirSync(folder)).toEqual(["io-list.csv"]);
  expect(readFileSync(join(folder, "io-list.csv"), "utf8")).toBe("the yard's list");
  expect(() => claimFolder(join(folder, "io-list.csv"), [])).toThrow(/this is a file/);
});

test("the checksum changes with the code", () => {
  const root = scratchFolder();
  mkdirSync(join(root, "src"));
  const sums = ["a", "b", "a"].map((code) => {
    writeFileSync(join(root, "src", "main.js"), code);
    return codeChecksum(root).sha256;
  });
  expect([sums[0] === sums[1], sums[0] === sums[2]]).toEqual([false, true]);
});
