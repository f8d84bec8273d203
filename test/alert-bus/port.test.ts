import { expect, test } from "vitest";
import { alertReader } from "../../drivers/alerts/reader.js";
import { createMonitor, stepMonitor } from "../../src/alarms/monitor.js";
import { alertsOf } from "../../src/alert-bus/identities.js";
import { open } from "../../src/alert-bus/port.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { alarmState } from "../../src/messages/alarm-state.js";
import { portRequests } from "../../src/roles/port-requests.js";
import { emptyFrame } from "../../src/signals/frame.js";
import { noPeers } from "../../src/signals/peers.js";
import { alertPortSchema } from "../../src/vessel/alert-port-schema.js";
import { sentence } from "../support/sentences.js";
import { editedExample } from "../support/vessels.js";

const { vessel } = loadVessel("rotor-bulker");
const ALERTS = alertsOf(vessel);
const [ONE, TWO, CAUTION] = ["overload/rotor-1", "overload/rotor-2", "stop-order"];
const alertOf = (id) => ALERTS.find(({ alarm }) => alarm === id);
const named = (id) => `RFL,${alertOf(id).identifier},${alertOf(id).instance}`;

/** The real monitor and port in simulated time. No role is heard, so an alarm stands as it was kept. */
async function bridge(standing, settings = {}) {
  const facts = {
    occurrence: 1,
    present: true,
    acknowledged: false,
    escalated: false,
    level: 0,
    raisedWallMs: 0,
    text: "Too much.",
  };
  const monitor = createMonitor(vessel, Object.fromEntries(standing.map((id) => [id, facts])), []);
  monitor.alarms = monitor.alarms.filter(({ id }) => standing.includes(id));
  const requests = portRequests();
  const wire = { connected: true, bytes: 0, heard: [] };
  const reader = alertReader({ sentence: (_, each) => wire.heard.push(each), fault: expect.unreachable });
  function send(line) {
    expect(line.length).toBeLessThanOrEqual(82);
    wire.bytes += line.length;
    if (wire.connected) reader.push(line);
    return wire.connected;
  }
  const line = { id: "bam", serves: "alerts", transport: "serial", path: "/dev/null", baud: 38400, ...settings };
  const port = open(alertPortSchema.parse(line), { vessel, submit: requests.submit }, (_, sink) => {
    wire.sink = sink;
    return { send };
  });
  wire.sink.opened();
  let nowMs = 0;
  const alarms = () => alarmState(monitor, "").alarms;
  /** What the panel hears in this time. */
  async function pass(seconds, eachTick) {
    for (const endMs = nowMs + 1000 * seconds; nowMs < endMs; nowMs += 200) {
      eachTick?.();
      stepMonitor(
        monitor,
        { frame: emptyFrame(vessel, "monitor"), requests: requests.take(), peers: noPeers(), wallMs: nowMs },
        nowMs,
      );
      requests.answer(monitor.answers);
      port.tick({ alarms: alarms(), nowMs, wallMs: nowMs });
      await Promise.resolve();
    }
    return wire.heard.splice(0);
  }
  const say = (body) => wire.sink.bytes(Buffer.from(`${sentence(body)}\r\n`), "");
  return {
    port,
    wire,
    pass,
    say,
    first: await pass(1),
    ask: (body) => (say(body), pass(1)),
    display: (command) => (void requests.submit(command, "mate"), pass(1)),
    states: () => Object.fromEntries(alarms().map(({ id, state }) => [id, state])),
    life: (id) => monitor.alarms.find((alarm) => alarm.id === id).life,
  };
}

const only = (type, heard) => heard.filter((each) => each.type === type && each.part !== 2);

test("an alarm is reported, silenced from the panel for 30 s, rectified, and acknowledged to normal", async () => {
  const ship = await bridge([ONE, TWO]);
  const { identifier, instance } = alertOf(ONE);
  const ofOne = (heard) => heard.filter((each) => each.instance === instance);
  expect(ofOne(ship.first)).toMatchObject([
    { identifier, category: "B", priority: "A", state: "V", revision: 1, escalation: 0, text: "Overload" },
    { identifier, part: 2, text: "Rotor 1: Too much." },
  ]);
  expect(only("ALF", await ship.ask(`CAACN,,${named(ONE)},S,C`))).toMatchObject([
    { instance, state: "S", revision: 2 },
  ]);
  expect(ship.states()).toEqual({ [ONE]: "silenced", [TWO]: "unacknowledged" });
  expect(only("ALF", await ship.pass(30))).toMatchObject([{ state: "V", revision: 3 }]);
  ship.life(ONE).present = false;
  expect(only("ALF", await ship.pass(1))).toMatchObject([{ state: "U", revision: 4 }]);
  expect(only("ALF", await ship.ask(`CAACN,,${named(ONE)},A,C`))).toMatchObject([
    { total: 1, state: "N", revision: 5 },
  ]);
  expect(only("ALC", await ship.pass(25))).toMatchObject([
    { entries: [{ instance: alertOf(TWO).instance, revision: 1 }] },
  ]);
});

test("the display's silence and acknowledgement reach the panel", async () => {
  const ship = await bridge([ONE]);
  expect(only("ALF", await ship.display({ command: "silence" }))).toMatchObject([{ state: "S" }]);
  expect(only("ALF", await ship.display({ command: "acknowledge", alarm: ONE }))).toMatchObject([{ state: "A" }]);
});

test.each([",0,0", "RFL,0,", "RFL,100020,0"])("%s names every alert for a query and a silence", async (all) => {
  const ship = await bridge([ONE, TWO]);
  expect(only("ALF", await ship.ask(`CAACN,,${all},Q,C`))).toMatchObject([{ revision: 1 }, { revision: 1 }]);
  await ship.ask(`CAACN,,${all},S,C`);
  expect(ship.states()).toEqual({ [ONE]: "silenced", [TWO]: "silenced" });
});

test.each([
  `${named(ONE)},O`,
  `${named(CAUTION)},A`,
  `${named(CAUTION)},S`,
  `${named(TWO)},A`,
  `${named(TWO)},Q`,
  `${named(ONE).replace("RFL", "XYZ")},A`,
  "RFL,100020,0,A",
  "RFL,100020,,A",
  ",0,0,A",
  "RFL,999999,1,S",
])("ACN %s gets ARC and changes nothing", async (fields) => {
  const ship = await bridge([ONE, CAUTION]);
  const [{ type, maker, identifier, instance, command }, ...more] = await ship.ask(`CAACN,,${fields},C`);
  expect([type, [maker, identifier, instance, command].join(), more]).toEqual(["ARC", fields, []]);
  expect(ship.states()).toEqual({ [ONE]: "unacknowledged", [CAUTION]: "active" });
});

test("the panel cannot acknowledge an occurrence that it was not told of", async () => {
  const ship = await bridge([ONE]);
  ship.life(ONE).occurrence++;
  expect(only("ARC", await ship.ask(`CAACN,,${named(ONE)},A,C`))).toHaveLength(1);
  expect(ship.states()[ONE]).toBe("unacknowledged");
});

test("an ignored warning repeats with its escalation counted, or becomes an alarm under the next identifier", async () => {
  const ship = await bridge(["high-wind", "high-load/rotor-1"]);
  const { identifier } = alertOf("high-load/rotor-1");
  expect(only("ALF", await ship.pass(301))).toMatchObject([
    { identifier: identifier + 1, priority: "A", state: "V" },
    { identifier, priority: "W", state: "N" },
    { identifier: alertOf("high-wind").identifier, priority: "W", state: "V", revision: 2, escalation: 1 },
  ]);
});

test("ACK acknowledges the alarm that ALR shows, and the next of its kind takes its place", async () => {
  const ship = await bridge([ONE, TWO], { sentences: "alr" });
  const overload = (heard) => only("ALR", heard).filter(({ number }) => number === 2);
  expect(overload(ship.first)).toMatchObject([{ present: true, acknowledged: false, text: "Overload: Rotor 1" }]);
  expect(overload(await ship.ask("CAACK,002"))).toMatchObject([{ acknowledged: false, text: "Overload: Rotor 2" }]);
  expect(overload(await ship.ask("CAACK,002"))).toMatchObject([{ present: true, acknowledged: true }]);
  expect(ship.states()).toEqual({ [ONE]: "acknowledged", [TWO]: "acknowledged" });
  expect(only("ALR", await ship.pass(25))).toContainEqual(expect.objectContaining({ number: 1, present: false }));
});

test("a lost central heartbeat is a fault only where one is expected, and its return brings every alert again", async () => {
  const [ship, trusting] = [await bridge([ONE], { centralHeartbeatS: 5 }), await bridge([ONE])];
  await ship.pass(13);
  expect(ship.port.health().up).toBe(true);
  await ship.pass(3, () => ship.say("RAHBT,5,A,0"));
  expect(ship.port.health()).toMatchObject({ up: false, lastFault: expect.stringContaining("no heartbeat") });
  expect(only("ALF", await ship.ask("CAHBT,5,A,0"))).toHaveLength(1);
  expect(ship.port.health().up).toBe(true);
  await ship.ask("CAHBT,5,V,1");
  expect(ship.port.health().up).toBe(false);
  const beats = only("HBT", await trusting.pass(100));
  expect(beats.map(({ counter }) => counter)).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1]);
  expect(trusting.port.health().up).toBe(true);
});

test("a link that takes nothing is a fault, and gets the latest state when it does again", async () => {
  const ship = await bridge([ONE]);
  ship.wire.connected = false;
  await ship.display({ command: "acknowledge", alarm: ONE });
  expect(ship.port.health().up).toBe(false);
  ship.wire.connected = true;
  expect(only("ALF", await ship.pass(10))).toMatchObject([{ state: "A" }]);
  expect(ship.port.health().up).toBe(true);
});

test("a flood of commands overruns no slow line, and starves neither alerts, list nor heartbeat", async () => {
  const standing = ALERTS.filter(({ alarm }) => alarm.startsWith("sensor-fault/"))
    .slice(0, 20)
    .map(({ alarm }) => alarm);
  const ship = await bridge(standing, { baud: 4800 });
  const heard = await ship.pass(30, () => ["CAACN,,,0,0,Q,C", "CAACN,,,0,0,A,C"].forEach(ship.say));
  expect(ship.wire.bytes).toBeLessThan(31 * 480);
  expect(new Set(only("ALF", heard).map(({ instance }) => instance)).size).toBe(20);
  expect(only("ALC", heard).length).toBeGreaterThan(0);
  expect(only("HBT", heard)).toHaveLength(3);
  expect(ship.port.health().lastFault).toMatch(/too many refused/);
});

test.each([
  ["transport: udp, host: 127.0.0.1, port: 6000", /transport: .*sendTo or group/],
  ["transport: serial, path: /dev/ttyS0, baud: 300", /baud: .*4800/],
  ["transport: serial, baud: 4800", /path/],
  ["transport: tcp, host: 127.0.0.1, port: 6000, maker: 'A,B'", /maker: .*mnemonic/],
])("a port with %s is refused", (keys, message) => {
  const path = editedExample("rotor-bulker", [/^devices:/m, `ports: [{ id: bam, serves: alerts, ${keys} }]\ndevices:`]);
  expect(() => loadVessel(path)).toThrow(message);
});
