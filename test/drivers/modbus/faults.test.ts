import { expect, test } from "vitest";
import { frame, linkTo, mockDevice, registersReply, until } from "./mock-device.js";

const apart = [{ address: 0 }, { address: 10 }, { address: 20 }];
const input = Object.assign([], { 0: 111, 10: 222, 20: 333 });
const distinct = (values) => values.map((seen) => [...new Set(seen)]);

test("fault 10: a reply held until its id comes round again is never taken for another register's", async () => {
  const mock = await mockDevice({ input });
  let held;
  mock.respond = (request, socket, proper) => {
    if (!held) held = { ...request, reply: proper() };
    else socket.write(held.connection === request.connection && held.id === request.id ? held.reply : proper());
  };
  const { values } = linkTo(mock, { signals: apart, timeoutMs: 200 });
  await until(() => mock.requests.length > 300);
  expect(distinct(values)).toEqual([[111], [222], [333]]);
  expect(mock.requests.filter(({ connection }) => connection === 1)).toHaveLength(1);
});

test("fault 11: a reply split in two is read whole", async () => {
  const mock = await mockDevice({ input: [0x1234] });
  mock.respond = (request, socket, proper) => {
    socket.write(proper().subarray(0, -1));
    setTimeout(() => socket.write(proper().subarray(-1)), 30);
  };
  const { values, link } = linkTo(mock, { signals: [{ address: 0 }] });
  await until(() => values[0].length >= 3);
  expect(distinct(values)).toEqual([[0x1234]]);
  expect(link.health().errors).toBe(0);
});

test.each([
  ["too large a length", (request) => registersReply(request, [9]).fill(200, 5, 6)],
  ["a length of zero", (request) => registersReply(request, [9]).fill(0, 5, 6)],
  ["a wrong byte count", (request) => frame(request.id, [4, 0, 0, 9])],
  ["another unit's id", (request) => registersReply(request, [9]).fill(7, 6, 7)],
  ["another function", (request) => frame(request.id, [3, 2, 0, 9])],
  ["no Modbus in it", () => "HTTP/1.1 400 Bad Request\r\n\r\n"],
])("fault 11: after a reply with %s, polling resumes on a fresh connection", async (_, damaged) => {
  const mock = await mockDevice({ input });
  mock.respond = (request, socket, proper) => socket.write(request.connection === 1 ? damaged(request) : proper());
  const { values, link } = linkTo(mock, { signals: [{ address: 0 }], timeoutMs: 200 });
  await until(() => values[0].length >= 3);
  expect(distinct(values)).toEqual([[111]]);
  expect(link.health().errors).toBeGreaterThan(0);
});

test("fault 12: replies that share a packet are matched, with one request in flight", async () => {
  const mock = await mockDevice({ input });
  let previous = Buffer.alloc(0);
  let inFlight = 0;
  let most = 0;
  mock.respond = (request, socket, proper) => {
    most = Math.max(most, (inFlight += request.bytes.length / 12));
    setTimeout(() => {
      inFlight--;
      socket.write(Buffer.concat([previous, (previous = proper())]));
    }, 2);
  };
  const { values, link } = linkTo(mock, { signals: apart });
  await until(() => values[2].length >= 10);
  expect(distinct(values)).toEqual([[111], [222], [333]]);
  expect([most, link.health().errors]).toEqual([1, 0]);
});

test("fault 13: a device that keeps the socket but stops answering is down, silent and reconnected", async () => {
  const mock = await mockDevice({ input });
  const { values, link } = linkTo(mock, { signals: [{ address: 0 }], timeoutMs: 100 });
  await until(() => link.health().up);
  const { respond, connections } = mock;
  mock.respond = () => {};
  await until(() => !link.health().up);
  const reported = values[0].length;
  await until(() => mock.connections >= connections + 2);
  expect(link.health()).toMatchObject({ up: false, lastFault: "reading input 0: no reply within 100 ms" });
  expect(values[0]).toHaveLength(reported);
  mock.respond = respond;
  await until(() => link.health().up && values[0].length > reported);
});

test.each(["end", "resetAndDestroy"])("fault 14: polling resumes after %s in mid-read and refusals", async (how) => {
  const mock = await mockDevice({ input });
  const { respond } = mock;
  mock.respond = (request, socket) => {
    socket[how]();
    mock.unplug();
  };
  const { values, link } = linkTo(mock, { signals: [{ address: 0 }] });
  const faults = new Set();
  await until(() => faults.add(link.health().lastFault) && link.health().errors >= 4);
  expect([...faults].join()).not.toContain("no reply");
  expect(link.health()).toMatchObject({ up: false, lastFault: expect.stringContaining("ECONNREFUSED") });
  mock.respond = respond;
  await mock.listen();
  await until(() => values[0].length > 0);
  expect(distinct(values)).toEqual([[111]]);
});
