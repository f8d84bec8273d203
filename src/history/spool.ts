import * as fs from "node:fs";
import { join } from "node:path";
import { InputError } from "../input-error.js";

export const SPOOL_FORMAT = 1;
const HEADER = `reefline-spool ${SPOOL_FORMAT}\n`;
const FILE_NAME = /^(\d{12})\.(events|signals)$/;
const MAX_FILE_BYTES = 256 * 1024;
/** A small file takes a whole block of the disk. */
const BLOCK_BYTES = 4096;

/** Events leave first and are dropped last. */
export type SpoolKind = "events" | "signals";

export interface SpoolBatch {
  kind: SpoolKind;
  lines: string[];
  /** Call once the lines are delivered. Until then `next` gives them again, also after a crash. */
  done(): void;
}

/** A bounded queue of text lines in a folder, for one process. Its calls wait for the disk, and throw if that fails. */
export interface Spool {
  /**
   * The lines are on the disk when this returns. A full spool drops its oldest signals; with none left, it drops the
   * lines given, as the oldest events hold the first cause. Returns how many of those given were dropped.
   */
  add(kind: SpoolKind, lines: readonly string[]): number;
  /** The oldest events, or else the oldest signals: about 256 kB at most. With `kind`, the oldest of that kind. */
  next(kind?: SpoolKind): SpoolBatch | undefined;
  /** The room taken on the disk. */
  bytes(): number;
  /** Lines dropped since it was opened, for want of room or because they were damaged. */
  readonly dropped: Readonly<Record<SpoolKind, number>>;
  close(): void;
}

interface SpoolFile {
  path: string;
  bytes: number;
  /** While lines are still being added. */
  descriptor?: number | undefined;
}

const onDisk = (bytes: number): number => BLOCK_BYTES * Math.ceil(bytes / BLOCK_BYTES);

function checkFormat(path: string): void {
  const start = Buffer.alloc(32);
  const descriptor = fs.openSync(path, "r");
  try {
    fs.readSync(descriptor, start);
  } finally {
    fs.closeSync(descriptor);
  }
  const format = Number(/^reefline-spool (\d+)\n/.exec(start.toString())?.[1]);
  if (format > SPOOL_FORMAT) {
    throw new InputError(
      `${path} is in queue format ${format}, and this Reefline reads format ${SPOOL_FORMAT}. Use the release that wrote it. It was left as it is.`,
    );
  }
}

/** A power cut can leave half a line at the end, or zeros. */
function readLines(path: string): { lines: string[]; damaged: number } {
  const all = fs.existsSync(path) ? fs.readFileSync(path, "utf8").split("\n").slice(1) : [];
  const torn = all.pop() ? 1 : 0;
  const lines = all.filter((line) => !line.includes("\0"));
  return { lines, damaged: torn + all.length - lines.length };
}

function syncFolder(folder: string): void {
  if (process.platform === "win32") return;
  const descriptor = fs.openSync(folder, "r");
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function seal(file: SpoolFile | undefined): void {
  if (file?.descriptor === undefined) return;
  const { descriptor } = file;
  file.descriptor = undefined;
  fs.closeSync(descriptor);
}

/** Groups lines into runs of about `bytes`. */
function* runsOf(lines: readonly string[], bytes: number): Generator<readonly string[]> {
  let [start, size] = [0, 0];
  for (const [at, line] of lines.entries()) {
    if (/[\n\0]/.test(line)) throw new TypeError("a spooled line cannot hold a line end or a zero");
    if (size > 0 && size + line.length >= bytes) {
      yield lines.slice(start, at);
      [start, size] = [at, 0];
    }
    size += line.length + 1;
  }
  if (size > 0) yield lines.slice(start);
}

class FolderSpool implements Spool {
  readonly dropped = { events: 0, signals: 0 };
  private readonly files: Record<SpoolKind, SpoolFile[]> = { events: [], signals: [] };
  private readonly taken = { events: 0, signals: 0 };
  private readonly fileBytes: number;
  private lastNumber = 0;

  constructor(
    private readonly folder: string,
    private readonly maxBytes: number,
  ) {
    this.fileBytes = Math.min(MAX_FILE_BYTES, maxBytes / 8);
    fs.mkdirSync(folder, { recursive: true });
    for (const name of fs.readdirSync(folder).sort()) {
      const [, number, kind] = FILE_NAME.exec(name) ?? [];
      if (kind !== "events" && kind !== "signals") continue;
      const path = join(folder, name);
      checkFormat(path);
      const bytes = fs.statSync(path).size;
      this.files[kind].push({ path, bytes });
      this.taken[kind] += onDisk(bytes);
      this.lastNumber = Number(number);
    }
  }

  add(kind: SpoolKind, lines: readonly string[]): number {
    let refused = 0;
    for (const run of runsOf(lines, this.fileBytes)) {
      const text = Buffer.from(`${run.join("\n")}\n`);
      if (this.makeRoom(onDisk(HEADER.length + text.length))) this.write(kind, text);
      else refused += run.length;
    }
    this.dropped[kind] += refused;
    return refused;
  }

  next(only?: SpoolKind): SpoolBatch | undefined {
    for (const kind of only ? [only] : (["events", "signals"] as const)) {
      for (let file; (file = this.files[kind][0]);) {
        const oldest = file;
        seal(oldest);
        const { lines, damaged } = readLines(oldest.path);
        const done = (): void => this.remove(kind, oldest, damaged);
        if (lines.length > 0) return { kind, lines, done };
        done();
      }
    }
    return undefined;
  }

  bytes(): number {
    return this.taken.events + this.taken.signals;
  }

  close(): void {
    for (const files of Object.values(this.files)) seal(files.at(-1));
  }

  private makeRoom(bytes: number): boolean {
    if (this.taken.events + bytes > this.maxBytes) return false;
    for (let oldest; this.bytes() + bytes > this.maxBytes && (oldest = this.files.signals[0]);) {
      const { lines, damaged } = readLines(oldest.path);
      this.remove("signals", oldest, lines.length + damaged);
    }
    return true;
  }

  private remove(kind: SpoolKind, file: SpoolFile, lost: number): void {
    // It may have been dropped while it was being sent.
    if (this.files[kind][0] !== file) return;
    seal(file);
    fs.rmSync(file.path, { force: true });
    this.files[kind].shift();
    this.taken[kind] -= onDisk(file.bytes);
    this.dropped[kind] += lost;
  }

  private write(kind: SpoolKind, text: Buffer): void {
    let file = this.files[kind].at(-1);
    if (file?.descriptor === undefined || file.bytes + text.length > this.fileBytes) {
      seal(file);
      const path = join(this.folder, `${String(++this.lastNumber).padStart(12, "0")}.${kind}`);
      file = { path, bytes: 0, descriptor: fs.openSync(path, "ax", 0o600) };
      this.files[kind].push(file);
    }
    const [before, descriptor] = [file.bytes, file.descriptor as number];
    const bytes = before === 0 ? Buffer.concat([Buffer.from(HEADER), text]) : text;
    try {
      fs.writeFileSync(descriptor, bytes);
      fs.fdatasyncSync(descriptor);
      if (before === 0) syncFolder(this.folder);
    } catch (thrown) {
      // Nothing may follow half a line. A full disk must not fill with empty files either.
      seal(file);
      if (before === 0) fs.rmSync(this.files[kind].pop()?.path ?? file.path, { force: true });
      throw thrown;
    }
    file.bytes += bytes.length;
    this.taken[kind] += onDisk(file.bytes) - onDisk(before);
  }
}

/** Opens the queue in a folder, or makes it. One of a newer format is an InputError. */
export const openSpool = (folder: string, maxBytes: number): Spool => new FolderSpool(folder, maxBytes);
