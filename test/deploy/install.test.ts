import { execFileSync, spawnSync } from "node:child_process";
import {
  appendFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/scratch.js";

const SYSTEMCTL = `#!/bin/sh
root=$(dirname "$0")/..
case $1 in
  is-active) test -f "$root/running" ;;
  start | restart) basename "$(readlink "$root/opt/reefline/current")" >"$root/running" ;;
esac`;

function put(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
}

/** A computer with release 1 running, whose bundles hold a shell script in place of Reefline. */
function computer() {
  const root = scratchFolder();
  const read = (path) => readFileSync(join(root, path), "utf8").trim();
  const sh = (...args) => spawnSync("bash", ["deploy/install.sh", ...args, "--root", root], { encoding: "utf8" });
  function bundle(
    release,
    { check = `echo '"verdict"'`, ready = "true", cpu = process.arch, format = 1, spoil = "" } = {},
  ) {
    const folder = join(scratchFolder(), "bundle");
    const commands = `check) ${check} ;; ready) ${ready} ;;
      secured) if [ -f ${root}/sailing ]; then echo "Not secured: Rotor 1 is running."; else echo Secured:; cat; fi ;;
      backup) [ ! -f ${root}/full ] && cp "$4/users.json" "$6" ;;`;
    put(join(folder, "bin/reefline"), `#!/bin/sh\ncase $1 in ${commands} esac`);
    put(join(folder, "bin/node"), "#!/bin/sh");
    put(join(folder, "deploy/install.sh"), "");
    for (const name of ["systemd/reefline.target", `systemd/reefline-${release}.service`, "udev/reefline.rules"]) {
      put(join(folder, "deploy", name), release);
    }
    put(join(folder, "RELEASE"), `format=${format}\nrelease=${release}\ncpu=${cpu}\n`);
    const seal = "find . -type f | xargs sha256sum >../sums && mv ../sums SHA256SUMS";
    execFileSync("sh", ["-c", `${seal}; ${spoil}\ntar -czf ../b.tar.gz -C .. bundle`], { cwd: folder });
    return join(folder, "../b.tar.gz");
  }
  function expectInForce(release) {
    expect(basename(readlinkSync(join(root, "opt/reefline/current")))).toBe(release);
    expect([read("running"), read("etc/systemd/system/reefline.target")]).toEqual([release, release]);
    expect(readdirSync(join(root, "etc/systemd/system"))).toEqual([`reefline-${release}.service`, "reefline.target"]);
    expect([read("etc/reefline/vessel.yaml"), read("var/lib/reefline/users.json")]).toEqual(["ship", "crew"]);
  }
  put(join(root, "bin/systemctl"), SYSTEMCTL);
  put(join(root, "ship.yaml"), "ship");
  put(join(root, "var/lib/reefline/users.json"), "crew");
  expect(sh("install", bundle("1"), "--vessel", join(root, "ship.yaml"))).toMatchObject({ status: 0, stderr: "" });
  return { root, read, sh, bundle, expectInForce };
}

test("install, upgrade and roll-back leave the vessel file, the data and the yard's settings intact", () => {
  const { root, read, sh, bundle, expectInForce } = computer();
  expectInForce("1");
  appendFileSync(join(root, "etc/udev/rules.d/reefline.rules"), " edited");
  const upgraded = sh("upgrade", bundle("2", { check: `echo '"verdict"'; exit 1` }));
  expect(upgraded).toMatchObject({ status: 0, stdout: expect.stringContaining("fails a rule check") });
  expectInForce("2");
  expect(read("var/backups/reefline/0001-1.tar.gz")).toBe("crew");
  expect(sh("rollback").status).toBe(0);
  expectInForce("1");
  expect(read("etc/udev/rules.d/reefline.rules")).toBe("1 edited");
  expect(sh("status").stdout).toMatch(/current +1\nprevious +2\nservices +started\nbackup .*0002-2/);
});

test("what is refused leaves the release in force", () => {
  const { root, sh, bundle, expectInForce } = computer();
  const refused = (cause, ...args) => {
    expect(sh(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
    expectInForce("1");
  };
  refused("is damaged", "upgrade", bundle("2", { spoil: "echo >>bin/node" }));
  refused("is damaged", "upgrade", bundle("2", { spoil: "touch stray" }));
  refused("is for sparc", "upgrade", bundle("2", { cpu: "sparc" }));
  refused("bundle format 2", "upgrade", bundle("2", { format: 2 }));
  refused("cannot read", "upgrade", bundle("3", { check: "exit 2" }));
  refused("cannot read", "upgrade", bundle("4", { check: "exit 1" }));
  refused("no release to go back to", "rollback");
  refused("exists and is kept", "install", bundle("1"), "--vessel", "package.json");
  put(join(root, "full"), "");
  refused("backup failed", "upgrade", bundle("5"));
  put(join(root, "sailing"), "");
  refused("Rotor 1 is running", "upgrade", bundle("5"));
});

test.each([
  ["does not come up", "false"],
  ["is interrupted", "kill -HUP $PPID"],
])("an upgrade that %s is rolled back", (_, ready) => {
  const { root, sh, bundle, expectInForce } = computer();
  expect(sh("upgrade", bundle("2", { ready }))).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("1 is in force again"),
  });
  expectInForce("1");
  expect(existsSync(join(root, "opt/reefline/previous"))).toBe(false);
});

test("an upgrade that is killed leaves a whole release, and the next run goes back", () => {
  const { sh, bundle, expectInForce } = computer();
  expect(sh("upgrade", bundle("2", { ready: "kill -KILL $PPID" })).signal).toBe("SIGKILL");
  expectInForce("2");
  expect(sh("rollback")).toMatchObject({ status: 0, stdout: expect.stringContaining("was interrupted") });
  expectInForce("1");
});

test("a ship that was stopped is not started", () => {
  const { root, sh, bundle } = computer();
  rmSync(join(root, "running"));
  expect(sh("upgrade", bundle("2")).stdout).toContain("2 has not been tried");
  expect(existsSync(join(root, "running"))).toBe(false);
});
