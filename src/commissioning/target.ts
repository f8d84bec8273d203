import { InputError } from "../input-error.js";
import { host as hostName } from "../vessel/fields.js";
import { isMulticast, type LineSettings } from "../vessel/line-schema.js";

export type LineOptions = Pick<LineSettings, "baud" | "parity" | "stopBits" | "group"> & { modbus?: boolean };

const FORMS = "Name a serial port such as /dev/ttyUSB0, or tcp://HOST:PORT, or udp://HOST:PORT.";
const ADDRESS = /^(tcp|udp):\/\/(?:\[([^\]]+)\]|([^:/]+)):(\d{1,5})\/?$/i;

/** The one line that the engineer names. No part of an address is assumed, and a range is no address. */
export function lineOf(target: string, { baud, parity, stopBits, group, modbus }: LineOptions): LineSettings {
  const refuse = (why: string): InputError => new InputError(`${target}: ${why}`);
  const [, scheme = "", bracketed, named, digits] = ADDRESS.exec(target) ?? [];
  const transport = scheme.toLowerCase();
  if (group !== undefined && transport !== "udp") throw refuse("--group is for udp:// only.");
  if (/^(\.{0,2}\/|COM\d+$)/i.test(target)) return { transport: "serial", path: target, baud, parity, stopBits };

  const host = bracketed ?? named ?? "";
  const port = Number(digits);
  if ((transport !== "tcp" && transport !== "udp") || !hostName.safeParse(host).success) {
    throw refuse(`this is not one port or address. ${FORMS}`);
  }
  if (port < 1 || port > 65535) throw refuse("ports run from 1 to 65535.");
  if ((baud ?? parity ?? stopBits) && !(modbus && baud && transport === "tcp")) {
    throw refuse("--baud, --parity and --stop-bits are for a serial port, or with --modbus for a gateway's line.");
  }
  if (isMulticast(host)) throw refuse("give a multicast group as --group, and here this computer's own address.");
  if (group !== undefined && !isMulticast(group)) throw refuse(`${group} is not a multicast group.`);
  return transport === "udp" ? { transport, host, port, group } : { transport, host, port, baud, parity, stopBits };
}
