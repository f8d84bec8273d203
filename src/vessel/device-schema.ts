import { z } from "zod";
import { calibrationSchema } from "./calibration-schema.js";
import { host, identifier, label, port, positive } from "./fields.js";
import { lineTransportFields, serialFields } from "./line-schema.js";
import { firmataFields, firmataSignalFields } from "./firmata-schema.js";
import { nmea2000Fields, nmea2000SignalFields } from "./nmea2000-schema.js";

const address = z.int().min(0).max(65535).describe("The address on the wire, from 0. Register 40001 is address 0.");

const signalFields = {
  measures: label.describe("A channel, such as heelDeg, rotor-1.rpm or rotor-1.tower.momentKNm."),
  id: identifier.optional().describe("Tells apart two sensors of one device that measure the same channel."),
  staleMs: z.int().min(100).max(60_000).optional().describe("Silence after which the reading is stale."),
  calibration: calibrationSchema.optional(),
};

const encodingFields = {
  address,
  type: z.enum(["uint16", "int16", "uint32", "int32", "float32", "float64"]).default("uint16"),
  wordOrder: z.enum(["high-first", "low-first"]).default("high-first"),
  byteOrder: z.enum(["high-first", "low-first"]).default("high-first").describe("Within each register."),
  scale: z
    .number()
    .refine(Boolean, "would turn every reading into the same value. Use a factor other than 0.")
    .default(1),
  offset: z.number().default(0).describe("value = raw * scale + offset"),
};

const modbusSignal = z.strictObject({
  ...signalFields,
  table: z.enum(["input", "holding", "discrete", "coil"]).default("input"),
  ...encodingFields,
  loop: z
    .strictObject({ at4mA: z.number(), at20mA: z.number() })
    .optional()
    .describe("A 4-20 mA transmitter: raw * scale + offset is the current in mA, and these are the ends of its range."),
});

const modbusOutput = z.strictObject({
  drives: label.describe("An output, such as heartbeat or rotor-1.permit."),
  table: z.enum(["coil", "holding"]).default("coil"),
  ...encodingFields,
});

const deviceFields = {
  id: identifier,
  name: label.optional(),
  owner: z.enum(["safety", "control", "monitor"]).describe("The one role that talks to this device."),
  anemometer: z
    .strictObject({ heightM: positive.max(150), xM: z.number().default(0), yM: z.number().default(0) })
    .optional()
    .describe("Where a wind sensor stands: above the waterline, forward of midships, to starboard."),
};

const modbusFields = {
  ...deviceFields,
  replyMs: z
    .int()
    .min(0)
    .max(2000)
    .optional()
    .describe("On a serial line: the pause before it answers. 10, unless given."),
  maxGap: z.int().min(0).max(100).default(0).describe("Unused addresses that one grouped read may span."),
  signals: z.array(modbusSignal).max(500).default([]),
  outputs: z.array(modbusOutput).max(500).default([]),
};

const modbusRtu = z.strictObject({
  ...modbusFields,
  protocol: z.literal("modbus-rtu"),
  transport: z.enum(["serial", "tcp"]).default("serial").describe("tcp: a gateway that passes RTU frames unchanged."),
  host: host.optional(),
  port: port.optional(),
  ...serialFields,
  baud: serialFields.baud.unwrap().describe("Of the serial line, also behind a gateway."),
  unitId: z.int().min(1).max(247).default(1),
  pollMs: z.int().min(10).max(10_000).default(100),
  timeoutMs: z.int().min(20).max(5000).default(100),
});

const modbusTcp = z.strictObject({
  ...modbusFields,
  protocol: z.literal("modbus-tcp"),
  host,
  port: port.default(502),
  unitId: z.int().min(0).max(255).default(1),
  pollMs: z.int().min(10).max(10_000).default(50),
  timeoutMs: z.int().min(20).max(5000).default(250),
  baud: serialFields.baud.describe("Behind a gateway: of the serial line, which the devices at this address share."),
});

const lineFields = {
  ...deviceFields,
  ...lineTransportFields,
};

const nmeaSignal = z.strictObject({
  ...signalFields,
  sentence: z
    .string()
    .regex(/^[A-Z]{3,5}$/, "is not a sentence type such as MWV or PSXN.")
    .optional(),
  source: label.optional().describe("Only from this talker, or this TAG block source."),
  transducer: label.optional().describe("The name of an XDR transducer."),
  invert: z.boolean().default(false).describe("For an instrument whose sign is the opposite of ours."),
});

const nmea0183 = z.strictObject({
  ...lineFields,
  protocol: z.literal("nmea0183"),
  checksum: z.enum(["required", "optional"]).default("required"),
  signals: z.array(nmeaSignal).min(1).max(100),
});

const gill = z.strictObject({
  ...lineFields,
  protocol: z.literal("gill"),
  signals: z
    .array(z.strictObject({ ...signalFields, source: label.optional().describe("The node letter.") }))
    .min(1)
    .max(8),
});

const firmataSignal = z.strictObject({ ...signalFields, ...firmataSignalFields });

const firmata = z.strictObject({
  ...lineFields,
  ...firmataFields,
  signals: z.array(firmataSignal).max(24).default([]),
});

const nmea2000 = z.strictObject({
  ...lineFields,
  ...nmea2000Fields,
  signals: z
    .array(z.strictObject({ ...signalFields, ...nmea2000SignalFields }))
    .min(1)
    .max(100),
});

export const deviceSchema = z.discriminatedUnion("protocol", [modbusTcp, modbusRtu, nmea0183, nmea2000, gill, firmata]);

export type Device = z.output<typeof deviceSchema>;
export type Owner = Device["owner"];
export type RtuDevice = z.output<typeof modbusRtu>;
export type ModbusDevice = z.output<typeof modbusTcp> | RtuDevice;
export type ModbusSignal = z.output<typeof modbusSignal>;
export type ModbusOutput = z.output<typeof modbusOutput>;
export type NmeaDevice = z.output<typeof nmea0183>;
export type Nmea2000Device = z.output<typeof nmea2000>;
export type GillDevice = z.output<typeof gill>;
export type FirmataDevice = z.output<typeof firmata>;
export type FirmataSignal = z.output<typeof firmataSignal>;

export function isModbus(device: Device): device is ModbusDevice {
  return device.protocol === "modbus-tcp" || device.protocol === "modbus-rtu";
}
