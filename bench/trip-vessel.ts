import { loadVessel } from "../src/files/vessel-file.js";
import { deviceSchema, isModbus } from "../src/vessel/device-schema.js";
import { deriveLimits } from "../src/vessel/limits.js";
import type { Device, Unit, Vessel } from "../src/vessel/schema.js";
import { FIRST_CONTACT, loadRegister, MODULE_ID, PER_UTILISATION, permitCoil, UNITS } from "./trip-map.js";

function safetyModule(vessel: Vessel): Device {
  const signals = deriveLimits(vessel).units.flatMap(({ id, parts: [tower, bearing] }, at) => [
    { measures: `${id}.permitContact`, table: "discrete", address: FIRST_CONTACT + at },
    { measures: tower?.channel, address: loadRegister(at), scale: (tower?.permissible ?? NaN) / PER_UTILISATION },
    { measures: bearing?.channel, address: loadRegister(at) + 1 },
    { measures: `${id}.rpm`, address: loadRegister(at) + 2 },
  ]);
  const outputs = vessel.units.flatMap(({ id }, at) =>
    ["permit", "noReduce", "noRelease"].map((name, next) => ({
      drives: `${id}.${name}`,
      address: permitCoil(at) + next,
    })),
  );
  return deviceSchema.parse({
    ...{ id: MODULE_ID, owner: "safety", protocol: "modbus-tcp", host: "127.0.0.1", port: 502 },
    signals: [
      { measures: "emergencyStopClosed", table: "discrete", address: 0 },
      { measures: "powerAvailable", table: "discrete", address: 1 },
      ...signals,
    ],
    outputs: [{ drives: "heartbeat", address: 0 }, ...outputs],
  });
}

/** The rotor bulker with more rotors, so that trips come fast enough. Its settings are the defaults. */
export function tripVessel(): { vessel: Vessel; pollMs: number } {
  const { vessel } = loadVessel("rotor-bulker");
  const drives = vessel.devices.filter(isModbus).find(({ id }) => id === "drives");
  const order = drives?.outputs[0];
  for (let at = vessel.units.length; at < UNITS; at++) {
    const id = `rotor-${at + 1}`;
    vessel.units.push({ ...structuredClone(vessel.units[0] as Unit), id, name: `Rotor ${at + 1}` });
    if (order) drives.outputs.push({ ...order, drives: `${id}.rpmOrder`, address: at + 1 });
  }
  const module = safetyModule(vessel);
  vessel.devices = vessel.devices.map((device) => (device.id === MODULE_ID ? module : device));
  return { vessel, pollMs: isModbus(module) ? module.pollMs : NaN };
}
