import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { withCrc } from "../../../drivers/modbus/crc.js";
import { modbusOpener } from "../../../drivers/modbus/link.js";
import { deviceSchema } from "../../../src/vessel/device-schema.js";
import { pymodbusRtu, serialCable } from "../../support/serial.js";
import { exceptionReply, mockDevice, registersReply, until } from "./mock-device.js";

/** Opens devices as one role does, and keeps what each reports. */
function bus(line, devices) {
  const open = modbusOpener();
  return devices.map(({ signals = [{ address: 0 }], outputs = [], ...fields }, index) => {
    const device = deviceSchema.parse({
      ...{ id: `unit-${index}`, owner: "safety", protocol: "modbus-rtu", baud: 115_200, pollMs: 10, timeoutMs: 300 },
      ...{ unitId: index + 1, ...line, ...fields },
      signals: signals.map((signal) => ({ measures: "heelDeg", ...signal })),
      outputs: outputs.map((output) => ({ drives: "kite.permit", ...output })),
    });
    const [values, held] = [signals.map(() => []), []];
    const link = open(device, {
      report: (signal, value) => values[signal].push(value),
      readBack: (output, value) => (held[output] = value),
    });
    onTestFinished(() => link.close());
    return { link, values, held };
  });
}

/** A gateway that passes RTU frames. */
async function gateway(respond) {
  const server = createServer({ noDelay: true }, (socket) => {
    socket.on("error", () => {}).on("data", (request) => respond(request, socket));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { transport: "tcp", host: "127.0.0.1", port: server.address().port };
}

const distinct = (values) => values.map((seen) => [...new Set(seen)]);

test("fault 15: devices of one line are asked one at a time, and each value goes to its own sensor", async () => {
  let [inFlight, most] = [0, 0];
  const line = await gateway((request, socket) => {
    most = Math.max(most, (inFlight += request.length / 8));
    setTimeout(() => (inFlight--, socket.write(withCrc([request[0], 4, 2, 0, 11 * request[0]]))), 5);
  });
  const devices = bus({ ...line, timeoutMs: 5000 }, [{}, {}]);
  await until(() => devices.every(({ values }) => values[0].length >= 10));
  expect(most).toBe(1);
  expect(devices.map(({ values }) => distinct(values))).toEqual([[[11]], [[22]]]);
  expect(devices[0].link.health().latencyMs).toBeGreaterThan(3);
});

test("a reply that comes after the next request is not taken for that request's", async () => {
  let [asked, late] = [0, Buffer.alloc(0)];
  const line = await gateway((request, socket) => {
    const reply = withCrc([1, 4, 2, 0, request[3]]);
    if (++asked === 3) return void (late = reply);
    if (asked === 4) socket.write(late);
    setTimeout(() => socket.write(reply), 5);
  });
  const [{ values, link }] = bus(line, [{ signals: [{ address: 5 }, { address: 9 }] }]);
  await until(() => asked > 10);
  expect(distinct(values)).toEqual([[5], [9]]);
  expect(link.health().errors).toBeGreaterThanOrEqual(2);
});

test("a bad CRC gives no reading, and is named", async () => {
  const line = await gateway((_, socket) => socket.write(Buffer.of(1, 4, 2, 0, 7, 0, 0)));
  const [{ values, link }] = bus(line, [{}]);
  await until(() => link.health().lastFault?.includes("bad CRC"));
  expect(values).toEqual([[]]);
  expect(link.health()).toMatchObject({ up: false, latencyMs: null });
});

test("a heartbeat that changes twice between two turns on the line still reaches the module", async () => {
  const beats = [];
  const line = await gateway((request, socket) => {
    if (request[1] !== 5) return socket.write(withCrc([1, 1, 1, 0]));
    const level = request[4] ? 1 : 0;
    beats.push(level);
    for (const value of [1 - level, level]) link.write([value]);
    socket.write(request);
  });
  const [{ link }] = bus({ ...line, timeoutMs: 5000 }, [
    { signals: [], outputs: [{ drives: "heartbeat", address: 0 }] },
  ]);
  link.write([1]);
  await until(() => beats.length >= 4);
  expect(beats.slice(0, 4)).toEqual([1, 0, 1, 0]);
});

test("units behind a Modbus TCP gateway share one connection, and a silent one is seldom asked", async () => {
  const mock = await mockDevice();
  mock.respond = (request, socket) => {
    const unit = request.bytes[6];
    const reply = unit === 2 ? exceptionReply(request, 11) : registersReply(request, [unit]);
    socket.write(reply.fill(unit, 6, 7));
  };
  const line = { protocol: "modbus-tcp", host: "127.0.0.1", port: mock.port, timeoutMs: 5000 };
  const devices = bus(line, [{}, {}, {}]);
  await until(() => devices[2].values[0].length >= 20);
  expect(devices.map(({ values }) => distinct(values))).toEqual([[[1]], [[]], [[3]]]);
  expect(devices.map(({ link }) => link.health().up)).toEqual([true, false, true]);
  expect([mock.connections, devices[1].link.health().errors]).toEqual([1, 2]);
});

test("fault 17: pymodbus on a serial line is read and written beside a dead unit, and again after unplugging", async (context) => {
  const cable = serialCable(context);
  const signals = [
    { address: 0, type: "float32" },
    { address: 2, type: "float32", wordOrder: "low-first" },
    { address: 4, type: "int16" },
    { table: "discrete", address: 1 },
    { address: 900 },
  ];
  const outputs = [
    ...[0, 1, 9].map((address) => ({ address })),
    { table: "holding", address: 0, type: "float32" },
    { table: "holding", address: 5, type: "int16", scale: 0.5 },
  ];
  const [first, dead, third] = bus({ path: cable.path }, [{ signals, outputs }, {}, {}]);
  await until(() => first.link.health().lastFault?.includes("no such port"));
  await cable.plug();
  const peer = pymodbusRtu(context, cable.far, { 1: [0x449a, 0x5000, 0x5000, 0x449a, 0xff38], 3: [33] });
  await until(() => [...first.values, ...third.values].every((seen) => seen.length > 0));
  expect(distinct([...first.values, ...third.values])).toEqual([[1234.5], [1234.5], [-200], [1], [NaN], [33]]);
  await until(() => (first.link.write([0, 1, 1, 2.5, -12.5]), first.held.join() === "0,1,1,2.5,-12.5"));
  expect(dead.link.health()).toMatchObject({ up: false, received: 0 });

  await peer.end();
  await cable.pull();
  await until(() => third.link.health().lastFault?.includes("no such port"));
  await cable.plug();
  pymodbusRtu(context, cable.far, { 3: [44] });
  await until(() => third.values[0].at(-1) === 44);
}, 60_000);
