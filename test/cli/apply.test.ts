import { appendFileSync, copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { changesPath, readChanges, withChangeLog } from "../../src/files/vessel-changes.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { planReplacement, replaceVessel } from "../../src/files/vessel-replacement.js";
import { unitsSecured } from "../../src/roles/secured.js";
import { reefline, scratchFolder } from "../support/scratch.js";
import { editedExample } from "../support/vessels.js";

const SIGNED = ["--by", "chief", "--reason", "Rev. C"];
const leaveLatchFile = (data, fields) =>
  writeFileSync(join(data, "safety-latch.json"), JSON.stringify({ format: 1, units: {}, ...fields }));

async function installed() {
  const [file, data] = [join(scratchFolder(), "vessel.yaml"), scratchFolder()];
  await replaceVessel(planReplacement(loadVessel("rotor-bulker"), file), async () => {});
  leaveLatchFile(data, { clean: true, secured: true });
  return { file, data, apply: (path, ...more) => reefline("apply", path, "--to", file, "--data", data, ...more) };
}

test("a change of a limit and a table is shown, applied and recorded, and the file before still reads", async () => {
  const { file, data, apply } = await installed();
  const fromHash = loadVessel("rotor-bulker").hash;
  const next = editedExample("rotor-bulker", ["maxGustMps: 20", "maxGustMps: 18"]);
  const table = join(dirname(next), "rotor-bulker/gz-laden.csv");
  const limitOnly = loadVessel(next).hash;
  writeFileSync(
    table,
    readFileSync(table, "utf8").replace(/\d\s*$/, (last) => `${(Number(last) + 1) % 10}\n`),
  );
  const toHash = loadVessel(next).hash;
  expect(toHash).not.toBe(limitOnly);

  const dry = apply(next, "--dry-run");
  expect(dry.stdout).toMatch(/\[full\]\.maxGustMps +20 +18\n[^]*\.gz\[11\][^]*BEFORE[^]*\* .*full 20\.0[^]*full 18\.0/);
  expect([dry.status, loadVessel(file).hash, await readChanges(data)]).toEqual([0, fromHash, []]);
  expect(apply(next, ...SIGNED).status).toBe(0);
  const [change] = await readChanges(data);
  expect(change).toMatchObject({ by: "chief", reason: "Rev. C", fromHash, toHash, securedBy: "orderly-stop" });
  expect([loadVessel(file).hash, loadVessel(change.keptAs).hash]).toEqual([toHash, fromHash]);
});

test("a file that fails a check, on a ship whose state is unknown, needs both said and signed", async () => {
  const { file, data, apply } = await installed();
  const before = readFileSync(file, "utf8");
  const weak = editedExample("rotor-bulker", [/yieldMPa: \d+/, "yieldMPa: 120"]);
  leaveLatchFile(data, { clean: false });
  expect(apply(editedExample("rotor-bulker", ["gz-laden.csv", "none.csv"])).status).toBe(2);
  expect(apply(weak)).toMatchObject({ status: 1, stderr: expect.stringMatching(/Rule checks fail/) });
  const accepted = [weak, "--accept-failed-checks", ...SIGNED];
  expect(apply(...accepted)).toMatchObject({ status: 1, stderr: expect.stringMatching(/not orderly/) });
  expect(readFileSync(file, "utf8")).toBe(before);
  expect(apply(...accepted, "--seen-secured").status).toBe(0);
  const [{ securedBy, failedChecks }] = await readChanges(data);
  expect([securedBy, failedChecks.length > 0]).toEqual(["engineer", true]);
});

test("a stopped ship is secured only after an orderly stop with every unit secured", async () => {
  const data = scratchFolder();
  expect((await unitsSecured(data)).ship).toBe("never-run");
  for (const fields of [{ clean: true }, { clean: false, secured: true }, { clean: true, secured: true, format: 2 }]) {
    leaveLatchFile(data, fields);
    expect(await unitsSecured(data)).toMatchObject({ ship: "stopped", secured: false });
  }
});

test("a change that cannot be recorded or copied leaves the file in force", async () => {
  const { file } = await installed();
  const { hash } = loadVessel(file);
  const plan = planReplacement(loadVessel("sailing-cargo"), file);
  await expect(replaceVessel(plan, () => Promise.reject(new Error("no room")))).rejects.toThrow(/no room/);
  mkdirSync(`${file}.new`);
  await expect(replaceVessel(plan, async () => {})).rejects.toThrow(/folder/);
  expect(loadVessel(file).hash).toBe(hash);
  expect(readdirSync(dirname(file)).filter((name) => name.includes("before"))).toEqual([]);
});

test("the log of format 1 reads, goes on after a torn line, and a newer one is refused by name", async () => {
  const data = scratchFolder();
  copyFileSync(new URL("../formats/vessel-changes-1.jsonl", import.meta.url), changesPath(data));
  appendFileSync(changesPath(data), '{"format":1,"id":"to');
  await withChangeLog(data, (last, add) => add({ ...last, by: "mate" }));
  expect((await readChanges(data)).map(({ by }) => by)).toEqual([null, "chief", "mate"]);
  appendFileSync(changesPath(data), '{"format":2}\n');
  await expect(readChanges(data)).rejects.toThrow(/vessel-changes.jsonl: this log has format 2/);
});
