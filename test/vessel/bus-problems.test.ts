import { expect, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { pollBudget } from "../../src/vessel/poll-budget.js";
import { editedExample } from "../support/vessels.js";

const cell = (unitId, own = {}) => ({
  ...{ id: `cell-${unitId}`, owner: "safety", protocol: "modbus-rtu", path: "/dev/ttyUSB0", baud: 19_200, unitId },
  ...{ signals: [{ measures: "kite.tether.loadKN", address: 0, type: "float32" }], ...own },
});
const gateway = { protocol: "modbus-tcp", path: undefined, host: "127.0.0.1", pollMs: 100, timeoutMs: 100 };
const compass = { id: "compass", owner: "safety", protocol: "nmea0183", signals: [{ measures: "headingTrueDeg" }] };
const permits = { outputs: ["heartbeat", "kite.permit"].map((drives, at) => ({ drives, address: 5 * at })) };

function load(devices) {
  const entries = devices.map((device) => `  - ${JSON.stringify(device)}\n`).join("");
  return loadVessel(editedExample("kite-tanker", ["\ndevices:\n", `\ndevices:\n${entries}`])).vessel;
}

test("three load cells fit a line of 19,200 baud", () => {
  const budget = pollBudget(load([cell(1), cell(2), cell(3)]).devices.slice(0, 3));
  // 17 bytes and two gaps of 3.5, at 11 bits each, and 10 ms to answer.
  expect(budget.load).toBeCloseTo((3 * 23.75) / 100);
  expect(budget.devices[0].worstAgeMs).toBeCloseTo(100 + (3 * 23.75) / 0.8 + 2 * 100);
});

test.each([
  [/pollMs: polling would fill 95% of \/dev\/ttyUSB0/, [1, 2, 3, 4].map((unit) => cell(unit))],
  [/would fill 95% of 127.0.0.1:502/, [1, 2, 3, 4].map((unit) => cell(unit, gateway))],
  [/cell-1 could go unread for 660 ms .* stale after 500/, [cell(1), cell(2, { timeoutMs: 250 })]],
  [/its watchdog allows 800/, [cell(1, { ...permits, pollMs: 500 }), cell(2)]],
  [/would hold up a trip/, [cell(1, { pollMs: 1000 }), cell(2, { timeoutMs: 300 })]],
  [/timeoutMs: is shorter than the 230 ms/, [cell(1, { baud: 1200, pollMs: 1000 })]],
  [/owner: safety already polls/, [cell(1), cell(2, { owner: "monitor", signals: [] })]],
  [/owner: safety already polls/, [cell(1, gateway), cell(2, { ...gateway, owner: "monitor", signals: [] })]],
  [/unit 1 on .* is already cell-1/, [cell(1), cell(2, { unitId: 1 })]],
  [/the same parity/, [cell(1), cell(2, { parity: "even" })]],
  [/the same baud/, [cell(1, gateway), cell(2, { ...gateway, baud: undefined })]],
  [/also the port of cell-1/, [cell(1), { ...compass, transport: "serial", path: "/dev/ttyUSB0", baud: 4800 }]],
  [/Transport serial needs baud/, [{ ...compass, transport: "serial", path: "/dev/ttyUSB0" }]],
  [/transport tcp has no path/, [cell(1, { transport: "tcp", host: "127.0.0.1", port: 4001 })]],
])("a line is refused: %s", (message, devices) => {
  expect(() => load(devices)).toThrow(message);
});
