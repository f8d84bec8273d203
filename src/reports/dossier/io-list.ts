import { isModbus } from "../../vessel/device-schema.js";
import type { Device, ModbusOutput, ModbusSignal, Vessel } from "../../vessel/schema.js";
import { type Body, type Cell, listTable, paragraphs } from "./document.js";
import { failState, fittedSensors, loopRange, periodOf, rangeOf, type Signal } from "./sensors.js";

const HEADS = ["Direction", "Signal", "Device", "Owner", "Address", "Range", "Scaling", "Period", "Fail state"];
/** The keys by which a talker's or a board's signal is picked out. */
const SELECTORS = ["sentence", "source", "transducer", "instance", "from", "pin", "analog"];

const WHEN_OFF: Record<string, string> = {
  heartbeat: "Stops: the module drops all its outputs",
  permit: "Off: the unit goes to its safe state",
  noReduce: "Off: the unit reduces",
  noRelease: "Off: the load is released",
  furl: "Off: no furling or winching",
  mayTilt: "Off: the tilt drive holds",
  sounderQuiet: "Off: the sounder sounds",
  standbyPump: "Off: the stand-by pump is not started",
  engineEasePercent: "At zero the engine follows its telegraph",
};

const isBit = ({ table }: ModbusSignal | ModbusOutput): boolean => table === "coil" || table === "discrete";

function register(entry: ModbusSignal | ModbusOutput): string {
  const { table, address, type, wordOrder, byteOrder } = entry;
  if (isBit(entry)) return `${table} ${address}`;
  return (
    `${table} ${address}, ` +
    `${type}${wordOrder === "low-first" ? ", low word first" : ""}${byteOrder === "low-first" ? ", low byte first" : ""}`
  );
}

function addressOf(signal: Signal): string {
  if ("table" in signal) return register(signal);
  const given = Object.entries(signal).filter(([key, value]) => SELECTORS.includes(key) && value !== undefined);
  return given.map(([key, value]) => `${key} ${String(value)}`).join(", ") || "any message that carries it";
}

function linear({ scale, offset }: { scale: number; offset: number }): string | false {
  if (scale === 1 && offset === 0) return false;
  return `raw × ${scale}${offset === 0 ? "" : ` ${offset < 0 ? "−" : "+"} ${Math.abs(offset)}`}`;
}

function calibrationText({ calibration }: Signal): string | false {
  if (!calibration) return false;
  const { table, gain, offset, invert, mountingDeg } = calibration;
  const steps = [
    table && `table ${table.map(([read, truth]) => `${read}→${truth}`).join(", ")}`,
    gain !== 1 && `gain ${gain}`,
    offset !== 0 && `offset ${offset}`,
    invert && "inverted",
    mountingDeg && `mounted at ${mountingDeg}°`,
  ].filter(Boolean);
  return steps.length > 0 && `calibration: ${steps.join("; ")}`;
}

export function scalingOf(signal: Signal): string {
  const steps = [
    "scale" in signal && linear(signal),
    "loop" in signal && signal.loop && `4–20 mA is ${signal.loop.at4mA} to ${signal.loop.at20mA}`,
    "invert" in signal && signal.invert && "inverted",
    calibrationText(signal),
  ];
  return steps.filter(Boolean).join("\n") || "none";
}

function outputRows(device: Device): Cell[][] {
  const row = (drives: string, address: string, range: string, scaling: string): Cell[] => {
    const off = WHEN_OFF[drives.slice(drives.lastIndexOf(".") + 1)];
    const fails =
      off ??
      (drives.endsWith("Lamp")
        ? "Off: dark"
        : drives.endsWith("Order")
          ? "The drive's own; the permit overrules it"
          : "Off");
    return ["out", drives, device.id, device.owner, address, range, scaling, periodOf(device), fails];
  };
  if (device.protocol === "firmata")
    return device.outputs.map(({ drives, pin }) => row(drives, `pin ${pin}`, "0 to 1", "none"));
  if (!isModbus(device)) return [];
  return device.outputs.map((output) =>
    row(output.drives, register(output), isBit(output) ? "0 to 1" : `as ${output.type}`, linear(output) || "none"),
  );
}

export function ioList(vessel: Vessel): Body {
  const inputs = fittedSensors(vessel).map((sensor): Cell[] => {
    const { channel, device, signal } = sensor;
    const name = signal.id ? `${channel} (${signal.id})` : channel;
    return [
      "in",
      name,
      device.id,
      device.owner,
      addressOf(signal),
      loopRange(sensor) ?? rangeOf(sensor),
      scalingOf(signal),
      periodOf(device),
      failState(vessel, sensor),
    ];
  });
  const outputs = vessel.devices.flatMap(outputRows);
  const shown = (rows: Cell[][]): ReturnType<typeof listTable> =>
    listTable({ heads: HEADS.slice(1), rows: rows.map((row) => row.slice(1)) }, ["Device", "Range", "Period"]);
  return {
    lead: paragraphs(
      "Every input and output, as the vessel file wires it. Modbus addresses are those on the wire, counted " +
        "from 0. An input's range is its transmitter's where that is given, and otherwise what is accepted. The " +
        "period is that at which the device is polled. The sensor list gives each device's link.",
    ),
    sections: [
      { id: "inputs", title: "Inputs", body: shown(inputs) },
      { id: "outputs", title: "Outputs", body: shown(outputs) },
    ],
    list: { heads: HEADS, rows: [...inputs, ...outputs] },
  };
}
