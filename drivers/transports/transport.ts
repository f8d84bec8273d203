/** Where a transport delivers. It knows nothing of what the bytes mean. */
export interface ByteSink {
  /** Returns false to ask a transport that can pause to rest for a moment. */
  bytes(chunk: Buffer, sender: string): boolean;
  /** The connection or socket is gone, and the transport will try again. */
  lost(cause: string): void;
}

export interface Transport {
  /** Always settles. Nothing is delivered after the call. */
  close(): Promise<void>;
}

/** The wait before another try: short at first, and never so long that a mended device stays unheard. */
export function retryDelayMs(failures: number): number {
  return Math.min(100 * 2 ** failures, 1000);
}
