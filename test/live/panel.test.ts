import { expect, onTestFinished, test } from "vitest";
import { startDemo, station, until } from "../support/live.js";

test("the panel's key, reset button and restart reach the roles through the real driver and broker", async () => {
  const demo = await startDemo(["sailing-cargo", "--scenario", "steady"]);
  onTestFinished(() => demo.stop());
  const bridge = await station(demo.run);
  onTestFinished(bridge.close);
  const lit = (lamp) => until(lamp, async () => (await demo.plant()).panels.panel[lamp]);
  const latch = () => bridge.latest["state/safety"]?.units.fore.firstCause;
  const button = () => bridge.latest["signals/monitor"]?.values.resetButton.value;

  await until("a permit", async () => (await demo.plant()).units.fore.permit);
  await bridge.order({ command: "stop" });
  await until("the latch", latch);
  await until("a released button", () => button() === 0);
  await demo.fault("reset-button");
  const request = await until("the record", () => bridge.events.find(({ user }) => user === "panel"));
  expect(request).toMatchObject({ type: "request", command: "reset", ok: true });
  await until("the latch to clear", () => latch() === null);

  await demo.fault("local-key");
  await lit("localLamp");
  await demo.fault("board-reset");
  await until("the warning", () => bridge.latest["state/alarms"].alarms.some(({ id }) => id === "panel-reset/panel"));
  await lit("localLamp");
  await until("the held button", () => button() === 1);
  expect(bridge.events.filter(({ user }) => user === "panel")).toHaveLength(1);
}, 120_000);
