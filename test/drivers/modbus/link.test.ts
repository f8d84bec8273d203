import { expect, onTestFinished, test, vi } from "vitest";
import { exceptionReply, frame, linkTo, mockDevice, until } from "./mock-device.js";

const heartbeat = { drives: "heartbeat", address: 0 };

test("a loop current is scaled, and a wire fault or a NaN float is unknown", async () => {
  const mock = await mockDevice({ input: [3599, 3600, 12_000, 21_000, 21_001, 0x7fc0, 0, 0x7f80, 0] });
  const loops = [0, 1, 2, 3, 4].map((address) => ({ address, scale: 0.001, loop: { at4mA: 0, at20mA: 160 } }));
  const floats = [5, 7].map((address) => ({ address, type: "float32" }));
  const { values, qualities } = linkTo(mock, { signals: [...loops, ...floats] });
  await until(() => qualities.length === 7);
  expect(qualities).toEqual(["out-of-range", "good", "good", "good", "out-of-range", "invalid", "invalid"]);
  expect(values.map(([first]) => Math.round(first))).toEqual([NaN, -4, 80, 170, NaN, NaN, NaN]);
  expect(mock.requests[0]).toMatchObject({ address: 0, count: 9 });
});

test("an exception on one group leaves the others and the connection alone", async () => {
  const mock = await mockDevice({ holding: [5] });
  mock.respond = (request, socket, proper) => socket.write(request.code === 4 ? exceptionReply(request, 2) : proper());
  const { values, qualities, link } = linkTo(mock, { signals: [{ address: 0 }, { table: "holding", address: 0 }] });
  await until(() => values[1].length > 3);
  expect([qualities, mock.connections]).toEqual([["invalid", "good"], 1]);
  expect(link.health()).toMatchObject({ up: true, lastFault: expect.stringContaining("input 0: Modbus exception 2") });
});

test("a gateway whose device is silent is down", async () => {
  const mock = await mockDevice();
  mock.respond = (request, socket) => socket.write(exceptionReply(request, 11));
  const { values, link } = linkTo(mock, { signals: [{ address: 0 }] });
  await until(() => link.health().errors > 1);
  expect([link.health().up, values[0]]).toEqual([false, []]);
});

test("only the newest decision is written, once, in groups, with the heartbeat last", async () => {
  const mock = await mockDevice();
  const outputs = [heartbeat, { address: 1 }, { address: 5 }, { table: "holding", address: 0, type: "int16" }];
  const { link, held } = linkTo(mock, { outputs, pollMs: 10_000 });
  link.write([0, 0, 0, 1]);
  link.write([1, 1, 1, -200]);
  await until(() => held.join() === "1,1,1,-200");
  await link.close();
  expect(mock.writes().map(({ code, address }) => `${code}@${address}`)).toEqual(["5@5", "6@0", "15@0"]);
});

test("the read-back is what the device holds, not what was sent", async () => {
  const mock = await mockDevice();
  const { link, held } = linkTo(mock, { outputs: [{ address: 0 }] });
  link.write([1]);
  await until(() => held[0] === 1);
  mock.tables.coil[0] = 0;
  await until(() => held[0] === 0);
  expect(mock.writes()).toHaveLength(1);
});

test("a NaN is counted and not written, nor is the heartbeat, but its neighbours are", async () => {
  const mock = await mockDevice({ coil: [0, 1, 1, 1] });
  const { link } = linkTo(mock, { outputs: [heartbeat, { address: 1 }, { address: 2 }, { address: 3 }] });
  link.write([1, 0, NaN, 0]);
  await link.close();
  expect([mock.tables.coil, link.health().errors]).toEqual([[0, 0, 1, 0], 1]);
});

test.each([
  ["refused", (request) => exceptionReply(request, 4)],
  ["echoed wrongly", (request) => frame(request.id, [5, 0, 9, 0, 0])],
])("the heartbeat is withheld when another write is %s", async (_, reply) => {
  const mock = await mockDevice();
  mock.respond = (request, socket, proper) => socket.write(request.code === 5 ? reply(request) : proper());
  const { link } = linkTo(mock, { outputs: [heartbeat, { address: 5 }] });
  link.write([1, 0]);
  await until(() => link.health().received > 3);
  expect(mock.writes().map(({ address }) => address)).toEqual([5]);
  expect(link.health().lastFault).toContain("writing coil 5");
});

test("under a flood of writes, a write waits for one read at most and every group is still read", async () => {
  const mock = await mockDevice();
  const { link, values } = linkTo(mock, { signals: [{ address: 0 }, { address: 9 }], outputs: [heartbeat] });
  link.write([1]);
  mock.respond = (request, socket, proper) => {
    link.write([1]);
    socket.write(proper());
  };
  await until(() => values.every((seen) => seen.length > 5));
  expect(mock.requests.map(({ code }) => (code > 4 ? "w" : "r")).join("")).toMatch(/^(wr)+w?$/);
});

test("a write that has waited past the time-out is dropped", async () => {
  vi.useFakeTimers({ toFake: ["performance"] });
  onTestFinished(() => vi.useRealTimers());
  const mock = await mockDevice();
  const { link } = linkTo(mock, { outputs: [{ address: 0 }] });
  link.write([1]);
  vi.advanceTimersByTime(5001);
  await link.close();
  expect([mock.writes(), link.health().lastFault]).toEqual([[], "a write waited over 5000 ms and was dropped"]);
});

test("closing settles while the device is silent", async () => {
  const mock = await mockDevice();
  mock.respond = () => {};
  const { link } = linkTo(mock, { signals: [{ address: 0 }] });
  await until(() => mock.requests.length > 0);
  await link.close();
  expect(link.health().lastFault).toContain("the link was closed");
});
