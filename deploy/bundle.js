// Makes the archive that install.sh takes to a ship with no internet. Runs in a checkout, on Linux.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { parseArgs } from "node:util";

const USAGE = `npm run bundle -- --cpu x64|arm64 [--node FILE] [--out DIR]
  --cpu   of the ship's computer, which runs 64-bit Linux with glibc
  --node  a Node binary for that computer; without one, the ship's own is used
  --out   where the archive goes (default: here)`;
const BUNDLE_FORMAT = 1;
/** The machine field of an ELF header. */
const CPUS = { x64: 62, arm64: 183 };
const WRAPPER = `#!/bin/sh
here=$(dirname "$(readlink -f "$0")")
exec "$here/node" "$here/../dist/src/cli/main.js" "$@"
`;
const SYSTEM_NODE = `#!/bin/sh
for node in /usr/local/bin/node /usr/bin/node; do [ -x "$node" ] && exec "$node" "$@"; done
echo "Reefline finds no Node in /usr/local/bin or /usr/bin." >&2
exit 127
`;

const sha256 = (content) => createHash("sha256").update(content).digest("hex");
const run = (command, args, cwd) => execFileSync(command, args, { cwd, stdio: ["ignore", 2, 2] });

function checkBinary(path, cpu) {
  if (!existsSync(path)) throw new Error(`${path}: there is no such file.`);
  const head = readFileSync(path);
  if (head.length < 20 || head.toString("latin1", 0, 4) !== "\x7fELF" || head.readUInt16LE(18) !== CPUS[cpu]) {
    throw new Error(`${path} is not a Linux binary for ${cpu}.`);
  }
}

/** The versions of the lockfile, which are the ones tested. No install script runs: it would build for this machine. */
function addDependencies(folder, checkout, cpu) {
  copyFileSync(join(checkout, "package-lock.json"), join(folder, "package-lock.json"));
  const platform = ["--os=linux", `--cpu=${cpu}`, "--libc=glibc"];
  const plain = [
    "--ignore-scripts",
    "--no-bin-links",
    "--prefer-offline",
    "--no-audit",
    "--no-fund",
    "--loglevel=error",
  ];
  run("npm", ["ci", "--omit=dev", "--prefix", folder, ...platform, ...plain], folder);
  // They name the registry that was used.
  for (const name of ["package-lock.json", "node_modules/.package-lock.json"]) rmSync(join(folder, name));
  checkBinary(join(folder, `node_modules/@libsql/linux-${cpu}-gnu/index.node`), cpu);
}

function addCommands(folder, node) {
  mkdirSync(join(folder, "bin"));
  writeFileSync(join(folder, "bin/reefline"), WRAPPER);
  writeFileSync(join(folder, "bin/node"), node ? readFileSync(node) : SYSTEM_NODE);
  for (const name of ["bin/reefline", "bin/node", "deploy/install.sh"]) chmodSync(join(folder, name), 0o755);
}

/** Writes the checksums. The release is named for its content, so two builds share a name only if they are the same. */
function seal(folder, cpu) {
  const sums = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort()
    .map((name) => `${sha256(readFileSync(join(folder, name)))}  ./${name}\n`)
    .join("");
  const { version } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const release = `${version}-${sha256(sums).slice(0, 10)}`;
  const facts = `format=${BUNDLE_FORMAT}\nrelease=${release}\ncpu=${cpu}\n`;
  writeFileSync(join(folder, "RELEASE"), facts);
  writeFileSync(join(folder, "SHA256SUMS"), `${sums}${sha256(facts)}  ./RELEASE\n`);
  return release;
}

async function bundle(scratch, { cpu, node, out = "." }) {
  if (!Object.hasOwn(CPUS, cpu ?? "")) throw new Error(`--cpu must be x64 or arm64.\n${USAGE}`);
  // npm runs a script in the package's folder, not where it was called.
  const given = (path) => resolve(process.env.INIT_CWD ?? ".", path);
  if (node) checkBinary(given(node), cpu);
  const packing = new URL("../scripts/pack.js", import.meta.url);
  if (!existsSync(packing)) throw new Error("A bundle is made in a checkout of Reefline.");
  const { CHECKOUT, packInto } = await import(packing);
  mkdirSync(given(out), { recursive: true });

  run("tar", ["-xzf", packInto(scratch), "--no-same-owner"], scratch);
  const folder = join(scratch, "package");
  addDependencies(folder, CHECKOUT, cpu);
  addCommands(folder, node && given(node));
  const name = `reefline-${seal(folder, cpu)}-${cpu}`;
  renameSync(folder, join(scratch, name));
  const archive = join(given(out), `${name}.tar.gz`);
  run("tar", ["-czf", `${archive}.new`, "--owner=0", "--group=0", name], scratch);
  renameSync(`${archive}.new`, archive);
  writeFileSync(`${archive}.sha256`, `${sha256(readFileSync(archive))}  ${name}.tar.gz\n`);
  console.log(archive);
}

const scratch = mkdtempSync(join(tmpdir(), "reefline-bundle-"));
try {
  const text = { type: "string" };
  await bundle(scratch, parseArgs({ options: { cpu: text, node: text, out: text } }).values);
} catch (thrown) {
  console.error(thrown.code?.startsWith("ERR_PARSE_ARGS") ? `${thrown.message}\n${USAGE}` : thrown.message);
  process.exitCode = 2;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
