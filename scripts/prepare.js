// npm runs this before it packs, when it installs from a git URL, and after every install in a checkout.
import { realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = realpathSync(fileURLToPath(new URL("..", import.meta.url)));
const { env } = process;
const global = env.npm_config_global === "true" || env.npm_config_location === "global";
const inOwnFolder = realpathSync(env.npm_config_local_prefix ?? root) === root;
/** npm sets this for the install with which it readies a git clone. */
const inGitClone = env._PACOTE_NO_PREPARE_ !== undefined;

if (inGitClone && global) {
  // That install inherits --global, and removes the folder in which the dependencies are being unpacked.
  // npm would report success, and leave a command that cannot start.
  console.error("npm cannot install Reefline globally from a git URL. Run `npm pack URL`, and install that tarball.");
  process.exit(1);
} else if (["pack", "publish"].includes(env.npm_command)) {
  // The output of a source file that has gone must not be shipped.
  rmSync(join(root, "dist"), { recursive: true, force: true });
  await import("./setup.js");
} else if (global || !inOwnFolder) {
  await import("./setup.js");
}
