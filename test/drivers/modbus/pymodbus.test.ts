import { spawn, spawnSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { missing } from "../../support/requires.js";
import { linkTo, mockDevice, until } from "./mock-device.js";

const PYTHON = "/usr/bin/python3";
const SERVER = `
import sys
from pymodbus.constants import Endian
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.payload import BinaryPayloadBuilder
from pymodbus.server import StartTcpServer
inputs = BinaryPayloadBuilder(byteorder=Endian.Big, wordorder=Endian.Little)
inputs.add_32bit_float(1234.5)
inputs.add_32bit_int(-70000)
inputs.add_64bit_float(-0.1)
block = lambda values: ModbusSequentialDataBlock(0, values)
unit = ModbusSlaveContext(
    di=block([0, 1]), co=block([0] * 16), hr=block([0] * 8), ir=block(inputs.to_registers()), zero_mode=True)
StartTcpServer(context=ModbusServerContext(slaves=unit, single=True), address=("127.0.0.1", int(sys.argv[1])))
`;

test("every table is read, and outputs are written and read back, against pymodbus", async (context) => {
  if (spawnSync(PYTHON, ["-c", "import pymodbus.server"]).status !== 0) missing(context, "python3-pymodbus");
  const free = await mockDevice();
  free.unplug();
  const server = spawn(PYTHON, ["-c", SERVER, String(free.port)], { stdio: "ignore" });
  onTestFinished(() => void server.kill("SIGKILL"));

  const { link, values, qualities, held } = linkTo(free, {
    signals: [
      { address: 0, type: "float32", wordOrder: "low-first" },
      { address: 2, type: "int32", wordOrder: "low-first" },
      { address: 4, type: "float64", wordOrder: "low-first" },
      { table: "discrete", address: 1 },
      { address: 900 },
    ],
    outputs: [
      ...[0, 1, 9].map((address) => ({ address })),
      { table: "holding", address: 0, type: "float32" },
      { table: "holding", address: 5, type: "int16", scale: 0.5 },
    ],
  });
  await until(() => values.every((seen) => seen.length > 0));
  expect(values.map(([first]) => first)).toEqual([1234.5, -70_000, -0.1, 1, NaN]);
  expect(qualities[4]).toBe("invalid");
  link.write([0, 1, 1, 2.5, -12.5]);
  await until(() => held.join() === "0,1,1,2.5,-12.5");
});
