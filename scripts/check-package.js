// Installs the package as its users do, outside the checkout and with no compiler, and uses it from an empty folder.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";
import { CHECKOUT, packInto } from "./pack.js";

const USAGE = `npm run check-package -- [--git] [--global] [--node PATH]...
  --git     also install the last commit from a git URL
  --global  also install the tarball with --global --prefix
  --node    also run the demo, a trip and its replay on this Node`;
const COMPILERS = /(^|-)(cc|c\+\+|gcc|g\+\+|clang|clang\+\+|make|gmake|python)[-\d.]*$/;
const PATIENCE_MS = 120_000;
const TRIP = `format: 1
description: A storm, for a trip.
durationS: 600
steps:
  - { atS: 0, set: { trueWindMps: 45, trueWindAngleDeg: 90 } }
`;
const RULES_USER = `import { nr206 } from "reefline/rules";
const brakeKN: number = nr206.winchBrake({ ratedPullKN: 320 }).minimumBrakeKN;
// @ts-expect-error Text is no load: this line shows that the types are not \`any\`.
export const wrong = () => nr206.winchBrake({ ratedPullKN: "320" });
if (brakeKN !== 444) throw new Error(\`The brake needs 444 kN, not \${brakeKN}.\`);
`;

const scratch = mkdtempSync(join(tmpdir(), "reefline-package-"));
const emptyFolder = () => mkdtempSync(join(scratch, "folder-"));

/** A user's environment: nothing of the npm that runs this script, and every program but the compilers. */
function withoutCompilers() {
  const programs = emptyFolder();
  const folders = [dirname(process.execPath), ...process.env.PATH.split(delimiter)];
  const linked = new Set();
  for (const folder of folders.filter((path) => existsSync(path) && !path.includes("node_modules/.bin"))) {
    for (const name of readdirSync(folder).filter((name) => !COMPILERS.test(name) && !linked.has(name))) {
      symlinkSync(join(folder, name), join(programs, name));
      linked.add(name);
    }
  }
  const own = /^(npm_(?!config_(registry|cache|cafile|.*proxy)$).*|INIT_CWD|CC|CXX|PYTHON|MAKE)$/;
  return { ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !own.test(name))), PATH: programs };
}

const env = withoutCompilers();

function run(command, args, cwd) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  assert.equal(status, 0, `${command} ${args.join(" ")} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

async function step(what, work) {
  const startedMs = performance.now();
  const result = await work();
  console.log(`ok  ${what} (${((performance.now() - startedMs) / 1000).toFixed(1)} s)`);
  return result;
}

function checkContents(tarball) {
  const names = run("tar", ["-tzf", tarball]).split("\n");
  const unwanted = /^package\/(dist\/bench|dist\/\.built|test\/|src\/)|\.(tsbuildinfo|map|tgz)$/;
  const strays = names.filter((name) => unwanted.test(name));
  assert.deepEqual(strays, [], `The tarball holds ${strays.join(", ")}.`);
  const text = execFileSync("tar", ["-xzOf", tarball], { maxBuffer: 2 ** 28 });
  for (const path of [`${CHECKOUT}/`, scratch]) assert(!text.includes(path), `The tarball names ${path}.`);
}

/** Gives the installed command, and a folder from which the package can be imported. */
function install(source, global) {
  const folder = emptyFolder();
  const args = ["install", source, "--prefer-offline", "--no-audit", "--no-fund"];
  if (global) {
    run("npm", [...args, "--global", "--prefix", folder], emptyFolder());
    return { command: join(folder, "bin/reefline"), project: join(folder, "lib") };
  }
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", args, folder);
  return { command: join(folder, "node_modules/.bin/reefline"), project: folder };
}

function checkRules(project) {
  writeFileSync(join(project, "brake.mts"), RULES_USER);
  const compiler = join(CHECKOUT, "node_modules/typescript/bin/tsc");
  run(process.execPath, [compiler, "--strict", "--skipDefaultLibCheck", "--module", "nodenext", "brake.mts"], project);
  run(process.execPath, ["brake.mjs"], project);
}

async function fetched(url) {
  const response = await fetch(url, { signal: AbortSignal.timeout(5000) });
  assert(response.ok, `${url} answers ${response.status}.`);
  return response.text();
}

/** Runs the demo with its flows until every part answers and a unit has tripped, then replays what it recorded. */
async function checkDemo(node, command) {
  const [cwd, data, scenario] = [emptyFolder(), emptyFolder(), join(scratch, "trip.yaml")];
  writeFileSync(scenario, TRIP);
  const options = ["--port", "0", "--flows", "--data", data, "--scenario", scenario];
  const demo = spawn(node, [command, "demo", ...options], { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const ended = once(demo, "close");
  let output = "";
  for (const stream of [demo.stdout, demo.stderr]) stream.on("data", (text) => (output += text));
  const stored = (name) => JSON.parse(readFileSync(join(data, name), "utf8"));
  async function eventually(check) {
    for (const endMs = performance.now() + PATIENCE_MS; ; await sleep(200)) {
      try {
        return await check();
      } catch (thrown) {
        if (demo.exitCode !== null || performance.now() > endMs) assert.fail(`${thrown.message}\n${output}`);
      }
    }
  }
  try {
    const { displayUrl, flowsUrl } = await eventually(() => stored("run.json"));
    const script = /<script[^>]* src="([^"]+)"/.exec(await eventually(() => fetched(displayUrl)))?.[1];
    assert(script && (await fetched(new URL(script, displayUrl))).length > 10_000, "The display has no script.");
    await eventually(async () => assert.match(await fetched(flowsUrl), /Node-RED|red\.min\.js/));
    await eventually(() => assert(Object.keys(stored("safety-latch.json").units).length > 0, "Nothing has tripped."));
  } finally {
    demo.kill();
    await ended;
  }
  assert.equal(demo.exitCode, 0, output);
  assert.doesNotMatch(output, /starts again|bad option|unrecognized flag/);
  assert.deepEqual(readdirSync(cwd), [], "The demo left files in its working folder.");
  run(node, [command, "replay", data], cwd);
}

async function checkPackage({ git, global, node: others = [] }) {
  const tarball = await step("packs", () => packInto(emptyFolder()));
  await step("holds only what a user needs", () => checkContents(tarball));
  const sources = { "the tarball": tarball, ...(git && { "a git URL": `git+${pathToFileURL(CHECKOUT)}` }) };
  for (const [name, source] of Object.entries(sources)) {
    for (const globally of global && source === tarball ? [false, true] : [false]) {
      const how = `installs from ${name}${globally ? ", globally" : ""}`;
      const { command, project } = await step(how, () => install(source, globally));
      await step("imports reefline/rules with its types", () => checkRules(project));
      for (const node of [process.execPath, ...(source === tarball && !globally ? others : [])]) {
        const version = run(resolve(node), ["--version"]).trim();
        await step(`runs the demo, trips and replays on Node ${version}`, () => checkDemo(resolve(node), command));
      }
    }
  }
}

try {
  const flag = { type: "boolean" };
  const { values } = parseArgs({ options: { git: flag, global: flag, node: { type: "string", multiple: true } } });
  await checkPackage(values);
} catch (thrown) {
  console.error(thrown.code?.startsWith("ERR_PARSE_ARGS") ? `${thrown.message}\n${USAGE}` : thrown.message);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
