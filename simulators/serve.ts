import { InputError } from "../src/input-error.js";
import { isModbus } from "../src/vessel/device-schema.js";
import type { Device, Vessel } from "../src/vessel/schema.js";
import { controlServer } from "./servers/control-port.js";
import { FirmataBoard, firmataServer } from "./servers/firmata.js";
import { callingTalker, lineName, moveToLoopback } from "./servers/lines.js";
import { listen, type Listener, LOOPBACK, loopbackAddress } from "./servers/listen.js";
import { ModbusModule } from "./servers/modbus-module.js";
import { modbusServer, rtuServer } from "./servers/modbus.js";
import { speak, type Talker, tcpTalker, udpTalker } from "./servers/talkers.js";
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
  kind: "modbus" | "tcp" | "udp" | "modbus-rtu" | "calling";
  host: string;
  port: number;
  devices: Device[];
}

function kindOf(device: Device): Endpoint["kind"] {
  if (isModbus(device)) return device.protocol === "modbus-tcp" ? "modbus" : "modbus-rtu";
  if (device.transport === "tcp-server" || device.group || device.framing === "iec61162-450") return "calling";
  return device.transport === "udp" ? "udp" : "tcp";
}

function endpointsOf(vessel: Vessel, freePorts: boolean): Endpoint[] {
  const endpoints = new Map<string, Endpoint>();
  for (const device of vessel.devices) {
    const line = lineName(device);
    moveToLoopback(device, freePorts);
    const port = freePorts ? 0 : (device.port ?? 0);
    const host = freePorts ? LOOPBACK : loopbackAddress(device.host ?? LOOPBACK);
    if (!host) {
      throw new InputError(
        `${device.id}: ${device.host} is not a loopback address, and the simulator serves no other. ` +
          `Give the device the host ${LOOPBACK}, or use reefline demo, which moves every device there.`,
      );
    }
    const kind = kindOf(device);
    const key = port === 0 ? line : `${kind} ${host} ${port}`;
    const endpoint = endpoints.get(key) ?? { kind, host, port, devices: [] };
    endpoint.devices.push(device);
    endpoints.set(key, endpoint);
  }
  return [...endpoints.values()];
}

/** Nothing for Modbus, whose devices only answer. */
async function talkerAt({ kind, host, port, devices }: Endpoint, what: string): Promise<Talker | undefined> {
  if (kind === "calling") return callingTalker(devices[0] ?? {}, host, port);
  if (kind === "tcp") return tcpTalker(host, port, what);
  return kind === "udp" ? udpTalker(host, port) : undefined;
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
    const board = devices.find((device) => device.protocol === "firmata");
    if (board) {
      const server = firmataServer(new FirmataBoard(board, ship.instrument(board.id)));
      const listener = await listen(server, host, port, what);
      listeners.push(listener);
      if (port === 0) Object.assign(board, { host, port: listener.port });
      return;
    }
    const modules = devices.flatMap((device) =>
      isModbus(device) ? [new ModbusModule(device, ship.instrument(device.id))] : [],
    );
    const talker = await talkerAt({ kind, host, port, devices }, what);
    const listener =
      talker ?? (await listen((kind === "modbus" ? modbusServer : rtuServer)(modules), host, port, what));
    listeners.push(listener);
    for (const device of devices) {
      if (port === 0) Object.assign(device, { host, port: listener.port });
      if (!talker || "outputs" in device) continue;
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
