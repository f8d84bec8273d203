import { z } from "zod";

const LOOPBACK = /^(localhost|127(\.\d{1,3}){3}|\[::1\])$/;
const path = z.string().min(1);

export const brokerAddressSchema = z
  .string()
  .refine(
    (text) => /^mqtts?:\/\/[^\s/@]+\/?$/.test(text) && URL.canParse(text),
    "is not a broker address such as mqtts://shore.example:8883. It takes no name or password.",
  );

export function crossesInTheClear(broker: string): boolean {
  return broker.startsWith("mqtt:") && URL.canParse(broker) && !LOOPBACK.test(new URL(broker).hostname);
}

export const shoreSchema = z
  .strictObject({
    broker: brokerAddressSchema.describe("The MQTT broker ashore."),
    intervalS: z.int().min(1).max(3600).default(60).describe("Signals go ashore as one roll-up for each interval."),
    queueMB: z.int().min(2).max(100_000).default(500).describe("Disk for what waits. The oldest signals give way."),
    passwordFile: path.optional().describe("In place of REEFLINE_SHORE_PASSWORD. The account is the vessel's id."),
    ca: path.optional().describe("The PEM file of the authority to trust, in place of the usual ones."),
    cleartext: z.boolean().default(false).describe("Allows mqtt:// beyond this machine, as within a VPN."),
  })
  .refine(({ broker, cleartext }) => cleartext || !crossesInTheClear(broker), {
    path: ["broker"],
    error: "would carry the password and the records in the clear. Use mqtts://, or set cleartext: true.",
  })
  .describe(
    "Stores and forwards events and signals to a fleet's broker. Paths are absolute or within the data folder.",
  );

export type ShoreSettings = z.output<typeof shoreSchema>;
