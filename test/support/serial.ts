import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { missing, program } from "./requires.js";
import { scratchFolder } from "./scratch.js";

const PYTHON = "/usr/bin/python3";
const RTU_DEVICES = `
import asyncio, json, sys
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server.async_io import ModbusSerialServer
from pymodbus.transaction import ModbusRtuFramer
block = lambda values: ModbusSequentialDataBlock(0, values)
units = {
    int(unit): ModbusSlaveContext(di=block([0, 1]), co=block([0] * 16), hr=block([0] * 8), ir=block(inputs), zero_mode=True)
    for unit, inputs in json.loads(sys.argv[2]).items()}
async def serve():
    server = ModbusSerialServer(ModbusServerContext(slaves=units, single=False), ModbusRtuFramer,
        port=sys.argv[1], baudrate=115200, ignore_missing_slaves=True)
    await server.start()
    while line := await asyncio.to_thread(sys.stdin.readline):
        unit, inputs = json.loads(line)
        units[unit].setValues(4, 0, inputs)
asyncio.run(serve())
`;

/** Starts a program, and gives the way to end it. It ends with the test at the latest. */
function start(command, args, signal) {
  const child = spawn(command, args, { stdio: ["pipe", "ignore", "ignore"] });
  const ended = once(child, "close");
  const end = async () => void (child.kill(signal), await ended);
  onTestFinished(end);
  return { child, end };
}

/** A serial port at `path`, made by socat. Its other end is the pseudo-terminal `far`, or a TCP port of loopback. */
export function serialCable(context) {
  const socat = program(context, "socat");
  const folder = scratchFolder();
  const [path, far] = [join(folder, "near"), join(folder, "far")];
  const pty = (link) => `pty,raw,echo=0,link=${link}`;
  let running;
  return {
    path,
    far,
    async plug(port) {
      running = start(socat, [port ? `tcp:127.0.0.1:${port},nodelay` : pty(far), pty(path)], "SIGTERM");
      await vi.waitUntil(() => existsSync(path), { timeout: 30_000, interval: 10 });
    },
    pull: () => running.end(),
  };
}

/** pymodbus as the RTU devices of one line. `units` gives the input registers of each unit id. */
export function pymodbusRtu(context, path, units) {
  if (spawnSync(PYTHON, ["-c", "import pymodbus.server, serial_asyncio"]).status !== 0) {
    missing(context, "python3-pymodbus");
  }
  const { child, end } = start(PYTHON, ["-c", RTU_DEVICES, path, JSON.stringify(units)], "SIGKILL");
  return { end, set: (unit, inputs) => child.stdin.write(`${JSON.stringify([unit, inputs])}\n`) };
}
