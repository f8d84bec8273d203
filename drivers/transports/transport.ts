/** Where a transport delivers. It knows nothing of what the bytes mean. */
export interface ByteSink {
  /** Returns false to ask a transport that can pause to rest for a moment. */
  bytes(chunk: Buffer, sender: string): boolean;
  /** The connection or socket is gone, and the transport will try again. */
  lost(cause: string): void;
  /** The link can carry bytes: at first, after each loss, and for each client of a server. */
  opened?(): void;
  /** Something was thrown away, and the link stays open. */
  fault?(cause: string): void;
}

/** The most that may wait to be sent to one TCP peer. */
export const MAX_UNSENT_BYTES = 65_536;

export interface Transport {
  /** False if the bytes were dropped, because nobody is connected or too much waits. Nothing is kept for later. */
  send(bytes: Buffer | string): boolean;
  /** Always settles. Nothing is delivered after the call. */
  close(): Promise<void>;
}

/** Text goes out a byte to a character. */
export function bytesOf(bytes: Buffer | string): Buffer {
  return typeof bytes === "string" ? Buffer.from(bytes, "latin1") : bytes;
}

/** How long a transport stops reading when its sink asks for a rest. */
export const REST_MS = 50;

/** The wait before another try: short at first, and never so long that a mended device stays unheard. */
export function retryDelayMs(failures: number): number {
  return Math.min(100 * 2 ** failures, 1000);
}

export function listenFault(host: string, port: number, error: NodeJS.ErrnoException): string {
  const cause = error.code === "EADDRINUSE" ? "the port is in use" : (error.code ?? error.message);
  return `cannot listen on ${host}:${port}: ${cause}`;
}
