import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { parse } from "csv-parse/sync";
import { expect, onTestFinished, test } from "vitest";
import { define } from "../../src/cli/export.js";
import { csvCell } from "../../src/files/csv-cell.js";
import { Recorder } from "../../src/history/recorder.js";
import { openSqliteStore } from "../../src/history/sqlite-store.js";
import { CLI } from "../support/live.js";
import { scratchFolder } from "../support/scratch.js";

const SAMPLE = new URL("../formats/history-1.sqlite", import.meta.url);

function copied() {
  const folder = scratchFolder();
  copyFileSync(SAMPLE, join(folder, "history.sqlite"));
  return folder;
}

async function exported(folder, ...args) {
  const out = join(scratchFolder(), "out.csv");
  const program = new Command().exitOverride().configureOutput({ writeErr() {} });
  define(program);
  await program.parseAsync(["export", folder, "--out", out, ...args], { from: "user" });
  return readFileSync(out, "utf8");
}

test("a copied folder is exported and left untouched, with unknown as an empty cell", async () => {
  const folder = copied();
  expect(await exported(folder, "--from", "2026-01-01 00:01:09", "--to", "2026-01-01T01:01:12+01:00")).toBe(
    "time,headingDeg,heelDeg\n2026-01-01T00:01:09.000Z,350,-2\n2026-01-01T00:01:10.000Z,10,\n2026-01-01T00:01:11.000Z,350,-2\n",
  );
  expect(JSON.parse(await exported(folder, "--signals", "heelDeg", "--every", "3600", "--format", "jsonl"))).toEqual({
    ...{ time: "2026-01-01T00:00:00.000Z", "heelDeg.min": -2, "heelDeg.max": 19.5 },
    "heelDeg.mean": expect.closeTo(-1.875, 2),
  });
  expect(parse(await exported(folder, "--alarms"), { columns: true, bom: true })).toMatchObject([
    { text: "19.5°", endedAt: "2026-01-01T00:01:30.000Z", unit: "" },
  ]);
  expect(readdirSync(folder)).toEqual(["history.sqlite"]);
  expect(readFileSync(join(folder, "history.sqlite")).equals(readFileSync(SAMPLE))).toBe(true);
});

test.each([
  [["--from", "01/02/2026"], /--from .*such as 2026/],
  [["--to", "2026-02-30"], /--to .*such as 2026/],
  [["--from", "2026-02-02", "--to", "2026-02-01"], /before --to/],
  [["--signals", "heelDeg,heel"], /no signal "heel". It has heelDeg/],
  [["--events", "--every", "5"], /cannot be used with/],
  [["--out", "/no/such/folder/out.csv"], /^\/no\/such\/folder\/out.csv: /],
])("%j is refused", async (args, message) => {
  await expect(exported(copied(), ...args)).rejects.toThrow(message);
});

test("the history itself is never written over", async () => {
  const folder = copied();
  await expect(exported(folder, "--out", join(folder, "history.sqlite"))).rejects.toThrow(/own files/);
});

test("text stays text in a spreadsheet, and a negative number stays a number", () => {
  const cells = [-3.5, "=1+1", " @x", "-2+3", "+A1", "\t=1", "a;=1+1", "heel; -3 deg", 'a "b",\nc', null];
  expect(parse(cells.map(csvCell).join(","))).toEqual([
    ["-3.5", "'=1+1", "' @x", "'-2+3", "'+A1", "'\t'=1", "a;'=1+1", "heel; -3 deg", 'a "b",\nc', ""],
  ]);
});

test("a running ship is exported, and a closed pipe ends quietly", async () => {
  const folder = scratchFolder();
  const recorder = new Recorder(() => openSqliteStore(folder));
  onTestFinished(() => recorder.close());
  for (let sequence = 1; sequence <= 2000; sequence++) {
    const event = { time: "2026-01-01T00:00:00Z", run: "a", sequence, type: "request", user: "=cmd()" };
    recorder.receive("events/safety", { ...event, reason: "x".repeat(500) });
  }
  recorder.flush();
  const child = spawn(process.execPath, [CLI, "export", folder, "--events"]);
  let [output, errors] = ["", ""];
  child.stderr.on("data", (text) => (errors += text));
  child.stdout.on("data", (text) => (output += text).length > 1000 && child.stdout.destroy());
  expect([(await once(child, "close"))[0], errors]).toEqual([0, ""]);
  expect(output).toContain("safety,a,1,request,,'=cmd(),");
});
