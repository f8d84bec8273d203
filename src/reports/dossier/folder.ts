import {
  accessSync,
  constants,
  lstatSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { fileError } from "../../files/text.js";
import { InputError } from "../../input-error.js";
import { MARK } from "./document.js";

const MAX_OWN_BYTES = 50_000_000;
/** The mark as the first cell of a list, or as the start of a page's title. */
const OWN = new RegExp(`^\\uFEFF"?${MARK} \\||^<!doctype html>[^]{0,500}<title>${MARK}: `);

function isForeign(path: string): boolean {
  const found = lstatSync(path, { throwIfNoEntry: false });
  return (
    found !== undefined && !(found.isFile() && found.size <= MAX_OWN_BYTES && OWN.test(readFileSync(path, "utf8")))
  );
}

/** Makes the folder, and refuses it if one of the names is taken by anything but a file of an earlier dossier. */
export function claimFolder(folder: string, names: readonly string[]): void {
  try {
    if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
      throw new InputError(`${folder}: this is a file. Give --out a folder.`);
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    const foreign = names.map((name) => join(folder, name)).find(isForeign);
    if (foreign)
      throw new InputError(
        `${foreign}: this is not from a dossier, and would be overwritten. Move it, or give --out another folder.`,
      );
  } catch (thrown) {
    throw fileError(folder, thrown);
  }
}

/** Replaces nothing until every file is written, so that a full disk leaves the earlier dossier whole. */
export function writeFolder(folder: string, files: Record<string, string>): void {
  const names = Object.keys(files);
  const draft = (name: string): string => join(folder, `${name}.${process.pid}.new`);
  claimFolder(folder, names);
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(draft(name), text);
    for (const name of names) renameSync(draft(name), join(folder, name));
  } catch (thrown) {
    for (const name of names) rmSync(draft(name), { force: true });
    throw fileError(folder, thrown);
  }
}
