// Packs a copy of the checkout, so that its own dist/ stays as it is.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const CHECKOUT = fileURLToPath(new URL("..", import.meta.url)).replace(/\/$/, "");

/** Gives the tarball's path, in `folder`. Files that git ignores are left out. */
export function packInto(folder) {
  const copy = join(folder, "source");
  const listed = execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: CHECKOUT,
    encoding: "utf8",
  });
  for (const name of listed.split("\0")) {
    if (name === "" || name.startsWith("test/") || !existsSync(join(CHECKOUT, name))) continue;
    cpSync(join(CHECKOUT, name), join(copy, name), { preserveTimestamps: true });
  }
  if (installed()) symlinkSync(join(CHECKOUT, "node_modules"), join(copy, "node_modules"));
  execFileSync("npm", ["pack", "--loglevel=error", "--pack-destination", folder], {
    cwd: copy,
    stdio: ["ignore", "ignore", 2],
  });
  return join(
    folder,
    readdirSync(folder).find((name) => name.endsWith(".tgz")),
  );
}

/** Where they are out of date the copy installs its own, which through a link would empty the checkout's. */
function installed() {
  const changedMs = (name) => statSync(join(CHECKOUT, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return changedMs("node_modules/.package-lock.json") + 1000 >= changedMs("package-lock.json");
}
