import type { Device } from "../src/vessel/schema.js";
import type { OpenDevice } from "./link.js";

/** Loads the drivers that these devices need, and no others: `safety` must stay small. */
export async function loadDrivers(devices: readonly Device[]): Promise<OpenDevice> {
  const uses = (...protocols: Device["protocol"][]): boolean =>
    devices.some(({ protocol }) => protocols.includes(protocol));
  const modbus = uses("modbus-tcp") ? await import("./modbus/link.js") : undefined;
  const lines = uses("nmea0183", "gill") ? await import("./line-link.js") : undefined;
  return (device, port) => {
    const link =
      device.protocol === "modbus-tcp" ? modbus?.openModbusDevice(device, port) : lines?.openLineDevice(device, port);
    if (!link) throw new Error(`no driver is loaded for ${device.id}`);
    return link;
  };
}
