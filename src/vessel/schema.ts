import { z } from "zod";
import { compositePropellerSchema } from "./composite-propeller-schema.js";
import { deviceSchema } from "./device-schema.js";
import { host, identifier, label, port, positive } from "./fields.js";
import { flowsSchema } from "./flows-schema.js";
import { anchoringSchema, keelSchema } from "./foundation-schema.js";
import { historySchema } from "./history-schema.js";
import { engineSchema, machinerySchema } from "./machinery-schema.js";
import { manualSchema } from "./manual-schema.js";
import { metalPropellerSchema } from "./metal-propeller-schema.js";
import { portSchema } from "./port-schema.js";
import { recordingSchema } from "./recording-schema.js";
import { rudderSchema } from "./rudder-schema.js";
import { shoreSchema } from "./shore-schema.js";
import { stabilitySchema } from "./stability-schema.js";
import { unitSchema } from "./unit-schema.js";
import { yachtSchema } from "./yacht-schema.js";

export const VESSEL_FORMAT = 1;

const ship = z.strictObject({
  lengthM: positive,
  beamM: positive,
  displacementT: positive,
  gmM: positive.describe("Metacentric height, corrected for free surfaces."),
  deckImmersionDeg: positive.max(90),
  serviceSpeedMps: positive.max(30),
});

const level = positive.optional();

/** Our own defaults. None of these figures is a class requirement. */
const settings = z.strictObject({
  tickMs: z.int().min(10).max(100).default(50),
  watchdogMs: z.int().min(500).max(5000).default(1000).describe("The time-out set in the safety I/O module."),
  loadLevels: z
    .strictObject({ warn: level, reduce: level, secure: level, release: level })
    .prefault({})
    .describe("As utilisation. Each is derived from the wind load factor unless given here."),
  overloadConfirmMs: z.int().min(0).max(2000).default(200),
  windLostMs: z.int().min(0).max(30_000).default(3000),
  controlLostMs: z.int().min(2000).max(60_000).default(5000),
  windFrozenS: positive.min(5).max(600).default(30),
  reduceWithinS: positive.max(300).default(30).describe("A reduction that has not helped by then becomes a secure."),
});

const network = z.strictObject({
  host: host.default("127.0.0.1").describe("Where the hub listens, and the roles find it."),
  webPort: port.default(8080),
  mqttPort: port.default(1883),
  names: z.array(host).max(16).optional().describe("Further names or addresses by which stations reach the hub."),
  logins: z
    .literal("required", "can only be required. Leave it out to let this machine watch without a login.")
    .optional()
    .describe("Nobody watches without a login. Beyond loopback that is always so."),
  tls: z
    .union(
      [z.enum(["on", "off"]), z.strictObject({ certificate: z.string().min(1), key: z.string().min(1) })],
      "is not on, off, or the paths of a certificate and a key.",
    )
    .optional()
    .describe("On by default beyond loopback. Paths are of PEM files, absolute or within the data folder."),
  broker: z
    .string()
    .regex(/^mqtts?:\/\/[^\s/]+\/?$/, "is not a broker address such as mqtt://127.0.0.1:1883.")
    .optional()
    .describe("An external MQTT broker, used by every role in place of the embedded one."),
});

export const vesselSchema = z.strictObject({
  format: z.literal(VESSEL_FORMAT),
  id: identifier.describe("Names the vessel in MQTT topics."),
  name: label,
  illustrative: z.boolean().default(false).describe("The figures describe no real ship."),
  ship,
  units: z.array(unitSchema).max(16).default([]).describe("None, for a vessel that is only monitored."),
  manual: manualSchema.optional().describe("The operating manual, for every unit that has none of its own."),
  stability: stabilitySchema.optional(),
  keel: keelSchema.optional().describe("A metal keel or leeboard, checked by NR206."),
  anchoring: anchoringSchema.optional(),
  propeller: z.discriminatedUnion("kind", [metalPropellerSchema, compositePropellerSchema]).optional(),
  rudder: rudderSchema.optional(),
  yacht: yachtSchema.optional(),
  machinery: machinerySchema.prefault({}).describe("Alarm levels. Each counts only where its channel is wired."),
  engine: engineSchema.optional(),
  settings: settings.prefault({}),
  network: network.prefault({}),
  history: historySchema.prefault({}),
  flows: flowsSchema.optional(),
  recording: recordingSchema.prefault({}).describe("What safety, control and monitor record for replay."),
  shore: shoreSchema.optional(),
  devices: z.array(deviceSchema).min(1).max(64),
  ports: z.array(portSchema).max(16).default([]).describe("What the monitor serves to the ship's other systems."),
});

export type Vessel = z.output<typeof vesselSchema>;
export type Settings = Vessel["settings"];
export type { Configuration, Manual } from "./manual-schema.js";
export type {
  Device,
  GillDevice,
  ModbusDevice,
  ModbusOutput,
  ModbusSignal,
  NmeaDevice,
  Owner,
} from "./device-schema.js";
export type { Part } from "./part-schema.js";
export type { KiteUnit, RotorUnit, SailUnit, Unit } from "./unit-schema.js";
