import { createHash } from "node:crypto";
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { Header } from "tar";
import { expect, onTestFinished, test } from "vitest";
import { filesBelow } from "../../src/backup/archive.js";
import { backUp } from "../../src/backup/backup.js";
import { restore } from "../../src/backup/restore.js";
import { lockDataFolder } from "../../src/files/data-folder.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { openHistoryFile, readHistoryFile } from "../../src/history/format.js";
import { openLatchFile } from "../../src/roles/latch-file.js";
import { reefline, scratchFolder } from "../support/scratch.js";

function put(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

function emptyShip() {
  const root = scratchFolder();
  const [dataDir, vesselPath, warnings] = [join(root, "data"), join(root, "etc/vessel.yaml"), []];
  mkdirSync(dataDir);
  const archivePath = join(root, "backup.tar.gz");
  return { root, dataDir, vesselPath, archivePath, recordings: false, warnings, warn: (text) => warnings.push(text) };
}

const latch = (action, cause) => ({ action, first: { cause, value: 1, limit: 1 }, wallMs: 5 });
const latchText = (units) => JSON.stringify({ format: 1, clean: true, units });
const contents = (folder) => filesBelow(folder).map((name) => [name, readFileSync(join(folder, name), "latin1")]);

function ship() {
  const made = emptyShip();
  cpSync("config/rotor-bulker.yaml", made.vesselPath);
  cpSync("config/rotor-bulker", join(made.root, "etc/rotor-bulker"), { recursive: true });
  const names = ["users.json", "fatigue.json", "alarm-state.json", "flows/flows.json", "recordings/safety/1.rec"];
  for (const name of [...names, "run.json", "shore-queue/1.events"]) put(join(made.dataDir, name), `old ${name}`);
  put(join(made.dataDir, "safety-latch.json"), latchText({}));
  return made;
}

function tarOf(entries) {
  const blocks = entries.flatMap(({ path, text = "", type = "File", linkpath }) => {
    const header = new Header({ path, type, linkpath, size: text.length, mode: 0o600 });
    header.encode();
    return [header.block, Buffer.from(text.padEnd(Math.ceil(text.length / 512) * 512, "\0"))];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

function archiveOf(entry, format = 1) {
  const sum = { bytes: 0, sha256: createHash("sha256").digest("hex") };
  const manifest = { format, release: "9", madeAt: "", vessel: "x", outsideTables: {}, files: { [entry.path]: sum } };
  return tarOf([{ path: "backup.json", text: JSON.stringify(manifest) }, entry]);
}

test("a backup taken during a write restores the ship, with the committed history, on an empty computer", async () => {
  const old = ship();
  const history = openHistoryFile(join(old.dataDir, "history.sqlite"));
  onTestFinished(() => history.close());
  history.script("INSERT INTO signals VALUES (1, 'safety', 'wind'); BEGIN; INSERT INTO signals VALUES (2, 'a', 'b')");
  await backUp(old);
  expect(statSync(old.archivePath).mode & 0o777).toBe(0o600);

  const spare = { ...emptyShip(), archivePath: old.archivePath };
  await restore(spare);
  expect(loadVessel(spare.vesselPath).hash).toBe(loadVessel("rotor-bulker").hash);
  const state = ["alarm-state.json", "fatigue.json", "flows/flows.json", "users.json"];
  expect(filesBelow(spare.dataDir)).toEqual([...state, "history.sqlite", "safety-latch.json"].sort());
  for (const name of state) expect(readFileSync(join(spare.dataDir, name), "utf8")).toBe(`old ${name}`);
  expect(statSync(join(spare.dataDir, "users.json")).mode & 0o777).toBe(0o600);
  const names = readHistoryFile(join(spare.dataDir, "history.sqlite")).rows("SELECT name FROM signals");
  expect(names).toEqual([{ name: "wind" }]);
  expect(old.warnings).toEqual([]);
});

test("recordings are saved on request, and no backup replaces a file or lies in the data folder", async () => {
  const old = { ...ship(), recordings: true };
  expect((await backUp(old)).files).toHaveProperty(["data/recordings/safety/1.rec"]);
  await expect(backUp(old)).rejects.toThrow("exists already");
  await expect(backUp({ ...old, archivePath: join(old.dataDir, "b.tar.gz") })).rejects.toThrow("inside the data");
});

test("a restore keeps what it replaces, leaves the recordings, and latches every unit", async () => {
  const old = ship();
  const latchPath = join(old.dataDir, "safety-latch.json");
  put(latchPath, latchText({ a: latch("release", "then"), b: latch("secure", "then") }));
  await backUp(old);
  put(latchPath, latchText({ a: latch("secure", "since"), c: latch("release", "since") }));
  put(join(old.dataDir, "users.json"), "later");
  put(join(old.dataDir, "history.sqlite-wal"), "of another history");
  put(old.vesselPath, "broken");

  const { keptIn } = await restore(old);
  expect(readFileSync(join(keptIn, "data/users.json"), "utf8")).toBe("later");
  expect(readFileSync(join(keptIn, "vessel/vessel.yaml"), "utf8")).toBe("broken");
  expect(existsSync(join(old.dataDir, "history.sqlite-wal"))).toBe(false);
  expect(existsSync(join(old.dataDir, "recordings/safety/1.rec"))).toBe(true);
  expect((await openLatchFile(old.dataDir, ["a", "b", "c", "d"], 9)).latches).toMatchObject({
    a: latch("release", "then"),
    b: latch("secure", "then"),
    c: latch("release", "since"),
    d: { action: "secure" },
  });
});

test("a damaged history is saved as it is, and a table from elsewhere is handed over", async () => {
  const old = ship();
  put(join(old.dataDir, "history.sqlite"), "no database".repeat(100));
  const table = join(old.root, "gz.csv");
  cpSync("config/rotor-bulker/gz-laden.csv", table);
  put(old.vesselPath, readFileSync(old.vesselPath, "utf8").replace("rotor-bulker/gz-laden.csv", "../gz.csv"));
  expect((await backUp(old)).files).toHaveProperty(["data/history.sqlite.unreadable"]);
  rmSync(table);
  await restore(old);
  expect(existsSync(table)).toBe(false);
  expect(old.warnings).toEqual([
    expect.stringContaining("byte for byte"),
    expect.stringContaining(`${table} is missing`),
  ]);
});

test.each([
  ["cut short", (good) => good.subarray(0, -300), "is damaged"],
  [
    "altered",
    (good) => gzipSync(Buffer.from(gunzipSync(good).toString("latin1").replace("old users", "bad users"), "latin1")),
    "checksum",
  ],
  ["empty", () => "", "not a Reefline backup"],
  ["newer", () => archiveOf({ path: "data/a" }, 2), "backup format 2"],
  ["leaving its folder", () => archiveOf({ path: "data/../../a" }), "leaves its folder"],
  ["holding a link", () => archiveOf({ path: "data/a", type: "SymbolicLink", linkpath: ".." }), "not a plain file"],
])("an archive that is %s is refused, and nothing changes", async (_, spoil, cause) => {
  const old = ship();
  await backUp(old);
  put(old.archivePath, spoil(readFileSync(old.archivePath)));
  const before = [contents(old.root), readdirSync(old.dataDir)];
  await expect(restore(old)).rejects.toThrow(cause);
  expect([contents(old.root), readdirSync(old.dataDir)]).toEqual(before);
});

test("the sample of format 1 is restored, but not over another vessel", async () => {
  const archivePath = "test/formats/backup-1.tar.gz";
  const spare = { ...emptyShip(), archivePath };
  await restore(spare);
  expect(loadVessel(spare.vesselPath).vessel.id).toBe("wing-coaster");
  await expect(restore({ ...ship(), archivePath })).rejects.toThrow("is of the vessel wing-coaster");
});

test("the command refuses to restore while a role runs", async () => {
  const { dataDir, vesselPath } = emptyShip();
  onTestFinished(await lockDataFolder(dataDir, "logger"));
  const refusal = reefline("restore", "test/formats/backup-1.tar.gz", "--to", vesselPath, "--data", dataDir);
  expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining("logger is already running") });
  expect(readdirSync(dataDir)).toEqual([]);
});
