import { z } from "zod";
import { host, port } from "./fields.js";
import type { Problem } from "./problems.js";

export const isMulticast = (address: string): boolean =>
  z.ipv4().safeParse(address).success && /^(22[4-9]|23\d)\./.test(address);

export const serialFields = {
  path: z.string().min(1).max(250).optional().describe("A serial port, best by its name in /dev/serial/by-id."),
  baud: z.int().min(300).max(3_000_000).optional(),
  parity: z.enum(["none", "even", "odd"]).optional().describe("none, unless given. There are always 8 data bits."),
  stopBits: z.literal([1, 2]).optional().describe("1, unless given."),
};

/** How bytes reach a device or a port. `lineProblems` says which keys each transport needs. */
export const lineTransportFields = {
  transport: z
    .enum(["tcp", "tcp-server", "udp", "serial"])
    .describe("tcp connects to host and port; tcp-server and udp listen there; serial opens path at baud."),
  host: host.optional(),
  port: port.optional(),
  ...serialFields,
  group: z
    .string()
    .refine(isMulticast, "is not a multicast group. Use an address such as 239.192.0.4.")
    .optional()
    .describe("udp: a multicast group to join, on the interface whose address is host."),
  sendTo: z
    .strictObject({ host, port })
    .optional()
    .describe("udp: where datagrams go, if not to the group. With it, a link that only sends needs no port."),
  ttl: z.int().min(0).max(255).optional().describe("udp: of multicast datagrams. 64, or 0 on loopback, unless given."),
  framing: z.enum(["plain", "iec61162-450"]).optional().describe("udp: plain, unless given."),
  systemId: z
    .string()
    .regex(/^[A-Z][A-Z0-9]\d{4}$/, "is not a talker and four digits, such as U00001.")
    .optional()
    .describe("iec61162-450: the source named in what is sent. U00001, unless given."),
};

export type LineSettings = z.output<z.ZodObject<typeof lineTransportFields>>;
type Key = keyof LineSettings;

const KEYS: Record<LineSettings["transport"], { needs: Key[]; takes: Key[] }> = {
  tcp: { needs: ["host", "port"], takes: [] },
  "tcp-server": { needs: ["host", "port"], takes: [] },
  udp: { needs: ["host", "port"], takes: ["group", "sendTo", "ttl", "framing", "systemId"] },
  serial: { needs: ["path", "baud"], takes: ["parity", "stopBits"] },
};

/** The keys that a transport lacks, and those that belong to another. */
export function* lineProblems(line: LineSettings, path: Problem["path"]): Generator<Problem> {
  const { needs, takes } = KEYS[line.transport];
  const onlySends = line.transport === "udp" && line.sendTo && !line.group && line.port === undefined;
  for (const key of Object.keys(lineTransportFields) as Key[]) {
    if (line[key] === undefined) {
      if (!needs.includes(key) || (onlySends && !(key === "host" && isMulticast(line.sendTo?.host ?? "")))) continue;
      yield { path: [...path, key], message: `this is missing. Transport ${line.transport} needs ${key}.` };
    } else if (key !== "transport" && !needs.includes(key) && !takes.includes(key)) {
      yield { path: [...path, key], atKey: true, message: `transport ${line.transport} has no ${key}. Remove it.` };
    }
  }
  if (line.host && isMulticast(line.host)) {
    const message = "is a multicast group. Give it as group, and as host this computer's address on that network.";
    yield { path: [...path, "host"], message };
  }
}

/** Where a line ends, as a person would name it. */
export function lineAddress(line: Omit<LineSettings, "transport">): string {
  if (line.path !== undefined) return line.path;
  if (line.port === undefined && line.sendTo) return `${line.sendTo.host}:${line.sendTo.port}`;
  return `${line.group ?? line.host}:${line.port}`;
}
