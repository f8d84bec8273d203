import type { ModbusDevice } from "../../src/vessel/device-schema.js";
import type { DeviceLink, DevicePort } from "../link.js";
import { connectTcp } from "./connection.js";
import { openLine } from "./line.js";
import { DeviceStation } from "./station.js";

const SHORTEST_CONNECT_MS = 500;
const LONGEST_CLOSE_MS = 2000;

/** Polls and writes one Modbus TCP device on a connection of its own. */
export function openModbusDevice(device: ModbusDevice, port: DevicePort): DeviceLink {
  const station = new DeviceStation(device, port);
  const connectMs = Math.max(device.timeoutMs, SHORTEST_CONNECT_MS);
  const line = openLine((signal) => connectTcp(device, connectMs, signal), [station]);
  const polling = setInterval(() => {
    station.pollAll();
    line.wake();
  }, device.pollMs);

  return {
    write(values) {
      station.write(values);
      line.wake();
    },
    health: () => ({ ...station.health }),
    close() {
      clearInterval(polling);
      station.stopPolling();
      return line.close(Math.min(2 * device.timeoutMs, LONGEST_CLOSE_MS));
    },
  };
}
