import { openByteLink } from "../../drivers/transports/open.js";
import { isModbus } from "../../src/vessel/device-schema.js";
import type { LineSettings } from "../../src/vessel/line-schema.js";
import { busOf } from "../../src/vessel/poll-budget.js";
import type { Device } from "../../src/vessel/schema.js";
import { LOOPBACK } from "./listen.js";
import { freeUdpPort, type Talker } from "./talkers.js";

/** Not Reefline's own, so that what the ship says is never taken for an echo. */
const SIMULATOR_ID = "II0099";

/** A name that the devices of one line have in common, wherever the line is served. */
export function lineName(device: Device): string {
  return (isModbus(device) && busOf(device)) || `device ${device.id}`;
}

/**
 * Turns a serial port, which the simulator never opens, into a free TCP port of loopback that carries the same bytes.
 * With `freePorts`, a device also leaves its multicast group, and any other address that it names.
 */
export function moveToLoopback(device: Device, freePorts: boolean): void {
  const line: Partial<LineSettings> = device;
  if (line.transport === "serial") {
    Object.assign(line, { transport: "tcp", host: LOOPBACK, port: 0 });
    delete line.path;
  }
  if (!freePorts) return;
  if (line.transport === "tcp-server") line.transport = "tcp";
  delete line.group;
  delete line.sendTo;
}

/** A talker that goes to the controller: in datagrams, framed as the device says, or as the client of its server. */
export async function callingTalker(line: Partial<LineSettings>, host: string, wantedPort: number): Promise<Talker> {
  const port = wantedPort || (await freeUdpPort(host));
  const { group, framing } = line;
  const settings: LineSettings =
    line.transport === "udp"
      ? { transport: "udp", host, sendTo: { host: group ?? host, port }, ttl: 0, framing, systemId: SIMULATOR_ID }
      : { transport: "tcp", host, port };
  const link = openByteLink(settings, { bytes: () => true, lost: () => undefined });
  return { ...link, port };
}
