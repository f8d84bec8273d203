// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work in a fresh clone.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const stamp = join(root, "dist", ".built");
const SOURCES = ["src", "drivers", "simulators", "bench", "tsconfig.json", "package-lock.json"];

function changedMs(path) {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  if (!stats.isDirectory()) return stats.mtimeMs;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => changedMs(join(path, name))));
}

function run(what, command, args) {
  console.error(`reefline: ${what}`);
  const shell = command === "npm" && process.platform === "win32";
  const { status } = spawnSync(command, args, { cwd: root, stdio: ["ignore", 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

if (changedMs(join(root, "node_modules", ".package-lock.json")) + 2000 < changedMs(join(root, "package-lock.json"))) {
  // Under `prepare`, the settings of the npm that called are inherited, and `prepare` must not run again.
  const here = ["--global=false", "--location=project", "--dry-run=false", "--prefix", ".", "--ignore-scripts"];
  run("installing dependencies", "npm", ["ci", "--include=dev", ...here]);
}
if (process.argv.includes("--build") || SOURCES.some((name) => changedMs(join(root, name)) > changedMs(stamp))) {
  run("compiling", process.execPath, ["node_modules/typescript/bin/tsc", "--noCheck", "--incremental"]);
  run("building the display", process.execPath, [
    "node_modules/vite/bin/vite.js",
    "build",
    "src/display",
    "-l",
    "warn",
  ]);
  chmodSync(join(root, "dist/src/cli/main.js"), 0o755);
  writeFileSync(stamp, "");
}
