import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { PACKAGE_DIR } from "../../src/files/package.js";
import { changeUsers, hashPassword, passwordMatches, readUsers } from "../../src/hub/users.js";

function dataFolder() {
  const dataDir = mkdtempSync(join(tmpdir(), "reefline-users-"));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  const main = join(PACKAGE_DIR, "dist/src/cli/main.js");
  const user = (args, input = "") =>
    spawnSync(process.execPath, [main, "user", ...args, "--data", dataDir], { input, encoding: "utf8" });
  return { dataDir, user, file: join(dataDir, "users.json") };
}

test("a user is added, listed, given another password and removed", async () => {
  const { dataDir, user, file } = dataFolder();
  expect(user(["add", "mate", "--role", "engineer"], "\ufeffclose-hauled\r\n").status).toBe(0);
  expect(await passwordMatches(readUsers(dataDir)[0], "close-hauled")).toBe(true);
  expect(readFileSync(file, "utf8")).not.toContain("close-hauled");
  expect(user(["list"]).stdout).toBe("mate\tengineer\n");
  user(["passwd", "mate"], "broad reach");
  expect(await passwordMatches(readUsers(dataDir)[0], "close-hauled")).toBe(false);
  expect(await passwordMatches(readUsers(dataDir)[0], "broad reach")).toBe(true);
  user(["remove", "mate"]);
  expect(readUsers(dataDir)).toEqual([]);
});

test.each([
  [["add", "role-safety"], "close-hauled", "reserved"],
  [["add", "a/b"], "close-hauled", "not a usable user name"],
  [["add", "mate"], "short", "8 to 256 characters"],
  [["remove", "mate"], "", "there is no user"],
])("user %j is refused", (args, input, cause) => {
  expect(dataFolder().user(args, input)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test("a file of another format is refused and left as it is", async () => {
  const { dataDir, file } = dataFolder();
  writeFileSync(file, '{"format":2,"users":[]}');
  await expect(changeUsers(dataDir, () => [])).rejects.toThrow("format 1 only");
  expect(readFileSync(file, "utf8")).toBe('{"format":2,"users":[]}');
});

test("changes made at the same time are all kept", async () => {
  const { dataDir } = dataFolder();
  const scrypt = await hashPassword("close-hauled");
  const add = (name) => changeUsers(dataDir, (users) => [...users, { name, role: "viewer", scrypt }]);
  await Promise.all(["a", "b", "c"].map(add));
  expect(readUsers(dataDir)).toHaveLength(3);
});
