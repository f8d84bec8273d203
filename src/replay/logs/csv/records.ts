import { splitRows } from "../../../files/csv-dialect.js";
import { decodeText } from "../../../files/text.js";
import { InputError } from "../../../input-error.js";

export const MAX_RECORD_CHARACTERS = 65_536;
export const MAX_COLUMNS = 1000;
/** A quoted cell may run over this many lines. Past that, its quotation mark was a stray one. */
const MAX_RECORD_LINES = 20;
const OPENS_CELL = /(?:^|[,;\t|]) *"/;

/** One row as text. That of a row over the limit is null. */
export interface CsvRecord {
  line: number;
  text: string | null;
}

function hasOddQuotes(text: string): boolean {
  let odd = false;
  for (let at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) odd = !odd;
  return odd;
}

/** Cuts text into rows, so that one damaged row costs no other. */
export class RecordSplitter {
  private records: CsvRecord[] = [];
  private open: { line: number; text: string }[] = [];
  private partial = "";
  private afterCr = false;
  private line = 0;

  push(chunk: string): CsvRecord[] {
    if (chunk === "") return [];
    const lines = (this.afterCr && chunk.startsWith("\n") ? chunk.slice(1) : chunk).split(/\r\n?|\n/);
    this.afterCr = chunk.endsWith("\r");
    lines[0] = this.partial + lines[0];
    this.partial = (lines.pop() as string).slice(0, MAX_RECORD_CHARACTERS + 1);
    for (const text of lines) this.take(text);
    return this.records.splice(0);
  }

  /** The last line of a file that was `cut` may end in half a number, and is left out. */
  end(cut: boolean): CsvRecord[] {
    if (this.partial !== "" && !cut) this.take(this.partial);
    return [...this.records.splice(0), ...this.open.splice(0)];
  }

  private take(bytes: string): void {
    const line = ++this.line;
    if (bytes.length > MAX_RECORD_CHARACTERS) {
      this.records.push(...this.open.splice(0), { line, text: null });
      return;
    }
    // Anything but UTF-16 arrives a byte to a character.
    const undecoded = /[\x80-\xff]/.test(bytes) && !/[\u0100-\uffff]/.test(bytes);
    const text = undecoded ? decodeText(Buffer.from(bytes, "latin1")) : bytes;
    const odd = hasOddQuotes(text);
    const [first] = this.open;
    if (!first) {
      (odd && OPENS_CELL.test(text) ? this.open : this.records).push({ line, text });
      return;
    }
    this.open.push({ line, text });
    if (odd) {
      const joined = this.open.splice(0).map((part) => part.text);
      this.records.push({ line: first.line, text: joined.join(" ") });
    } else if (this.open.length >= MAX_RECORD_LINES) this.records.push(...this.open.splice(0));
  }
}

/** A row's cells, trimmed, or undefined when a quoted one is not closed. */
export function cellsOf(text: string, delimiter: string): string[] | undefined {
  const cells = text.split(delimiter);
  for (let at = 0; at < cells.length; at++) {
    const cell = (cells[at] as string).trim();
    if (!cell.includes('"')) cells[at] = cell;
    else if (/^"[^"]*"$/.test(cell)) cells[at] = cell.slice(1, -1).trim();
    else return quotedCells(text, delimiter);
  }
  return cells;
}

function quotedCells(text: string, delimiter: string): string[] | undefined {
  try {
    return splitRows(text, delimiter, "")[0]?.cells;
  } catch (thrown) {
    if (thrown instanceof InputError) return undefined;
    throw thrown;
  }
}

/** How loggers and spreadsheets write that they have no value. */
export const isUnknown = (cell: string): boolean =>
  /^(?:|[+-]?(?:nan|inf|infinity)|n\/?a|null|none|[-–—?]+|#.*)$/i.test(cell);

/** A number, a date or a time. */
export const isFigure = (cell: string): boolean =>
  /^(?:[+\-−–]?[.,]?\d[\d\s.,:/'’+\-TZe]*(?:[ap]m|utc|gmt)?$|(?:.{0,30}[\s_,])?\d\d?:\d\d)/i.test(cell);

export const isBlankOrComment = (text: string): boolean => /^(?:[\s,;|"]*$|#(?!N\/A|[A-Z/0]+[!?]))/.test(text);
