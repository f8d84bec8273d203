import { expect, onTestFinished, test, vi } from "vitest";
import { openLineDevice } from "../../../drivers/line-link.js";
import { openByteLink } from "../../../drivers/transports/open.js";
import { freeUdpPort } from "../../../simulators/servers/talkers.js";
import { deviceSchema } from "../../../src/vessel/device-schema.js";
import { gillRecord, sentence } from "../../support/sentences.js";
import { serialCable } from "../../support/serial.js";
import { mockDevice } from "../modbus/mock-device.js";

const host = "127.0.0.1";
const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 20 });

function end(settings) {
  const seen = { text: "", opened: 0 };
  const bytes = (chunk) => ((seen.text += chunk.toString("latin1")), true);
  const link = openByteLink(settings, { bytes, lost() {}, opened: () => seen.opened++ });
  onTestFinished(() => link.close());
  return Object.assign(seen, link);
}

function anemometer(settings) {
  const signals = [{ measures: "apparentWindSpeedMps" }];
  const speeds = [];
  const device = deviceSchema.parse({ id: "wind", owner: "safety", signals, ...settings });
  const link = openLineDevice(device, { report: (_, value) => speeds.push(value), readBack() {} });
  onTestFinished(() => link.close());
  return { link, speeds };
}

test.for([
  ["nmea0183", (speed) => sentence(`WIMWV,045.0,R,${speed},M,A`)],
  ["gill", (speed) => gillRecord(`Q,045,0${speed}.00,M,00,`)],
])("%s is read on a serial port, and again after it is unplugged", async ([protocol, record], context) => {
  const cable = serialCable(context);
  const { link, speeds } = anemometer({ protocol, transport: "serial", path: cable.path, baud: 4800 });
  const instrument = end({ transport: "serial", path: cable.far, baud: 4800 });
  for (const speed of [12, 25]) {
    await cable.plug();
    await until(() => (instrument.send(`${record(speed)}\r\n`), speeds.at(-1) === speed));
    expect(link.health().up).toBe(true);
    await cable.pull();
    await until(() => link.health().lastFault?.includes("no such port") && !link.health().up);
  }
});

test.for([undefined, "239.192.0.4"])("IEC 61162-450 goes out and comes in, with group %s", async (group) => {
  const port = await freeUdpPort(host);
  const line = { transport: "udp", host, framing: "iec61162-450", ttl: 0 };
  const signals = [{ measures: "apparentWindSpeedMps", source: "WI0001" }];
  const { link, speeds } = anemometer({ ...line, protocol: "nmea0183", port, group, signals });
  const sender = { ...line, sendTo: { host: group ?? host, port } };
  const [named, other, plain] = [{ systemId: "WI0001" }, {}, { framing: "plain" }].map((own) =>
    end({ ...sender, ...own }),
  );
  await until(() => {
    for (const [index, each] of [named, other, plain].entries()) each.send(sentence(`WIMWV,045.0,R,${index + 7},M,A`));
    return speeds.length >= 3;
  });
  expect(new Set(speeds)).toEqual(new Set([7]));
  expect(link.health().lastFault).toContain("header");
});

test("a TCP server and its client talk both ways, and what cannot be sent is dropped", async () => {
  const free = await mockDevice();
  free.unplug();
  const [server, client] = ["tcp-server", "tcp"].map((transport) => end({ transport, host, port: free.port }));
  expect([server.send("early"), client.send("early")]).toEqual([false, false]);
  await until(() => server.opened === 2 && client.opened === 1);
  expect([server.send("down"), client.send("up"), client.send(Buffer.alloc(70_000))]).toEqual([true, true, false]);
  await until(() => server.text === "up" && client.text === "down");
});
