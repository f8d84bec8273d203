import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CLI } from "../../bench/demo.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { reefline, scratchFile, scratchFolder } from "../support/scratch.js";

const answering = (input, path) => spawnSync(process.execPath, [CLI, "init", path], { input, encoding: "utf8" });

test("prompts ask again after a wrong answer, and the result names its placeholders", () => {
  const path = join(scratchFolder(), "ship.yaml");
  const { status, stdout, stderr } = answering("junk\r\n2\r\n0\r\n3\r\nÉtoile du Nord\r\n", path);
  expect(status).toBe(0);
  expect(stderr).toMatch(/Use one of rotor-sail[^]*from 1 to 16/);
  expect(stdout).toMatch(/designer must replace the \d\d lines marked PLACEHOLDER/);
  const { id, name, units } = loadVessel(path).vessel;
  expect([id, name, units.length, units[0].rig]).toEqual(["etoile-du-nord", "Étoile du Nord", 3, "rigid-wing"]);
});

test("answers that end early write nothing", () => {
  const path = join(scratchFolder(), "ship.yaml");
  expect(answering("kite\n", path)).toMatchObject({ status: 2, stderr: expect.stringMatching(/nothing is written/) });
  expect(existsSync(path)).toBe(false);
});

test("a file is replaced only with --force, and then a copy is kept", () => {
  const path = scratchFile("ship.yaml", "a week's work");
  expect(reefline("init", path, "--rig", "kite")).toMatchObject({ status: 2, stderr: expect.stringMatching(/exists/) });
  expect(readFileSync(path, "utf8")).toBe("a week's work");
  expect(reefline("init", path, "--rig", "kite", "--force").status).toBe(0);
  expect(readFileSync(`${path}.bak`, "utf8")).toBe("a week's work");
  expect(loadVessel(path).vessel.units[0].rig).toBe("kite");
});
