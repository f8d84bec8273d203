import { expect, test } from "vitest";
import { alarmOf, device, kindOf, safetyWith, vesselWith } from "./scenes.js";

const vessel = () =>
  vesselWith([
    device("mast", ["apparentWindSpeedMps", "apparentWindAngleDeg"], { name: "Masthead" }),
    device("io", ["courseOverGroundDeg", "heelDeg", "b.rpm"]),
    device("spare", ["b.rpm"]),
  ]);

test.each(["safety", "control", "logger"])(
  "a silent %s alarms, unless the hub is silent too [NR206 Sec 7 5.1.4] [NR206 Sec 7 5.4.3]",
  (role) => {
    const { when, text } = alarmOf(`${role}-silent`);
    const after = (roleMs, hubMs, starting = false) =>
      when({ nowMs: 9000, starting, peers: { heardMs: { [role]: 9000 - roleMs, hub: 9000 - hubMs } } });
    expect([after(3000, 0), after(3001, 1000), after(3001, 1001), after(3001, 0, true)]).toEqual([
      false,
      true,
      undefined,
      undefined,
    ]);
    expect(text()).toContain(role);
    expect(kindOf(`${role}-silent`).delayMs).toBe(1000);
  },
);

test("a silent hub is a failure of the remote control [NR206 Sec 7 5.2.1]", () => {
  const { when, text } = alarmOf("hub-silent");
  expect([3000, 3001].map((nowMs) => when({ nowMs, peers: { heardMs: { hub: 0 } } }))).toEqual([false, true]);
  expect([text(), kindOf("hub-silent").delayMs]).toEqual(["The bridge cannot reach the units.", 0]);
});

test.each(["history", "latch-file", "alarm-file", "fatigue-file"])("a %s that cannot be kept warns", (id) => {
  const { when, text } = alarmOf(`storage-fault/${id}`);
  const link = (health) => ({ peers: { links: { [id]: health } } });
  expect([when(link({ up: false })), when(link({ up: true })), when()]).toEqual([true, false, undefined]);
  expect(text(link({ lastFault: "disk full" }))).toMatch(/^Cannot keep the (history|\w+ file): disk full$/);
  expect(text()).toMatch(/no reason given/);
});

test("a full or slow disk under any role's recording gives one warning, which says why", () => {
  const { when, text } = alarmOf("recording-fault");
  const links = (control) => ({ peers: { links: { "safety-recording": { up: true }, "control-recording": control } } });
  expect([when(links({ up: false })), when(links({ up: true })), when()]).toEqual([true, false, undefined]);
  expect(text(links({ up: false, lastFault: "the disk is full" }))).toBe(
    "The recording may have gaps: the disk is full.",
  );
  expect(text()).toMatch(/no reason given/);
});

test("a device that is down warns, once it has had time to start [NR206 Sec 7 5.1.4]", () => {
  const { when, text } = alarmOf("device-lost/mast", vessel());
  const link = (up, starting = false) => ({ starting, peers: { links: { mast: { up, lastFault: "Refused." } } } });
  expect([when(link(false)), when(link(true)), when(link(false, true)), when()]).toEqual([
    true,
    false,
    undefined,
    undefined,
  ]);
  expect([text(link(false)), text()]).toEqual(["Masthead is silent. Refused.", "Masthead is silent."]);
});

test("a port that does not work warns, once it has had time to start", () => {
  const { when, text } = alarmOf("port-fault/vdr", { ...vessel(), ports: [{ id: "vdr", name: "Recorder" }] });
  const link = (up, starting = false) => ({ starting, peers: { links: { vdr: { up, lastFault: "Refused." } } } });
  expect([when(link(false)), when(link(true))]).toEqual([true, false]);
  expect([when(link(false, true)), when()]).toEqual([undefined, undefined]);
  expect([text(link(false)), text()]).toEqual(["Recorder does not work. Refused.", "Recorder does not work."]);
});

const links = { mast: { up: true }, io: { up: true } };
const faulty = (sensor, values, more) =>
  alarmOf(`sensor-fault/${sensor}`, vessel()).when({
    values: { [sensor]: "stale", ...values },
    peers: { links },
    ...more,
  });

test("a bad sensor of a device that answers warns [NR206 Sec 7 5.4.3]", () => {
  expect([faulty("io/heelDeg"), faulty("io/heelDeg", { "io/heelDeg": 1 })]).toEqual([true, false]);
  for (const excuse of [{ starting: true }, { peers: {} }, { peers: { links: { io: { up: false } } } }]) {
    expect(faulty("io/heelDeg", {}, excuse)).toBeUndefined();
  }
  const { text } = alarmOf("sensor-fault/io/heelDeg", vessel());
  for (const value of [1, "stale", "frozen", "out-of-range", "invalid"]) {
    expect(text({ values: { "io/heelDeg": value } })).toMatch(/^io: heelDeg (has|gives|is) .+\.$/);
  }
});

test("a vane needs wind, and a course needs way", () => {
  const vane = (mps) => faulty("mast/apparentWindAngleDeg", { "mast/apparentWindSpeedMps": mps });
  const course = (mps) => faulty("io/courseOverGroundDeg", { speedOverGroundMps: mps });
  expect([vane(1), vane(0.9), vane("stale")]).toEqual([true, undefined, undefined]);
  expect([course(1.1), course(1), course("stale")]).toEqual([true, undefined, undefined]);
});

test.each(["safety-io-lost", "load-lost", "position-lost"])(
  "a unit's sensor that caused %s is told by that alarm",
  (cause) => {
    const lost = { blocking: ["wind", cause] };
    expect(faulty("io/b.rpm", {}, { b: lost })).toBeUndefined();
    expect([
      faulty("io/b.rpm", {}, { a: lost, b: { blocking: ["wind"] } }),
      faulty("io/heelDeg", {}, { b: lost }),
    ]).toEqual([true, true]);
  },
);

test("redundant sensors that disagree warn, whichever role reads them [NR206 Sec 7 5.4.3]", () => {
  expect(kindOf("sensors-disagree").subjects(vessel())).toEqual([{ id: "b.rpm", name: "b.rpm", unit: "b" }]);
  const { when, text } = alarmOf("sensors-disagree/b.rpm", vessel());
  const disagreeing = ["b.rpm"];
  const scenes = [
    { disagreeing },
    { peers: { safety: safetyWith({}, {}, { disagreeing }) } },
    {},
    { peers: { safety: null } },
  ];
  expect(scenes.map(when)).toEqual([true, true, false, undefined]);
  expect(text()).toContain("b.rpm");
});
