import { expect, test } from "vitest";
import { lineOf } from "../../src/commissioning/target.js";

test.each([
  "",
  "127.0.0.1",
  "tcp://127.0.0.1",
  "tcp://:502",
  "tcp://127.0.0.0/8:502",
  "tcp://127.0.0.*:502",
  "tcp://127.0.0.1:500-510",
])("'%s' is not one address, and nothing is assumed in its place", (target) =>
  expect(() => lineOf(target, {})).toThrow(/not one port or address/),
);

test("a target gives the keys of a line", () => {
  expect(lineOf("COM3", { baud: 4800 })).toEqual({ transport: "serial", path: "COM3", baud: 4800 });
  expect(lineOf("tcp://[::1]:502", {})).toEqual({ transport: "tcp", host: "::1", port: 502 });
});

test("an option of another transport is refused", () => {
  expect(() => lineOf("tcp://127.0.0.1:502", { baud: 9600 })).toThrow(/for a serial port/);
  expect(() => lineOf("COM3", { group: "239.192.0.4" })).toThrow(/udp/);
  expect(() => lineOf("tcp://127.0.0.1:0", {})).toThrow(/from 1 to 65535/);
});
