/** One CAN frame, or a message that the gateway has already put together from several. */
export interface Frame {
  pgn: number;
  /** The sender's address on the bus. */
  source: number;
  data: Buffer;
  /** The format states the length, so data that is short was sent short and has not lost bytes on the way. */
  counted: boolean;
}

export interface LineFrame extends Frame {
  /** The time as the gateway or logger wrote it, or empty. */
  stamp: string;
}

const CAN_BYTES = 8;

// These formats carry no checksum, so a line must match from end to end: a part of one is never taken.
const PLAIN =
  /^([^,;\t]{0,40}(?:(?<=:\d\d),\d{3,6}Z?)?)[,;\t] ?[0-7][,;\t] ?(\d{1,8})[,;\t] ?(\d{1,3})[,;\t] ?\d{1,3}[,;\t] ?(\d{1,4})((?:[,;\t] ?[\da-f]{2})*)[,;\t]*$/i;
const YACHT_DEVICES = /^(\d\d:\d\d:\d\d[.,]\d{3})\s+[RT]\s+([01][\da-f]{7})((?:\s+[\da-f]{2}){1,8})$/i;
const ACTISENSE_ASCII = /^A(\d{6}(?:\.\d{1,3})?) ([\da-f]{2})[\da-f]{3} ([\da-f]{5}) ((?:[\da-f]{2})+)$/i;
const CANDUMP_LOG = /^\(([\d.,]{1,24})\)\s+[\w.-]{1,16}\s+([01][\da-f]{7})#((?:[\da-f]{2}){0,8})(?: [RT])?$/i;
const CANDUMP_SCREEN =
  /^(?:\(([\d.,: -]{1,32})\)\s+)?(?:[\w.-]{1,16}\s+(?:[RT]X - -\s+)?|<0x)([01][\da-f]{7})>?\s+\[0?(\d)\]((?:\s+[\da-f]{2}){0,8})(?:\s+'.{0,8}')?$/i;
/** Signal K's multiplexed log puts its time and an A before a line of any of the formats. */
const MULTIPLEXED = /^([^;]{1,40});A;/;

function bytesOf(hex: string): Buffer {
  return Buffer.from(hex.replace(/[\s,;]/g, ""), "hex");
}

/** In a group that is addressed to one receiver, the low byte is that receiver and no part of the PGN. */
function canFrame(stamp: string, identifier: string, hex: string, counted: boolean): LineFrame {
  const id = parseInt(identifier, 16);
  const group = (id >> 8) & 0x3ffff;
  const pgn = (group & 0xff00) < 0xf000 ? group & 0x3ff00 : group;
  return { stamp, pgn, source: id & 0xff, data: bytesOf(hex), counted };
}

function bareFrame(line: string): LineFrame | "wrong-length" | undefined {
  let found = YACHT_DEVICES.exec(line) ?? CANDUMP_LOG.exec(line);
  if (found) {
    const [, stamp = "", identifier = "", hex = ""] = found;
    return canFrame(stamp, identifier, hex, false);
  }
  if ((found = PLAIN.exec(line))) {
    const [, stamp = "", pgn, source, length, hex = ""] = found;
    if (Number(source) > 255) return undefined;
    const data = bytesOf(hex);
    if (data.length !== Number(length)) return "wrong-length";
    return { stamp, pgn: Number(pgn), source: Number(source), data, counted: true };
  }
  if ((found = CANDUMP_SCREEN.exec(line))) {
    const [, stamp = "", identifier = "", length, hex = ""] = found;
    const frame = canFrame(stamp, identifier, hex, true);
    return frame.data.length === Number(length) ? frame : "wrong-length";
  }
  if ((found = ACTISENSE_ASCII.exec(line))) {
    const [, time = "", source = "", pgn = "", hex = ""] = found;
    const stamp = time.replace(/^(\d\d)(\d\d)/, "$1:$2:");
    return { stamp, pgn: parseInt(pgn, 16), source: parseInt(source, 16), data: bytesOf(hex), counted: false };
  }
  return undefined;
}

/** Reads a line in any of the text formats of gateways and loggers. Undefined for a line in none of them. */
export function frameOfLine(text: string): LineFrame | "wrong-length" | undefined {
  const line = text.trim();
  if (line.startsWith("#")) return undefined;
  const multiplexed = MULTIPLEXED.exec(line);
  if (!multiplexed) return bareFrame(line);
  const frame = bareFrame(line.slice(multiplexed[0].length).trimStart());
  if (typeof frame === "object") frame.stamp = multiplexed[1] ?? "";
  return frame;
}

/** Whether the data is longer than one frame can hold, and so has been put together already. */
export function isAssembled({ data }: Frame): boolean {
  return data.length > CAN_BYTES;
}
