import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { expect, test, vi } from "vitest";
import { define } from "../../src/cli/decode.js";

async function decode(lines, ...flags) {
  const folder = mkdtempSync(join(tmpdir(), "reefline-decode-"));
  writeFileSync(join(folder, "log"), lines.join("\n"));
  const out = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  const errors = vi.spyOn(console, "error").mockReturnValue();
  try {
    const program = new Command();
    define(program);
    await program.parseAsync(["decode", join(folder, "log"), ...flags], { from: "user" });
    const rows = out.mock.calls.flatMap(([text]) => text.trim().split("\n"));
    return { rows: rows.map((row) => JSON.parse(row)), report: errors.mock.calls.join("\n") };
  } finally {
    vi.restoreAllMocks();
    rmSync(folder, { recursive: true });
  }
}

const LOG = ["# title", "$WIMWV,040.0,R,36.0,N,A*12", "$HEHDT,90.0,T", "2026-03-15T10:15:00Z $HEHDT,90.0,T*16"];

test("prints each reading with its line and time, and counts the rest by reason", async () => {
  const { rows, report } = await decode(LOG);
  expect(rows.slice(1)).toEqual([
    { line: 2, time: null, message: "MWV", source: "WI", signal: "apparentWindSpeedMps", value: 18.52 },
    { line: 4, time: "2026-03-15T10:15:00.000Z", message: "HDT", source: "HE", signal: "headingTrueDeg", value: 90 },
  ]);
  expect(report).toContain("missing-checksum 1");
});

test("accepts missing checksums when asked to", async () => {
  expect((await decode(LOG, "--allow-missing-checksums")).rows.map(({ line }) => line)).toEqual([2, 2, 3, 4]);
});
