import { z } from "zod";
import { port } from "./fields.js";

export const FLOWS_PORT = 1880;

export const flowsSchema = z
  .strictObject({
    enabled: z.boolean().default(true),
    port: port.default(FLOWS_PORT).describe("Of the editor, on 127.0.0.1."),
    webhook: z
      .url({ protocol: /^https?$/, error: "is not an address such as https://office.example/reefline." })
      .max(2000)
      .optional()
      .describe("Where alarms, reports and reminders are posted. Without it nothing is sent."),
  })
  .describe("Node-RED, for reports and integration. Off where this is left out.");
