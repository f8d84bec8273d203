import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { outageSettings, underLoad } from "../../bench/outage-run.js";
import { startInflux } from "../support/influx.js";
import { startDemo, until } from "../support/live.js";
import { startMosquitto } from "../support/mosquitto.js";
import { editedExample } from "../support/vessels.js";

test("every event reaches InfluxDB once, though it, the broker and the logger are killed under load", async (context) => {
  const [broker, influx] = await Promise.all([startMosquitto(context), startInflux(context)]);
  const vessel = editedExample("rotor-bulker", [/^devices:/m, `${outageSettings(broker.url, influx.url)}devices:`]);
  const demo = await startDemo([vessel, "--scenario", "steady"]);
  onTestFinished(() => demo.stop());
  const run = await underLoad(demo, broker, influx);
  onTestFinished(run.close);

  await run.round(0, "SIGKILL");
  const { recorded, stored } = await run.finish();
  expect(recorded.length).toBeGreaterThan(60);
  expect(stored).toEqual(recorded);
  await until("an empty queue", () => readdirSync(join(demo.dataDir, "influx-queue")).length === 0);
  const answer = await (await fetch(`${demo.run.displayUrl}api/history?signals=heelDeg`)).json();
  expect(answer.series.heelDeg.high).toContainEqual(expect.any(Number));
});
