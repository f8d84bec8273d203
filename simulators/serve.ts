import { InputError } from "../src/input-error.js";
import type { Device, Vessel } from "../src/vessel/schema.js";
import { controlServer } from "./servers/control-port.js";
import { listen, type Listener, LOOPBACK, loopbackAddress } from "./servers/listen.js";
import { ModbusModule } from "./servers/modbus-module.js";
import { modbusServer } from "./servers/modbus.js";
import { speak, tcpTalker, udpTalker } from "./servers/talkers.js";
import { createShip, type Ship } from "./ship.js";

const STEP_MS = 20;
/** A simulator that was held up could not hear the heartbeat meanwhile, so most of that time does not count. */
const MAX_CATCH_UP_MS = 250;

export interface ServeOptions {
  scenario?: string;
  seed?: number;
  /** 0, or none, for a free one. */
  controlPort?: number;
  /** Move every device to a free port of 127.0.0.1. */
  freePorts: boolean;
}

export interface ServedShip {
  /** With the addresses in use. */
  vessel: Vessel;
  /** Of the control port, ending in a slash. */
  url: string;
  close(): Promise<void>;
}

/** One address. Devices share it when they stand behind one gateway. */
interface Endpoint {
  kind: "modbus" | "tcp" | "udp";
  host: string;
  port: number;
  devices: Device[];
}

function endpointsOf(vessel: Vessel, freePorts: boolean): Endpoint[] {
  const endpoints = new Map<string, Endpoint>();
  for (const device of vessel.devices) {
    const host = freePorts ? LOOPBACK : loopbackAddress(device.host);
    if (!host) {
      throw new InputError(
        `${device.id}: ${device.host} is not a loopback address, and the simulator serves no other. ` +
          `Give the device the host ${LOOPBACK}, or use reefline demo, which moves every device there.`,
      );
    }
    const kind = device.protocol === "modbus-tcp" ? "modbus" : device.transport;
    const key = freePorts ? device.id : `${kind} ${host} ${device.port}`;
    const endpoint = endpoints.get(key) ?? { kind, host, port: freePorts ? 0 : device.port, devices: [] };
    endpoint.devices.push(device);
    endpoints.set(key, endpoint);
  }
  return [...endpoints.values()];
}

function runInRealTime(ship: Ship): NodeJS.Timeout {
  let lastMs = Math.floor(performance.now());
  return setInterval(() => {
    const nowMs = Math.floor(performance.now());
    ship.advance(Math.min(nowMs - lastMs, MAX_CATCH_UP_MS));
    lastMs = nowMs;
  }, STEP_MS);
}

/** Sails the ship in real time, with its devices and its control port on loopback. */
export async function serveShip(vessel: Vessel, options: ServeOptions): Promise<ServedShip> {
  const ship = createShip(vessel, { scenario: options.scenario, seed: options.seed });
  const served = structuredClone(vessel);
  const listeners: Listener[] = [];
  let droppedLines = 0;

  const open = async ({ kind, host, port, devices }: Endpoint): Promise<void> => {
    const what = devices.map(({ id }) => id).join(", ");
    const modules = devices.flatMap((device) =>
      device.protocol === "modbus-tcp" ? [new ModbusModule(device, ship.instrument(device.id))] : [],
    );
    const talker = kind === "modbus" ? undefined : await (kind === "tcp" ? tcpTalker : udpTalker)(host, port, what);
    const listener = talker ?? (await listen(modbusServer(modules), host, port, what));
    listeners.push(listener);
    for (const device of devices) {
      if (options.freePorts) Object.assign(device, { host, port: listener.port });
      if (!talker || device.protocol === "modbus-tcp") continue;
      speak(device, ship.instrument(device.id), (text) => {
        if (!talker.send(text)) droppedLines++;
      });
    }
  };
  const closeAll = async (): Promise<void> => {
    await Promise.all(listeners.splice(0).map((listener) => listener.close()));
  };

  try {
    for (const endpoint of endpointsOf(served, options.freePorts)) await open(endpoint);
    const server = controlServer(ship, () => droppedLines);
    const control = await listen(server, LOOPBACK, options.controlPort ?? 0, "The simulator's control port");
    listeners.push(control);
    const timer = runInRealTime(ship);
    const close = (): Promise<void> => {
      clearInterval(timer);
      return closeAll();
    };
    return { vessel: served, url: `http://${LOOPBACK}:${control.port}/`, close };
  } catch (thrown) {
    await closeAll();
    throw thrown;
  }
}
