import { execFile } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { until } from "../../bench/demo.js";
import { answer, requestLength } from "../../src/outputs/modbus-requests.js";
import { IDLE_MS, ModbusServer, REQUESTS_PER_TICK } from "../../src/outputs/modbus-server.js";
import { RegisterImage } from "../../src/outputs/register-image.js";
import { heldPort, portView, unusedPort } from "../support/port-view.js";
import { program } from "../support/requires.js";
import { example, sailing } from "../support/sailing.js";
import "../support/seed.js";

const READ_HEARTBEAT = Buffer.from("000700000006010400000001", "hex");
const HEARTBEAT = "0007000000050104020001";
const view = portView(sailing(), { apparentWindSpeedMps: 12.5, apparentWindAngleDeg: -45, apparentWindGustMps: NaN });

function serve(port, maxClients = 4) {
  const clock = { nowMs: 0 };
  const image = new RegisterImage(example());
  image.update(view, 0);
  const read = (address, count) => image.read(address, count, 0);
  const server = new ModbusServer({ host: "127.0.0.1", port, maxClients }, read, () => clock.nowMs);
  onTestFinished(() => server.close());
  return { server, clock, port };
}

async function serving(maxClients?) {
  const served = serve(await unusedPort(), maxClients);
  await until("listening", () => served.server.health().up);
  return served;
}

async function client(port) {
  const peer = { socket: connect({ host: "127.0.0.1", port, noDelay: true }), heard: "" };
  peer.socket.on("error", () => {}).on("data", (chunk) => (peer.heard += chunk.toString("hex")));
  onTestFinished(() => void peer.socket.destroy());
  await once(peer.socket, "connect");
  return peer;
}

test("mbpoll reads values, sees NaN for the unknown, and cannot write", async (context) => {
  const path = program(context, "mbpoll");
  const { port, server } = await serving();
  const mbpoll = (options, ...values) =>
    new Promise((resolve) => {
      const args = [...`-0 -1 -o 10 -p ${port} ${options} 127.0.0.1`.split(" "), ...values];
      execFile(path, args, (_, stdout, stderr) => resolve(stdout + stderr));
    });
  for (const table of [3, 4])
    expect(await mbpoll(`-B -t ${table}:float -r 100 -c 3`)).toMatch(/100]:\s+12.5\s+\[102]:\s+-45\s+\[104]:\s+-?nan/);
  expect(await mbpoll("-t 4 -r 1000", "9")).toContain("Illegal function");
  expect(await mbpoll("-t 4 -r 1000", "9", "9")).toContain("Illegal function");
  expect(await mbpoll("-t 0 -r 0", "1")).toContain("Illegal function");
  expect(await mbpoll("-t 4 -r 3999 -c 2")).toContain("Illegal data address");
  expect(await mbpoll("-t 4 -r 1000")).toMatch(/1000]:\s+2\n/);
  expect(server.health()).toMatchObject({ received: 7, errors: 4 });
});

test("any request gets one well-formed answer, and only a sound read gets data", () => {
  const code = fc.oneof(fc.constantFrom(3, 4), fc.nat(255));
  const count = fc.nat(200).map((registers) => [0, 0, 0, registers]);
  fc.assert(
    fc.property(code, fc.oneof(count, fc.uint8Array({ maxLength: 252 })), (code, data) => {
      const request = Buffer.from([1, 2, 0, 0, 0, data.length + 2, 1, code, ...data]);
      expect(requestLength(request.subarray(0, -1))).toBe("incomplete");
      const { frame } = answer(request, (_, registers) => Buffer.alloc(2 * registers));
      expect(requestLength(frame)).toBe(frame.length);
      const sound = [3, 4].includes(code) && data.length === 4 && data[2] === 0 && data[3] >= 1 && data[3] <= 125;
      expect(frame[7]).toBe(sound ? code : code | 0x80);
    }),
  );
});

test("cut and merged requests are answered, a hasty client waits, and noise is hung up on", async () => {
  const { port, server } = await serving();
  const peer = await client(port);
  peer.socket.write(Buffer.concat([READ_HEARTBEAT, READ_HEARTBEAT.subarray(0, 9)]));
  await until("the first answer", () => peer.heard === HEARTBEAT);
  peer.socket.write(Buffer.concat([READ_HEARTBEAT.subarray(9), ...Array(REQUESTS_PER_TICK).fill(READ_HEARTBEAT)]));
  await until("a tick's answers", () => peer.heard.length >= HEARTBEAT.length * REQUESTS_PER_TICK);
  expect(server.health().received).toBe(REQUESTS_PER_TICK);
  server.tick();
  await until("the rest", () => peer.heard === HEARTBEAT.repeat(REQUESTS_PER_TICK + 2));
  peer.socket.write("GET / HTTP/1.1\r\n");
  await until("the end", () => peer.socket.destroyed);
  expect(server.health().lastFault).toContain("not Modbus TCP");
});

test("a full server turns a client away, until another has long been quiet", async () => {
  const { port, clock } = await serving(1);
  const [first, second] = [await client(port), await client(port)];
  await until("the refusal", () => second.socket.destroyed);
  expect(first.socket.destroyed).toBe(false);
  clock.nowMs += IDLE_MS;
  const third = await client(port);
  third.socket.write(READ_HEARTBEAT);
  await until("room for the third", () => third.heard === HEARTBEAT && first.socket.destroyed);
});

test("a port that is in use is a fault until it is free", async () => {
  const { port, release } = await heldPort();
  const { server, clock } = serve(port);
  await until("the fault", () => server.health().lastFault);
  expect(server.health()).toMatchObject({ up: false, lastFault: expect.stringContaining("in use") });
  await release();
  clock.nowMs += 1000;
  server.tick();
  await until("listening", () => server.health().up);
});
