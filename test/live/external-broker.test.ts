import { expect, onTestFinished, test } from "vitest";
import { startDemo, station, until } from "../support/live.js";
import { startMosquitto } from "../support/mosquitto.js";
import { editedExample } from "../support/vessels.js";

test("one setting puts every role on Mosquitto, which may restart", async (context) => {
  const broker = await startMosquitto(context);
  const vessel = editedExample("rotor-bulker", [/^devices:/m, `network: { broker: "${broker.url}" }\ndevices:`]);
  const demo = await startDemo([vessel, "--scenario", "steady"]);
  onTestFinished(() => demo.stop());
  expect(demo.run.mqttUrl).toBe(broker.url);
  await broker.stop();
  await broker.start();

  const bridge = await station(demo.run);
  onTestFinished(bridge.close);
  await until("every role", () => Object.keys(demo.run.pids).every((role) => bridge.latest[`status/${role}`]?.online));
  await until("a state", () => bridge.latest["state/safety"]?.units["rotor-1"].state === "armed");
  expect(await bridge.order({ command: "deploy", unit: "all" }, { retain: true })).toMatchObject({
    ok: false,
    reason: /retained/,
  });
  expect(await bridge.order({ command: "stop", unit: "rotor-2" })).toMatchObject({ ok: true });
  await until("the permit to drop", async () => !(await demo.plant()).units["rotor-2"].permit);
});
