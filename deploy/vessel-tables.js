// For install.sh: prints the tables that go with a vessel file, by their paths from its folder, one a line.
import { dirname, isAbsolute, relative } from "node:path";
import { vesselParts } from "../dist/src/backup/contents.js";

const [path] = process.argv.slice(2);
for (const [name, table] of vesselParts(path).tables) {
  const below = relative(dirname(path), table);
  if (below.startsWith("../") && !isAbsolute(name)) {
    console.error(`${path}: the table ${name} lies outside the file's folder. Move it beside the file.`);
    process.exit(2);
  }
  if (!isAbsolute(name)) console.log(below);
}
