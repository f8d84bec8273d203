import { expect, test } from "vitest";
import { alarmFacts, createMonitor, describeAlarm, raisedAlarms, stepMonitor } from "../../src/alarms/monitor.js";
import { emptyFrame } from "../../src/signals/frame.js";
import { device, readings, safetyWith, vesselWith } from "./scenes.js";

const WELL = {
  oilTemperatureC: 40,
  oilLevelPercent: 80,
  supplyVoltageV: 440,
  powerAvailable: 1,
  heelDeg: 0,
  engineLoadPercent: 70,
};
const STOP = { firstCause: "emergency-stop", trips: 1 };

/** A monitor whose peers are written by hand. */
function watching(kept = {}) {
  const vessel = vesselWith([
    device("io", Object.keys(WELL)),
    device("horn", [], { owner: "monitor", outputs: [{ drives: "sounderQuiet" }] }),
  ]);
  vessel.engine.lowLoadS = 2;
  const monitor = createMonitor(vessel, kept, []);
  const control = { sharingInService: true };
  const peers = { readings: readings(WELL), safety: safetyWith(), control, links: {}, heardMs: {} };
  const watch = {
    monitor,
    peers,
    nowMs: 50_000,
    events: [],
    silent: {},
    tick(ms = 200, requests = []) {
      const nowMs = (watch.nowMs += ms);
      peers.heardMs = { safety: nowMs, control: nowMs, hub: nowMs, logger: nowMs, ...watch.silent };
      stepMonitor(monitor, { frame: emptyFrame(vessel, "monitor"), requests, peers, wallMs: nowMs }, nowMs);
      watch.events.push(...monitor.events);
      return watch;
    },
    run(seconds) {
      for (let second = 0; second < seconds; second++) watch.tick(1000);
      return watch;
    },
    read: (values) => (Object.assign(peers.readings, readings(values)), watch),
    guard: (a, b) => ((peers.safety = safetyWith(a, b)), watch),
    order: (request) => watch.tick(200, [request]).monitor.answers[0].refusal,
    acknowledge: (alarm) => watch.order({ command: "acknowledge", alarm }),
    shown: () =>
      raisedAlarms(monitor)
        .map(describeAlarm)
        .map(({ id, priority, state }) => `${id} ${priority} ${state}`),
  };
  return watch;
}

test("a new monitor sounds, and knows nothing, until it has looked", () => {
  const watch = watching();
  const { monitor } = watch;
  expect(monitor).toMatchObject({ outputs: [0], events: [], answers: [] });
  expect(monitor.indicators).toEqual({ control: "unknown", power: "unknown", stability: "unknown" });
  watch.tick();
  expect([monitor.outputs, watch.events, alarmFacts(monitor)]).toEqual([[1], [], {}]);
  expect(monitor.indicators).toEqual({ control: "normal", power: "normal", stability: "normal" });
});

test("a safety action sounds within a tick, and each change is one event [NR206 Sec 7 5.4.5]", () => {
  const watch = watching().tick().guard(STOP).tick();
  expect(watch.events).toMatchObject([
    { type: "alarm", id: "emergency-stop", occurrence: 1, title: "Emergency stop", raisedWallMs: 50_400 },
  ]);
  expect(watch.events[0].text).toMatch(/^Fore secured/);
  expect(watch.tick().monitor.outputs).toEqual([0]);
  expect(watch.guard(STOP, STOP).tick().order({ command: "silence" })).toBeNull();
  expect(watch.monitor.outputs).toEqual([1]);
  expect(watch.guard().tick().acknowledge("emergency-stop")).toBeNull();
  expect(watch.events.map(({ state, occurrence }) => `${state} ${occurrence}`)).toEqual([
    "unacknowledged 1",
    "unacknowledged 2",
    "silenced 2",
    "rectified 2",
    "normal 2",
  ]);
});

test("what the monitor cannot do is refused, with the reason", () => {
  const watch = watching();
  expect(watch.order({ command: "deploy" })).toMatch(/does not take/);
  expect(watch.acknowledge("nothing")).toBe('There is no alarm "nothing".');
  watch.order({ command: "silence" });
  expect(watch.guard(STOP).tick().shown()).toEqual(["emergency-stop alarm unacknowledged"]);
});

test("a delay is kept to the tick, and a stalled monitor does not use it up", () => {
  const watch = watching().read({ engineLoadPercent: 10 }).tick().tick(60_000);
  for (let tick = 0; tick < 4; tick++) expect(watch.tick().shown()).toEqual([]);
  expect(watch.tick().shown()).toEqual(["engine-low-load warning unacknowledged"]);
});

test("a delayed alarm that is quiet is looked at once a second", () => {
  const watch = watching().tick().read({ oilTemperatureC: 90 });
  const { life } = watch.monitor.alarms.find(({ id }) => id === "oil-hot");
  expect([400, 400, 200, 200].map((ms) => watch.tick(ms) && life.pendingMs)).toEqual([0, 0, 200, 400]);
});

test("the others have ten seconds to start [NR206 Sec 7 5.1.4]", () => {
  const watch = watching();
  watch.silent.hub = -Infinity;
  expect(watch.run(10).tick(800).shown()).toEqual([]);
  expect(watch.tick().shown()).toEqual(["hub-silent alarm unacknowledged"]);
});

test("what a black-out hid alarms if it has not come back 30 s after the power [NR206 Sec 7 2.2.1]", () => {
  const watch = watching()
    .read({ supplyVoltageV: 0 })
    .guard({ blocking: ["power-lost"] })
    .run(8);
  watch.acknowledge("power-lost");
  expect(watch.guard().run(33).shown()).toEqual([]);
  expect(watch.run(1).shown()).toEqual(["supply-voltage-low warning unacknowledged"]);
});

test("an indicator shows failure while it stands, and unknown for what is not seen [NR206 Sec 7 5.2.3]", () => {
  const watch = watching().tick().guard({ firstCause: "power-lost" }).read({ supplyVoltageV: "stale" }).tick();
  const lamps = () => Object.values(watch.monitor.indicators).join(" ");
  expect(lamps()).toBe("normal failure normal");
  watch.guard().read({ heelDeg: "stale" }).tick();
  expect(lamps()).toBe("normal unknown unknown");
  watch.peers.control = null;
  watch.read({ ...WELL, powerAvailable: "stale" }).run(1);
  expect(lamps()).toBe("unknown unknown normal");
});

test("an ignored warning escalates if it can endanger the ship, and otherwise repeats", () => {
  const watch = watching().read({ oilLevelPercent: 5, supplyVoltageV: 300 }).run(304);
  expect(watch.shown()).toEqual(["oil-level-low alarm unacknowledged", "supply-voltage-low warning unacknowledged"]);
  const occurrences = () => raisedAlarms(watch.monitor).map(({ life }) => life.occurrence);
  expect(occurrences()).toEqual([2, 1]);
  watch.run(2);
  expect([occurrences(), watch.shown()[1]]).toEqual([[2, 2], "supply-voltage-low warning unacknowledged"]);
  watch.read(WELL).run(11).read({ oilLevelPercent: 5 }).run(11);
  expect(watch.shown()[0]).toBe("oil-level-low warning unacknowledged");
});

test("the list puts what sounds first, then what is rectified, acknowledged or a caution, and the newest first", () => {
  const facts = (present, acknowledged, raisedWallMs) => ({ occurrence: 1, present, acknowledged, raisedWallMs });
  const kept = {
    heel: facts(true, false, 2),
    wind: facts(true, false, 1),
    "wind-lost": facts(true, false, 0),
    "oil-hot": facts(true, false, 3),
    "power-lost": facts(false, false, 4),
    reduced: facts(false, false, 5),
    "control-lost": facts(true, true, 6),
    "high-wind": facts(true, true, 7),
    "stop-order": facts(true, true, 8),
  };
  const { monitor } = watching(kept);
  monitor.alarms.find(({ id }) => id === "wind").life.silentMs = 1000;
  expect(raisedAlarms(monitor).map(({ id }) => id)).toEqual(Object.keys(kept));
});

test("fault 25: acknowledgements outlive a restart, and an alarm that eases off does not sound again", () => {
  const [released, secured] = ["release", "secure"].map((action) => ({ firstCause: "overload", trips: 1, action }));
  const before = watching().guard(released, secured).tick();
  before.acknowledge("overload/a");
  const after = watching(JSON.parse(JSON.stringify(alarmFacts(before.monitor))));
  const expected = ["overload/b alarm unacknowledged", "overload/a alarm acknowledged"];
  expect(after.guard(released, secured).run(2).shown()).toEqual(expected);
  expect(after.guard(secured, secured).run(2).shown()).toEqual(expected);
  expect(after.events).toEqual([]);
});

test("fault 26: a wind that flutters round its limit at 10 Hz for a minute is one alarm and one event", () => {
  const watch = watching().guard({ secureWindMps: 20 / 0.9 });
  for (let tick = 0; tick < 600; tick++) watch.read({ apparentWindGustMps: tick % 2 ? 20.1 : 19.9 }).tick(100);
  expect(watch.events.map(({ id }) => id)).toEqual(["high-wind"]);
});
