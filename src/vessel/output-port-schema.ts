import { z } from "zod";
import { host, port, portFields } from "./fields.js";
import { lineProblems, type LineSettings, lineTransportFields } from "./line-schema.js";
import type { Problem } from "./problems.js";

const LOOPBACK = "127.0.0.1";
/** The usual rate of NMEA 0183. Below it, the wind sentences would leave the loads no room. */
const LEAST_BAUD = 4800;

function onLoopbackUnlessNamed<Line extends LineSettings>(line: Line): Line {
  return line.transport.startsWith("tcp") ? { ...line, host: line.host ?? LOOPBACK } : line;
}

export const modbusPortSchema = z.strictObject({
  ...portFields,
  serves: z.literal("modbus").describe("A read-only Modbus TCP server. `reefline registers` prints its map."),
  host: host.default(LOOPBACK).describe("The address of this computer on which to listen."),
  port,
  maxClients: z.int().min(1).max(16).default(4),
});

export const nmeaPortSchema = z
  .strictObject({
    ...portFields,
    serves: z.literal("nmea").describe("Wind and load sentences, as for a voyage data recorder."),
    ...lineTransportFields,
    everyMs: z.int().min(1000).max(60_000).default(1000),
  })
  .overwrite(onLoopbackUnlessNamed);

export const signalKPortSchema = z
  .strictObject({
    ...portFields,
    serves: z.literal("signalk").describe("Signal K deltas, one to a line."),
    transport: z.enum(["tcp", "tcp-server", "udp"]),
    host: lineTransportFields.host,
    port: lineTransportFields.port,
    sendTo: lineTransportFields.sendTo,
    everyMs: z.int().min(200).max(60_000).default(1000),
  })
  .overwrite(onLoopbackUnlessNamed);

export type ModbusPort = z.output<typeof modbusPortSchema>;
export type NmeaPort = z.output<typeof nmeaPortSchema>;
export type SignalKPort = z.output<typeof signalKPortSchema>;

/** Of a line on which the monitor only talks. */
export function* talkerProblems(line: LineSettings, path: Problem["path"]): Generator<Problem> {
  if (line.transport === "udp" && !line.sendTo && !line.group) {
    yield { path: [...path, "sendTo"], message: "this is missing. Give the receiver's host and port." };
    return;
  }
  yield* lineProblems(line, path);
  if (line.baud !== undefined && line.baud < LEAST_BAUD)
    yield {
      path: [...path, "baud"],
      message: `${line.baud} is too slow for wind and loads. Use ${LEAST_BAUD} or more.`,
    };
}
