import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { openLineDevice } from "../../drivers/line-link.js";
import { connectTcp } from "../../drivers/transports/tcp.js";
import { deviceSchema } from "../../src/vessel/device-schema.js";
import { gillRecord, sentence, tagBlock } from "../support/sentences.js";

const host = "127.0.0.1";
const WIND = `${sentence("WIMWV,045.0,R,28.0,M,A")}\r\n`;
const HEADING = "$HEHDT,100.0,T*2E\r\n";
const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 20 });

function open(settings) {
  const signals = [{ measures: "apparentWindSpeedMps" }, { measures: "headingTrueDeg" }];
  const device = deviceSchema.parse({ id: "a", owner: "safety", protocol: "nmea0183", host, signals, ...settings });
  const reports = [];
  const link = openLineDevice(device, { report: (signal, value) => reports.push([signal, value]), readBack() {} });
  onTestFinished(() => link.close());
  return { link, reports };
}

async function serve(onConnection) {
  const server = createServer((socket) => onConnection(socket.on("error", () => {}))).listen(0, host);
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return server.address().port;
}

test("fault 7: sentences sharing a datagram, or cut over two, are each read once", async () => {
  const [squatter, first, second] = [0, 1, 2].map(() => createSocket("udp4").bind(0, host));
  onTestFinished(() => [first, second].forEach((socket) => socket.close()));
  await once(squatter, "listening");
  const { port } = squatter.address();
  const send = (socket, text) => new Promise((resolve) => socket.send(text, port, host, resolve));
  const { link, reports } = open({ transport: "udp", port });
  await until(() => expect(link.health().lastFault).toContain("the port is in use"));
  squatter.close();
  await until(async () => {
    await send(first, `${sentence("IIMTW,18,C")}\r\n`);
    expect(link.health().up).toBe(true);
  });
  await send(first, WIND + HEADING);
  await send(first, WIND.slice(0, 15));
  await send(second, HEADING.trim());
  await send(first, WIND.slice(15));
  await until(() =>
    expect(reports).toEqual([
      [0, 28],
      [1, 100],
      [1, 100],
      [0, 28],
    ]),
  );
}, 30_000);

test("fault 8: the transducer's name and sign are configurable", async () => {
  const xdr = sentence("IIXDR,A,-8.5,D,List,A,3,D,ROLL,N,125000,N,STAY1,C,20,C,STAY1");
  const port = await serve((socket) => socket.write(`${xdr}\r\n`));
  const signals = [
    { measures: "heelDeg", transducer: "LIST", invert: true },
    { measures: "mast.stay.loadKN", transducer: "STAY1" },
  ];
  const { reports } = open({ transport: "tcp", port, signals });
  await until(() =>
    expect(reports).toEqual([
      [0, 8.5],
      [1, 125],
    ]),
  );
}, 30_000);

test("a signal takes only its own source and sentence", async () => {
  const lines = [HEADING, `${tagBlock("s:HE0002")}${sentence("HETHS,5,A")}\n`, `${tagBlock("s:HE0002")}${HEADING}`];
  const port = await serve((socket) => socket.write(lines.join("")));
  const signals = [{ measures: "headingTrueDeg", source: "HE0002", sentence: "HDT" }];
  const { link, reports } = open({ transport: "tcp", port, signals });
  await until(() => expect(link.health().received).toBe(3));
  expect(reports).toEqual([[0, 100]]);
}, 30_000);

test("a closed connection is renewed, and its unfinished record is not joined to the next", async () => {
  const record = gillRecord("Q,010,011.00,M,00,");
  let connections = 0;
  const port = await serve((socket) =>
    connections++ === 0
      ? socket.end(record.slice(0, 9))
      : socket.write(`${record.slice(9)}\r\n${gillRecord("Q,010,012.00,M,00,")}\r\n`),
  );
  const { link, reports } = open({ protocol: "gill", transport: "tcp", port });
  await until(() => expect(reports).toEqual([[0, 12]]));
  expect(link.health()).toMatchObject({ up: true, received: 1 });
}, 30_000);

test("a silent connection is renewed", async () => {
  let connections = 0;
  const causes = [];
  const port = await serve(() => connections++);
  const transport = connectTcp(host, port, 100, { bytes: () => true, lost: (cause) => causes.push(cause) });
  onTestFinished(() => transport.close());
  await until(() => expect(connections > 1 && causes.some((cause) => cause.includes("silent"))).toBe(true));
}, 30_000);

test("a flood is dropped and counted, and reading goes on after it", async () => {
  let device;
  const port = await serve((socket) => (device = socket).write(WIND.repeat(100_000)));
  const { link, reports } = open({ transport: "tcp", port });
  await until(() => {
    device.write(HEADING);
    expect(reports.at(-1)).toEqual([1, 100]);
  });
  expect(reports.length).toBeLessThan(60_000);
  expect(link.health().errors).toBeGreaterThan(0);
}, 30_000);
