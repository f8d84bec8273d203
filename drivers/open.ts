import { isModbus } from "../src/vessel/device-schema.js";
import type { Device } from "../src/vessel/schema.js";
import type { OpenDevice } from "./link.js";

/** Loads the drivers that these devices need, and no others: `safety` must stay small. */
export async function loadDrivers(devices: readonly Device[]): Promise<OpenDevice> {
  const uses = (...protocols: Device["protocol"][]): boolean =>
    devices.some(({ protocol }) => protocols.includes(protocol));
  const modbus = devices.some(isModbus) ? (await import("./modbus/link.js")).modbusOpener() : undefined;
  const lines = uses("nmea0183", "gill") ? await import("./line-link.js") : undefined;
  const panels = uses("firmata") ? await import("./firmata/link.js") : undefined;
  const gateways = uses("nmea2000") ? await import("./nmea2000/link.js") : undefined;
  return (device, port) => {
    if (device.protocol === "nmea2000") {
      if (!gateways) throw new Error(`no driver is loaded for ${device.id}`);
      return gateways.openNmea2000Device(device, port);
    }
    if (device.protocol === "firmata") {
      if (!panels) throw new Error(`no driver is loaded for ${device.id}`);
      return panels.openFirmataDevice(device, port);
    }
    const link = isModbus(device) ? modbus?.(device, port) : lines?.openLineDevice(device, port);
    if (!link) throw new Error(`no driver is loaded for ${device.id}`);
    return link;
  };
}
