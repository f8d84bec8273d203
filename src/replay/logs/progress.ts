import type { LogFile } from "./log-file.js";

const REDRAW_MS = 200;
const BAR_CELLS = 30;
const ERASE_LINE = "\r\x1b[K";

/** How far the reading of some files has come. It draws on a terminal alone, and leaves nothing behind. */
export class ProgressBar {
  private readonly totalBytes: number;
  private drawnMs = -Infinity;

  constructor(
    private readonly stream: NodeJS.WriteStream | undefined,
    files: readonly LogFile[],
  ) {
    this.totalBytes = files.reduce((sum, { sizeBytes }) => sum + (sizeBytes ?? NaN), 0);
  }

  show(bytes: number): void {
    if (!this.stream?.isTTY || performance.now() - this.drawnMs < REDRAW_MS) return;
    this.drawnMs = performance.now();
    const share = Math.min(1, bytes / this.totalBytes);
    const bar = `[${"#".repeat(share * BAR_CELLS || 0).padEnd(BAR_CELLS, "-")}] ${Math.floor(100 * share)}%`;
    this.stream.write(ERASE_LINE + (Number.isNaN(share) ? `${(bytes / 1e6).toFixed(1)} MB read` : bar));
  }

  clear(): void {
    if (this.drawnMs > -Infinity) this.stream?.write(ERASE_LINE);
  }
}
