import { Socket } from "node:net";
import { expect, onTestFinished, test, vi } from "vitest";
import { afterWrites } from "../../../src/roles/pace.js";
import { linkTo, mockDevice, until } from "./mock-device.js";

const io = { signals: [{ address: 0 }, { table: "discrete", address: 0 }], outputs: [{ address: 0 }] };

test("what is decided on a poll's answer is the next request, and leaves before any other work", async () => {
  const mock = await mockDevice({ input: [7] });
  const { link, values, held } = linkTo(mock, { ...io, pollMs: 10_000 });
  await until(() => held.length > 0);
  link.write([1]);
  await until(() => held[0] === 1);
  mock.requests.length = 0;
  mock.tables.input[0] = 9;
  const sent = vi.spyOn(Socket.prototype, "write");
  onTestFinished(() => sent.mockRestore());

  const seen = await new Promise((resolve) =>
    link.poll(() => {
      const value = values[0].at(-1);
      link.write([0]);
      afterWrites(() => resolve({ value, lastCode: sent.mock.lastCall[0][7] }));
    }),
  );
  expect(seen).toEqual({ value: 9, lastCode: 5 });
  await until(() => held[0] === 0);
  expect(mock.requests.map(({ code }) => code).slice(2)).toEqual([5, 1]);
});

test("outputs are still read back at each poll while nothing is written", async () => {
  const mock = await mockDevice();
  const { link, held } = linkTo(mock, { ...io, pollMs: 10_000 });
  await until(() => held[0] === 0);
  mock.tables.coil[0] = 1;
  link.poll(() => {});
  await until(() => held[0] === 1);
  expect(mock.writes()).toEqual([]);
});

test("a device on a serial line keeps its own pace", async () => {
  const { link } = linkTo(await mockDevice(), { ...io, baud: 19_200 });
  expect(link.poll).toBeUndefined();
});
