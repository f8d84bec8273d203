import type { ModbusDevice } from "../../src/vessel/device-schema.js";
import { busOf, holdMs } from "../../src/vessel/poll-budget.js";
import type { DeviceLink, DevicePort } from "../link.js";
import { type Connect, connectTcp } from "./connection.js";
import { type Line, openLine } from "./line.js";
import { Rota } from "./rota.js";
import { rtuConnector } from "./rtu.js";
import { DeviceStation } from "./station.js";

const SHORTEST_CONNECT_MS = 500;
const LONGEST_CLOSE_MS = 2000;

interface Bus {
  rota: Rota;
  line: Line;
  devices: ModbusDevice[];
  inUse: number;
}

function connector(device: ModbusDevice): Connect {
  if (device.protocol === "modbus-rtu") return rtuConnector(device);
  return (signal) => connectTcp(device, Math.max(device.timeoutMs, SHORTEST_CONNECT_MS), signal);
}

function openBus(first: ModbusDevice): Bus {
  const rota = new Rota();
  return { rota, line: openLine(connector(first), rota), devices: [], inUse: 0 };
}

/** Polls and writes one device: on the serial line that it shares with others in `buses`, or else on its own connection. */
export function openModbusDevice(device: ModbusDevice, port: DevicePort, buses = new Map<string, Bus>()): DeviceLink {
  const key = busOf(device) ?? device.id;
  const bus = buses.get(key) ?? openBus(device);
  buses.set(key, bus);
  const station = new DeviceStation(device, port, () => holdMs(device, bus.devices));
  bus.devices.push(device);
  bus.rota.add(station);
  bus.inUse++;
  const polling = setInterval(() => {
    station.pollAll();
    bus.line.wake();
  }, device.pollMs);

  async function close(): Promise<void> {
    clearInterval(polling);
    station.stopPolling();
    if (--bus.inUse > 0) return;
    buses.delete(key);
    await bus.line.close(Math.min(2 * bus.devices.reduce((sum, each) => sum + each.timeoutMs, 0), LONGEST_CLOSE_MS));
  }

  function poll(answered: () => void): void {
    clearInterval(polling);
    station.pollSignals(answered);
    bus.line.wake();
  }

  let closing: Promise<void> | undefined;
  return {
    ...(busOf(device) === undefined && device.signals.length > 0 && { poll }),
    write(values) {
      if (closing) return;
      station.write(values);
      bus.line.wake();
    },
    health: () => ({ ...station.health }),
    close: () => (closing ??= close()),
  };
}

/** Opens the Modbus devices of one role. */
export function modbusOpener(): (device: ModbusDevice, port: DevicePort) => DeviceLink {
  const buses = new Map<string, Bus>();
  return (device, port) => openModbusDevice(device, port, buses);
}
