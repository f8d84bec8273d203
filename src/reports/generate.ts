import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_DIR } from "../files/package.js";
import { generatedFiles } from "./generated.js";

for (const [path, text] of Object.entries(generatedFiles())) {
  writeFileSync(join(PACKAGE_DIR, path), text);
  console.log(path);
}
