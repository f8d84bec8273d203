import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_DIR } from "../../src/files/package.js";
import { ALL_ROLES } from "../../src/messages/topics.js";
import { FLOWS_HEAP_FLAG } from "../../src/roles/flows-process.js";
import { ROLE_NODE_FLAGS } from "../../src/roles/supervisor.js";
import { program } from "../support/requires.js";
import { scratchFolder } from "../support/scratch.js";

const DEPLOY = join(PACKAGE_DIR, "deploy");
const unit = (role) => readFileSync(join(DEPLOY, `systemd/reefline-${role}.service`), "utf8");
const values = (role, key) =>
  [...unit(role).matchAll(new RegExp(`^(?:${key})=(.*)$`, "gm"))].flatMap(([, words]) => words.split(" "));

test.for(ALL_ROLES)("the unit of %s runs it with the supervisor's flags, and only its own devices", (role) => {
  const words = values(role, "ExecStart");
  expect(words.slice(1, words.indexOf("run") - 1)).toEqual(
    role === "flows" ? [...ROLE_NODE_FLAGS, FLOWS_HEAP_FLAG] : ROLE_NODE_FLAGS,
  );
  expect(words[words.indexOf("--role") + 1]).toBe(role);
  expect(values(role, "PrivateDevices")).toEqual(["safety", "control", "monitor"].includes(role) ? [] : ["yes"]);
});

test("safety needs no other role, no clock and no network", () => {
  expect(values("safety", "Requires|Requisite|BindsTo|Wants").join()).not.toMatch(/reefline|network|time/);
  expect(values("safety", "After").join()).not.toMatch(/online|time/);
  expect(values("hub", "Type")).toEqual(["exec"]);
});

test("systemd-analyze accepts every unit without a warning", (context) => {
  const analyze = program(context, "systemd-analyze");
  const folder = scratchFolder();
  mkdirSync(join(folder, "bin"));
  symlinkSync(process.execPath, join(folder, "bin/node"));
  const names = readdirSync(join(DEPLOY, "systemd")).map((name) => `systemd/${name}`);
  const copies = [...names, "shore/reefline-shore.service"].map((name) => {
    const copy = join(folder, basename(name));
    writeFileSync(copy, readFileSync(join(DEPLOY, name), "utf8").replaceAll("/opt/reefline/current", folder));
    return copy;
  });
  const { status, stdout, stderr } = spawnSync(analyze, ["verify", "--man=no", ...copies], { encoding: "utf8" });
  expect({ status, said: stdout + stderr }).toEqual({ status: 0, said: "" });
});
