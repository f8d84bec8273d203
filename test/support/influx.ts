import { onTestFinished } from "vitest";
import { runInfluxd } from "../../bench/influxd.js";
import { program } from "./requires.js";
import { scratchFolder } from "./scratch.js";

/** A real InfluxDB on loopback until the test ends: `{url, port, start(), stop(signal), query(text, database)}`. */
export async function startInflux(context, options = {}) {
  const influx = await runInfluxd(scratchFolder(), { program: program(context, "influxd"), ...options });
  onTestFinished(() => influx.stop("SIGKILL"));
  return influx;
}
