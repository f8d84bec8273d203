import { z } from "zod";
import { portFields } from "./fields.js";
import { lineProblems, lineTransportFields } from "./line-schema.js";

/** Any slower, and alerts would wait behind the periodic list. */
const LEAST_BAUD = 4800;

const talker = z.string().regex(/^[A-OQ-Z][A-Z0-9]$/, "is not a talker. Use two capitals or digits, such as U0 or CA.");

export const alertPortSchema = z
  .strictObject({
    ...portFields,
    serves: z.literal("alerts"),
    ...lineTransportFields,
    sentences: z
      .enum(["alf", "alr", "both"])
      .default("alf")
      .describe("alf: ALF, ALC, ACN and ARC. alr: the older ALR and ACK."),
    talker: talker.default("U0"),
    maker: z
      .string()
      .regex(/^[A-Z0-9]{3}$/, "is not a maker's mnemonic. Use three capitals or digits.")
      .default("RFL"),
    heartbeatS: z.int().min(1).max(60).default(10).describe("How often HBT is sent."),
    centralHeartbeatS: z
      .int()
      .min(1)
      .max(300)
      .optional()
      .describe("How often the central panel sends HBT. Three missed are a fault. Leave it out if it sends none."),
    centralTalker: talker.default("CA").describe("Whose HBT is the central panel's."),
  })
  .superRefine((port, context) => {
    const refuse = (path: PropertyKey[], message: string): void => context.addIssue({ code: "custom", path, message });
    for (const { path, message } of lineProblems(port, [])) refuse([...path], message);
    if (port.baud !== undefined && port.baud < LEAST_BAUD) refuse(["baud"], `alerts need ${LEAST_BAUD} baud or more.`);
    if (port.talker === port.centralTalker) refuse(["talker"], "is also the central panel's. Use another, such as U0.");
    if (port.transport !== "udp") return;
    if (!port.sendTo && !port.group) refuse(["transport"], "udp needs sendTo or group, or the alerts go nowhere.");
    if (port.sendTo && port.port === undefined)
      refuse(["transport"], "udp needs host and port, to hear the central panel.");
  });

export type AlertPort = z.output<typeof alertPortSchema>;
