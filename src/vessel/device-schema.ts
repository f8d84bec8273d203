import { z } from "zod";
import { calibrationSchema } from "./calibration-schema.js";
import { host, identifier, label, port, positive } from "./fields.js";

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

const modbusTcp = z.strictObject({
  ...deviceFields,
  protocol: z.literal("modbus-tcp"),
  host,
  port: port.default(502),
  unitId: z.int().min(0).max(255).default(1),
  pollMs: z.int().min(10).max(10_000).default(50),
  timeoutMs: z.int().min(20).max(5000).default(250),
  maxGap: z.int().min(0).max(100).default(0).describe("Unused addresses that one grouped read may span."),
  signals: z.array(modbusSignal).max(500).default([]),
  outputs: z.array(modbusOutput).max(500).default([]),
});

const lineFields = {
  ...deviceFields,
  transport: z.enum(["tcp", "udp"]).describe("tcp connects to host and port; udp listens there."),
  host,
  port,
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

export const deviceSchema = z.discriminatedUnion("protocol", [modbusTcp, nmea0183, gill]);

export type Device = z.output<typeof deviceSchema>;
export type Owner = Device["owner"];
export type ModbusDevice = z.output<typeof modbusTcp>;
export type ModbusSignal = z.output<typeof modbusSignal>;
export type ModbusOutput = z.output<typeof modbusOutput>;
export type NmeaDevice = z.output<typeof nmea0183>;
export type GillDevice = z.output<typeof gill>;
