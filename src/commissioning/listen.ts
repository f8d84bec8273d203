import { openByteLink } from "../../drivers/transports/open.js";
import { InputError } from "../input-error.js";
import { lineAddress, type LineSettings } from "../vessel/line-schema.js";

const OPEN_WITHIN_MS = 5000;

/** Takes what arrives, timed from the opening of the line. Returns true when it has heard enough. */
export type Hearer = (chunk: Buffer, sender: string, atMs: number) => boolean;

export interface Hearing {
  listenedMs: number;
  /** Why the line ended early. */
  lost?: string;
}

/** Listens for a time. The link's `send` never leaves this function, and is not called in it. */
export async function listen(line: LineSettings, forMs: number, hear: Hearer): Promise<Hearing> {
  let openedMs: number | undefined;
  let end: (lost?: string) => void;
  const ended = new Promise<string | undefined>((resolve) => (end = resolve));
  let timer = setTimeout(
    () => end(`${lineAddress(line)}: no answer within ${OPEN_WITHIN_MS / 1000} s`),
    OPEN_WITHIN_MS,
  );
  const sinceOpenMs = (): number => performance.now() - (openedMs ?? NaN);
  const link = openByteLink(line, {
    opened() {
      openedMs = performance.now();
      clearTimeout(timer);
      timer = setTimeout(() => end(), forMs);
    },
    bytes(chunk, sender) {
      if (hear(chunk, sender, sinceOpenMs())) end();
      return true;
    },
    lost: (cause) => end(cause),
  });
  const lost = await ended;
  const listenedMs = sinceOpenMs();
  clearTimeout(timer);
  await link.close();
  if (openedMs === undefined) throw new InputError(lost);
  return { listenedMs, lost };
}
