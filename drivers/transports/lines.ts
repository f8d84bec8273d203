export const MAX_LINE_LENGTH = 4096;

/** A line is `text` from `start` up to `end`. Of an `overlong` one, only the end is kept. */
export type LineHandler = (text: string, start: number, end: number, overlong: boolean) => void;

const LF = 10;

/** Cuts a stream of text into lines at LF, CR or CRLF, wherever the chunks happen to break. */
export class LineSplitter {
  /** The line that has begun and not ended. */
  partial = "";
  private overlong = false;
  private afterCr = false;

  constructor(private readonly onLine: LineHandler) {}

  push(chunk: string): void {
    if (chunk === "") return;
    let start = this.afterCr && chunk.charCodeAt(0) === LF ? 1 : 0;
    this.afterCr = chunk.endsWith("\r");
    let cr = chunk.indexOf("\r", start);
    let lf = chunk.indexOf("\n", start);
    while (cr >= 0 || lf >= 0) {
      const end = cr >= 0 && (lf < 0 || cr < lf) ? cr : lf;
      if (this.partial === "" && end - start <= MAX_LINE_LENGTH) {
        this.onLine(chunk, start, end, false);
      } else {
        this.hold(chunk.slice(start, end));
        this.flush();
      }
      start = end === cr && lf === cr + 1 ? end + 2 : end + 1;
      if (cr >= 0 && cr < start) cr = chunk.indexOf("\r", start);
      if (lf >= 0 && lf < start) lf = chunk.indexOf("\n", start);
    }
    this.hold(chunk.slice(start));
  }

  /** Takes the partial line as complete. */
  flush(): void {
    const { partial, overlong } = this;
    this.partial = "";
    this.overlong = false;
    if (partial !== "") this.onLine(partial, 0, partial.length, overlong);
  }

  private hold(text: string): void {
    this.partial += text;
    if (this.partial.length <= MAX_LINE_LENGTH) return;
    this.partial = this.partial.slice(-MAX_LINE_LENGTH);
    this.overlong = true;
  }
}
