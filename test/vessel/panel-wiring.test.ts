import { expect, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { editedExample } from "../support/vessels.js";

test.each([
  ["owner: monitor\n    protocol: firmata", "owner: safety\n    protocol: firmata", /owner: must be monitor/],
  ["firmata\n    transport: tcp", "firmata\n    transport: udp", /Use serial or tcp/],
  ["alarmLamp, pin: 6", "alarmLamp, pin: 3", /pin 3 is taken by resetButton/],
  ["alarmLamp, pin: 6", "alarmLamp, pin: 6, invert: true", /invert/],
  ["alarmLamp, pin: 6", "fore.permit, pin: 6", /is driven by safety/],
  ["resetButton, pin: 3", "resetButton", /needs either pin/],
  ["resetButton, pin: 3", "resetButton, analog: 3", /is a contact/],
  ["resetButton, pin: 3", "resetButton, pin: 3, invert: true", /broken wire/],
  ["localControl, pin: 4", "localControl, pin: 4, scale: 2", /no scale or offset/],
])("a panel with %j changed to %j is refused", (from, to, message) => {
  expect(() => loadVessel(editedExample("sailing-cargo", [from, to]))).toThrow(message);
});
