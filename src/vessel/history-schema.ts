import { z } from "zod";
import { positive } from "./fields.js";

/** A server, perhaps a proxy's path, and a database. There is no room for a login. */
const INFLUX_URL = /^https?:\/\/[\w.:[\]-]+(\/[\w.-]+)*\/?$/;

export const influxUrl = z.string().refine((url) => INFLUX_URL.test(url) && URL.canParse(url), {
  error:
    "is not an address such as http://127.0.0.1:8086/reefline. A login goes in influx-login.txt in the data folder.",
});

const days = positive.max(36_500);

export const historySchema = z.strictObject({
  secondsDays: days.default(7).describe("Days of running after which seconds are rolled up into minutes."),
  minutesDays: days.default(90).describe("Days of running after which minutes are rolled up into hours."),
  hoursDays: days.default(1825).describe("Days of running after which hours are deleted."),
  eventsDays: days.default(1825).describe("Days of running after which events and ended alarms are deleted."),
  maxMB: z.number().min(1).max(1e6).default(4000).describe("The SQLite file's size. To keep it, ages are cut short."),
  influx: influxUrl.optional().describe("An InfluxDB 1.x server and database, used in place of SQLite."),
  queueMB: z.number().min(1).max(1e4).default(500).describe("What may wait on disk while InfluxDB is away."),
});

export type HistorySettings = z.output<typeof historySchema>;
