// npm runs this before it packs, when it installs from a git URL, and after every install in a checkout.
import { lstatSync, mkdirSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { env } = process;
const global = env.npm_config_global === "true" || env.npm_config_location === "global";
const inOwnFolder = realpathSync(env.npm_config_local_prefix ?? root) === root;

/**
 * npm readies a git clone with an install of its own, which inherits `--global` and so links the temporary clone in
 * where the package is about to be unpacked. The package would vanish with the clone.
 */
function unlinkClone() {
  const place = join(env.npm_config_global_prefix, process.platform === "win32" ? "" : "lib", "node_modules/reefline");
  if (!lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(place) !== root) return;
  rmSync(place);
  mkdirSync(place);
}

if (env._PACOTE_NO_PREPARE_ && global) {
  unlinkClone();
} else if (["pack", "publish"].includes(env.npm_command)) {
  // The output of a source file that has gone must not be shipped.
  rmSync(join(root, "dist"), { recursive: true, force: true });
  await import("./setup.js");
} else if (global || !inOwnFolder) {
  await import("./setup.js");
}
