import { spawn } from "node:child_process";
import { createSocket } from "node:dgram";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { connect, createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { alertsOf } from "../../src/alert-bus/identities.js";
import { open } from "../../src/alert-bus/port.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { alertPortSchema } from "../../src/vessel/alert-port-schema.js";
import { startDemo, station, until } from "../support/live.js";
import { program } from "../support/requires.js";
import { scratchFolder } from "../support/scratch.js";
import { sentence, tagBlock } from "../support/sentences.js";
import { editedExample } from "../support/vessels.js";

const { vessel } = loadVessel("rotor-bulker");

test("the central panel and the display see each other's acknowledgements", async () => {
  let [panel, heard] = [undefined, ""];
  const server = createServer((socket) => (panel = socket.on("data", (text) => (heard += text)).on("error", () => {})));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const port = `{ id: bam, serves: alerts, transport: tcp, host: 127.0.0.1, port: ${server.address().port} }`;
  const path = editedExample("rotor-bulker", [/^devices:/m, `ports: [${port}]\ndevices:`]);
  const demo = await startDemo([path, "--scenario", "steady"]);
  onTestFinished(() => demo.stop());
  const bridge = await station(demo.run);
  onTestFinished(bridge.close);

  const [one, two] = ["overload/rotor-1", "overload/rotor-2"].map((id) => {
    const { identifier, instance } = alertsOf(vessel).find(({ alarm }) => alarm === id);
    return { id, name: `RFL,${identifier},${instance}` };
  });
  const shown = ({ id }) => bridge.latest["state/alarms"]?.alarms.find((alarm) => alarm.id === id)?.state;
  const panelShows = ({ name }, states) =>
    until(`${name} in ${states}`, () => new RegExp(`,B,A,[${states}],${name},`).test(heard));
  await until("the rotors to run", async () =>
    Object.values((await demo.plant()).units).every(({ running }) => running),
  );
  await demo.set({ loadFactor: 100 });
  await Promise.all([panelShows(one, "V"), panelShows(two, "V")]);
  await until("the display's alarm", () => shown(one) && shown(two));

  panel.write(`${sentence(`CAACN,,${one.name},A,C`)}\r\n`);
  await until("the panel's acknowledgement", () => shown(one) === "acknowledged");
  await until("its record", () => bridge.events.some(({ user, ok }) => user === "port:bam" && ok));
  expect(shown(two)).toBe("unacknowledged");
  expect(await bridge.order({ command: "acknowledge", alarm: two.id })).toMatchObject({ ok: true });
  await panelShows(two, "A");
}, 120_000);

/** A port with one alarm standing, and the commands that it passes on. */
function servePort(line) {
  const commands = [];
  const submit = async (command) => (commands.push(command), null);
  const port = open(alertPortSchema.parse({ id: "bam", serves: "alerts", ...line }), { vessel, submit });
  const alarms = [
    { id: "wind", occurrence: 7, priority: "alarm", state: "unacknowledged", text: "Gust.", raisedAt: "" },
  ];
  const timer = setInterval(() => port.tick({ alarms, nowMs: performance.now(), wallMs: Date.now() }), 20);
  onTestFinished(() => (clearInterval(timer), port.close()));
  return { commands, health: () => port.health() };
}

const ACKNOWLEDGE = `${sentence("CAACN,,RFL,100010,1,A,C")}\r\n`;
const ACKNOWLEDGED = [{ command: "acknowledge", alarm: "wind", occurrence: 7 }];

test("alerts and commands cross a serial line", async (context) => {
  const path = join(scratchFolder(), "line");
  const socat = spawn(program(context, "socat"), [`pty,raw,echo=0,link=${path}`, "-"]);
  onTestFinished(() => void socat.kill());
  let heard = "";
  socat.stdout.on("data", (text) => (heard += text));
  await until("the line", () => existsSync(path));
  const { commands } = servePort({ transport: "serial", path, baud: 4800 });
  await until("the alert", () => heard.includes(",B,A,V,RFL,100010,1,1,0,Wind over limit*"));
  socat.stdin.write(ACKNOWLEDGE);
  expect(await until("the command", () => commands.length > 0 && commands)).toEqual(ACKNOWLEDGED);
});

test.each(["plain", "iec61162-450"])("alerts and commands cross UDP with %s framing", async (framing) => {
  const [panel, spare] = [createSocket("udp4"), createSocket("udp4")];
  for (const socket of [panel, spare]) await once(socket.bind(0, "127.0.0.1"), "listening");
  onTestFinished(() => void panel.close());
  const [host, { port }, heard] = ["127.0.0.1", spare.address(), []];
  await once(spare.close(), "close");
  panel.on("message", (datagram) => heard.push(String(datagram)));
  const { commands } = servePort({
    transport: "udp",
    host,
    port,
    framing,
    sendTo: { host, port: panel.address().port },
  });
  const alert = await until("the alert", () => heard.find((text) => text.includes("Wind over limit")));
  expect(alert.startsWith(framing === "plain" ? "$U0ALF,2,1," : "UdPbC\0\\g:1-2-1,s:U00001,")).toBe(true);
  const to = (systemId) => (framing === "plain" ? "" : `UdPbC\0${tagBlock(`s:CA0001,d:${systemId},n:1`)}`);
  if (framing !== "plain") panel.send(to("U00002") + sentence("CAACN,,,0,0,S,C"), port, host);
  panel.send(to("U00001") + ACKNOWLEDGE, port, host);
  expect(await until("the command", () => commands.length > 0 && commands)).toEqual(ACKNOWLEDGED);
});

test("a panel that connects late to a listening port is told what stands", async () => {
  const spare = createServer();
  await once(spare.listen(0, "127.0.0.1"), "listening");
  const { port } = spare.address();
  await once(spare.close(), "close");
  const { commands, health } = servePort({ transport: "tcp-server", host: "127.0.0.1", port });
  await until("the fault", () => health().lastFault?.includes("no central panel"));
  let heard = "";
  const panel = connect(port, "127.0.0.1").on("data", (text) => (heard += text));
  onTestFinished(() => void panel.destroy());
  await until("the alert", () => heard.includes("Wind over limit"));
  expect(health().up).toBe(true);
  panel.write(ACKNOWLEDGE);
  expect(await until("the command", () => commands.length > 0 && commands)).toEqual(ACKNOWLEDGED);
});
