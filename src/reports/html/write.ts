import { statSync, writeFileSync } from "node:fs";
import { fileError } from "../../files/text.js";
import { InputError } from "../../input-error.js";

/** Writes a report, unless a slip of the hand would put it over a file that it was made from, or one like it. */
export function writeReport(path: string, document: string, sources: readonly string[]): void {
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    const isSource = sources
      .map((source) => statSync(source))
      .some(({ dev, ino }) => dev === existing?.dev && ino === existing.ino);
    if (isSource || (existing && /\.(ya?ml|csv)$/i.test(path)))
      throw new InputError(`${path}: the report would overwrite an input file. Give it a name such as report.html.`);
    writeFileSync(path, document);
  } catch (thrown) {
    throw fileError(path, thrown);
  }
}
