import { expect, onTestFinished, test } from "vitest";
import { until } from "../../bench/demo.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { openTalker } from "../../src/outputs/talker.js";
import { heldPort } from "../support/port-view.js";
import { editedExample } from "../support/vessels.js";

const withPort = (keys) =>
  loadVessel(editedExample("tp52", [/^devices:/m, `ports:\n  - { id: out, ${keys} }\ndevices:`])).vessel.ports[0];

test("it talks UTF-8 at its pace on jittering ticks, and is down when its listener has gone", async () => {
  let heard = "";
  let peer;
  const { port, release } = await heldPort((socket) => (peer = socket).on("data", (text) => (heard += text)));
  const talker = openTalker({ transport: "tcp", host: "127.0.0.1", port, everyMs: 1000 }, ({ nowMs }) => [`${nowMs}°`]);
  onTestFinished(() => talker.close());
  await until("the connection", () => talker.health().up);
  for (let tick = 0; tick <= 15; tick++) talker.tick({ nowMs: 200 * tick - (tick % 2) });
  await until("four rounds", () => heard.endsWith("2999°"));
  expect(heard).toBe("0°999°2000°2999°");
  peer.destroy();
  await release();
  await until("the loss", () => !talker.health().up);
});

test.each(["serves: modbus", "serves: nmea, transport: tcp-server", "serves: signalk, transport: tcp-server"])(
  "%s listens on loopback unless the file names a host",
  (keys) => expect(withPort(`${keys}, port: 5020`).host).toBe("127.0.0.1"),
);

test.each([
  ["serves: nmea, transport: udp, port: 10110", /ports\[0\]\.sendTo: this is missing/],
  ["serves: signalk, transport: tcp", /ports\[0\]\.port: this is missing/],
  ["serves: nmea, transport: serial, path: line, baud: 300", /baud: 300 is too slow/],
  ["serves: nmea, transport: tcp, prot: 1", /Did you mean port/],
])("%s is refused", (keys, message) => expect(() => withPort(keys)).toThrow(message));
