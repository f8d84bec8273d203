import { isUtf8 } from "node:buffer";
import { readFileSync, statSync } from "node:fs";
import { InputError, messageOf } from "../input-error.js";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** By the byte-order mark, or by where the zero bytes of unmarked UTF-16 fall. */
export function detectEncoding(head: Uint8Array): Encoding {
  if (head[0] === 0xff && head[1] === 0xfe) return "utf-16le";
  if (head[0] === 0xfe && head[1] === 0xff) return "utf-16be";
  const pairs = Math.min(head.length >> 1, 256);
  let little = 0;
  let big = 0;
  for (let pair = 0; pair < pairs; pair++) {
    const [first, second] = [head[2 * pair], head[2 * pair + 1]];
    if (first !== 0 && second === 0) little++;
    if (first === 0 && second !== 0) big++;
  }
  if (little > pairs * 0.8) return "utf-16le";
  return big > pairs * 0.8 ? "utf-16be" : "utf-8";
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "this is a folder, not a file",
  ENOTDIR: "part of this path is a file, not a folder",
  EEXIST: "a file of this name is in the way",
  EACCES: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
};

/** A run of high bytes, as another alphabet gives, or a UTF-8 letter in a file that also holds other bytes. */
const NOT_WESTERN = /[\x80-\xff]{4}|[\xc2-\xdf][\x80-\xbf]/;

/** A failed file operation, in the user's words. */
export function fileError(path: string, thrown: unknown): InputError {
  if (thrown instanceof InputError) return thrown;
  const code = (thrown as NodeJS.ErrnoException).code ?? "";
  return new InputError(`${path}: ${FILE_FAULTS[code] ?? messageOf(thrown)}.`);
}

/**
 * A whole small file as text with LF line ends, however it was saved. Bytes that are not UTF-8 read as Windows-1252;
 * with `wordsMatter`, only where they look like it.
 */
export function readText(path: string, maxBytes: number, wordsMatter = false): string {
  let bytes: Buffer;
  try {
    const stats = statSync(path);
    if (stats.size > maxBytes)
      throw new InputError(`${path}: the file has ${stats.size} bytes; the limit is ${maxBytes}.`);
    if (!stats.isFile() && !stats.isDirectory()) throw new InputError(`${path}: this is not a regular file.`);
    bytes = readFileSync(path);
  } catch (thrown) {
    throw fileError(path, thrown);
  }
  if (wordsMatter && !isUtf8(bytes) && detectEncoding(bytes) === "utf-8") {
    const lines = bytes.toString("latin1").split("\n");
    const line = lines.findIndex((text) => NOT_WESTERN.test(text)) + 1;
    if (line > 0)
      throw new InputError(
        `${path}:${line}: this is not UTF-8, and its encoding cannot be told. Save the file as UTF-8.`,
      );
  }
  return decodeText(bytes);
}

/** Bytes as text with LF line ends, in whichever encoding they were saved. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    text = new TextDecoder("windows-1252").decode(bytes);
  }
  return text.replace(/\r\n?/g, "\n");
}
