import { execFile, execFileSync, spawn, spawnSync } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { CLI } from "../../bench/demo.js";
import { ngtPacket } from "../../drivers/nmea2000/ngt.js";
import { serveShip } from "../../simulators/serve.js";
import { starterFile } from "../../src/commissioning/starter-file.js";
import { readVessel } from "../../src/vessel/read.js";
import { missing, program } from "../support/requires.js";
import { scratchFolder } from "../support/scratch.js";
import { gillRecord, sentence, tagBlock } from "../support/sentences.js";

const STARTER = starterFile({ rig: "rotor-sail", id: "trial", name: "Trial", units: 1 });
const MONITORED = `${STARTER.slice(0, STARTER.indexOf("\nunits:"))}\ndevices:\n`;
const WIND = `${sentence("WIMWV,45.0,R,10.0,M,A")}\r\n`;

/** The device that the whole output makes, pasted into a vessel file. */
const pasted = ({ stdout }) => readVessel(MONITORED + stdout, "pasted.yaml").devices[0];

const probe = (target, flags = "") =>
  new Promise((resolve) => {
    const args = [CLI, "probe", target, ...flags.split(" ").filter(Boolean)];
    execFile(process.execPath, args, (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr }));
  });

function every(ms, act) {
  const timer = setInterval(act, ms);
  onTestFinished(() => clearInterval(timer));
}

function started(command, args) {
  const child = spawn(command, args);
  onTestFinished(() => void child.kill());
  return child;
}

/** A pseudo-terminal whose far end is the test. */
async function serialLine(context) {
  const path = join(scratchFolder(), "tty");
  const socat = started(program(context, "socat"), [`pty,raw,echo=0,link=${path}`, "stdio"]);
  const received = [];
  socat.stdin.on("error", () => undefined);
  socat.stdout.on("data", (chunk) => received.push(...chunk));
  await vi.waitUntil(() => existsSync(path), 20_000);
  return { path, socat, received };
}

async function tcpServer(onSocket) {
  const server = createServer((socket) => onSocket(socket.on("error", () => undefined))).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return `tcp://127.0.0.1:${server.address().port}`;
}

async function tcpTalker(bytes) {
  const received = [];
  const target = await tcpServer((socket) => {
    const timer = setInterval(() => socket.write(bytes), 50);
    socket.on("data", (chunk) => received.push(...chunk)).on("close", () => clearInterval(timer));
  });
  return { target, received };
}

test("it finds a talker's baud rate, and sends it no byte, even when told that it is Modbus", async (context) => {
  const { path, socat, received } = await serialLine(context);
  // A pseudo-terminal carries bytes at any speed, so the talker garbles them unless the port is set to its own.
  const speed = () => execFileSync("stty", ["-F", path, "speed"], { encoding: "utf8" }).trim();
  every(200, () => socat.stdin.write(speed() === "9600" ? WIND : Buffer.from("e080fe24f89e0d0a", "hex")));
  const found = await probe(path, "--seconds 2 --height 31,5");
  expect(pasted(found)).toMatchObject({ protocol: "nmea0183", path, baud: 9600, anemometer: { heightM: 31.5 } });
  expect(found.stdout).toMatch(/WI +MWV +[\d.]+ Hz +apparentWindAngleDeg 45, apparentWindSpeedMps 10/);
  expect(await probe(path, "--modbus --baud 9600")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no request was sent/),
  });
  expect(received).toEqual([]);
});

test("of several sources it names one, and a device's own words stay comments", async () => {
  const lines = [sentence("HEHDT,10,T"), sentence("HEHDT,10,T"), sentence("GPHDT,12,T"), "$IIVHW,,,,,5.0,N,,"];
  lines.push(sentence("YXXDR,N,5000,N,a: [\x1b#"), "$WIMWV,45.0,R,10.0,M,A*00");
  const { target, received } = await tcpTalker(`${lines.join("\r\n")}\r\n`);
  const found = await probe(target, "--seconds 1");
  expect(pasted(found)).toMatchObject({
    checksum: "optional",
    signals: [{ measures: "headingTrueDeg", source: "HE" }, { measures: "speedThroughWaterMps" }],
  });
  expect(found.stdout).toMatch(/\d+ bad-checksum[^]*To read a: \[\?#/);
  expect(received).toEqual([]);
});

test.each([
  ["Gill records", `${gillRecord("Q,229,002.74,M,00,")}\r\n`, { protocol: "gill" }],
  ["NMEA 2000 text", "10:00:00.000 R 09FD0223 00 E8 03 AE 1E FA FF FF\r\n", { protocol: "nmea2000", gateway: "text" }],
  ["an NGT-1", ngtPacket(130306, 35, Buffer.from("00e803ae1efaffff", "hex")), { gateway: "ngt-1" }],
])("it knows %s", async (_, bytes, device) => {
  const { target, received } = await tcpTalker(bytes);
  const signals = [{ measures: "apparentWindSpeedMps" }, { measures: "apparentWindAngleDeg" }];
  expect(pasted(await probe(target, "--seconds 1"))).toMatchObject({ ...device, owner: "safety", signals });
  expect(received).toEqual([]);
});

test("it knows IEC 61162-450 datagrams", async () => {
  const [free, sender] = [createSocket("udp4"), createSocket("udp4")];
  await once(free.bind(0, "127.0.0.1"), "listening");
  const { port } = free.address();
  free.close();
  onTestFinished(() => void sender.close());
  every(50, () => sender.send(`UdPbC\0${tagBlock("s:WI0001")}${WIND}`, port, "127.0.0.1"));
  const found = await probe(`udp://127.0.0.1:${port}`, "--seconds 1");
  expect(pasted(found)).toMatchObject({ transport: "udp", port, framing: "iec61162-450" });
  expect(found.stdout).toMatch(/WI0001 +MWV/);
});

test("silence and noise give advice and no entry", async () => {
  const silent = await probe(await tcpServer((socket) => socket.resume()), "--seconds 0.5");
  expect([silent.status, silent.stdout]).toEqual([1, expect.stringMatching(/Nothing arrived/)]);
  const noisy = await probe((await tcpTalker(Buffer.alloc(9000, "$\x02\xfe,*"))).target, "--seconds 1");
  expect([noisy.status, noisy.stdout]).toEqual([1, expect.stringMatching(/no sound message/)]);
});

test("it reads the simulator's registers, and goes round those that it refuses", async () => {
  const served = await serveShip(readVessel(STARTER, "trial.yaml"), { freePorts: true });
  onTestFinished(() => served.close());
  const { port } = served.vessel.devices.find(({ id }) => id === "safety-io");
  const found = await probe(`tcp://127.0.0.1:${port}`, "--modbus --count 3");
  expect(found.stdout).toMatch(/# 0 +[\da-f]{4} +\d{4,5} [^]*# 1 +[\da-f]{4}[^]*# 2 +refused/);
  expect(pasted(found)).toMatchObject({ protocol: "modbus-tcp", port });
});

const READS = [
  ["--table coil --measures localControl", "reads 1"],
  ["--table discrete --measures powerAvailable", "reads 1"],
  ["--table holding --measures heelDeg,pitchDeg --type float32 --word-order low-first", "reads 12.5\n.*reads -2"],
  ["--address 4 --measures oilLevelPercent --scale 0.001 --loop 0:100 --count 3", "reads 50 \\(12 mA\\)"],
];

/** Prints the function of each request that it decodes. */
const PYMODBUS = `
import asyncio, sys
from pymodbus.datastore import ModbusSequentialDataBlock as Block, ModbusServerContext, ModbusSlaveContext
from pymodbus.factory import ServerDecoder
from pymodbus.server import StartAsyncSerialServer, StartAsyncTcpServer
from pymodbus.transaction import ModbusRtuFramer
decode = ServerDecoder.decode
ServerDecoder.decode = lambda self, pdu: (print(pdu[0], flush=True), decode(self, pdu))[1]
words = lambda: Block(0, [0, 0x4148, 0, 0xC000, 12000])
unit = ModbusSlaveContext(co=Block(0, [1]), di=Block(0, [1]), hr=words(), ir=words(), zero_mode=True)
async def serve():
    context = ModbusServerContext({7: unit}, single=False)
    if sys.argv[1] == "tcp":
        server = await StartAsyncTcpServer(context=context, address=("127.0.0.1", 0), defer_start=True)
        serving = asyncio.create_task(server.serve_forever())
        await server.serving
        print(server.server.sockets[0].getsockname()[1], flush=True)
        await serving
    else:
        server = await StartAsyncSerialServer(context=context, framer=ModbusRtuFramer, port=sys.argv[1], defer_start=True)
        await server.start()
        print(0, flush=True)
        await server.serve_forever()
asyncio.run(serve())
`;

test.for(["modbus-tcp", "modbus-rtu"])("pymodbus is asked for reads alone, over %s", async (protocol, context) => {
  if (spawnSync("/usr/bin/python3", ["-c", "import pymodbus.server"]).status !== 0) missing(context, "pymodbus");
  const [near, far] = ["near", "far"].map((name) => join(scratchFolder(), name));
  const serial = protocol === "modbus-rtu";
  if (serial) {
    started(program(context, "socat"), [`pty,raw,echo=0,link=${near}`, `pty,raw,echo=0,link=${far}`]);
    await vi.waitUntil(() => existsSync(near) && existsSync(far), 20_000);
  }
  let said = "";
  started("/usr/bin/python3", ["-c", PYMODBUS, serial ? far : "tcp"]).stdout.on("data", (text) => (said += text));
  await vi.waitUntil(() => said.includes("\n"), 30_000);
  for (const [flags, reading] of READS) {
    const target = serial ? near : `tcp://127.0.0.1:${parseInt(said)}`;
    const found = await probe(target, `--modbus --unit 7 ${serial ? "--baud 1200" : ""} ${flags}`);
    expect(found.stdout).toMatch(new RegExp(reading));
    expect(pasted(found)).toMatchObject({ protocol, unitId: 7 });
  }
  expect(new Set(said.trim().split("\n").slice(1))).toEqual(new Set(["1", "2", "3", "4"]));
});
