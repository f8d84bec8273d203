import { expect, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { alarmState } from "../../src/messages/alarm-state.js";
import { barred, example, permitted, raised, running, safe, sailing } from "../support/sailing.js";
import { editedExample } from "../support/vessels.js";

const ids = (ship) => [...new Set(ship.events.filter(({ type }) => type === "alarm").map(({ id }) => id))];
const lamps = (ship) => alarmState(ship.loop.monitor, "").indicators;
const read = (ship, channel) => ship.loop.control.board.readings[channel].value;

test.each(["rotor-bulker", "sailing-cargo", "wing-coaster", "kite-tanker"])("%s sails steady with no alarm", (name) => {
  const ship = sailing(name).run(300);
  expect(ids(ship)).toEqual([]);
  expect(lamps(ship)).toEqual({ control: "normal", power: "normal", stability: "normal" });
});

test.each([
  ["low-voltage", "supply-voltage-low"],
  ["instrument-voltage-low", "instrument-voltage-low"],
  ["earth-fault", "insulation-low"],
  ["air-leak", "air-pressure-low"],
  ["drive-watchdog", "drive-watchdog"],
  ["bearing-hot:rotor-2", "bearing-hot/rotor-2"],
  ["rotor-unbalance:rotor-3", "vibration/rotor-3"],
  ["anemometer-drift", "sensors-disagree/apparentWindSpeedMps"],
])("the fault %s raises %s alone [NR206 Sec 7 Tab 4]", (fault, id) => {
  expect(ids(sailing().fault(fault).until(raised(id), { withinS: 120 }))).toEqual([id]);
});

test("frost and a heavy sea are told to the bridge", () => {
  const ship = sailing().set({ airTemperatureC: -4, waveHeightM: 6 }).run(90);
  expect(ship.alarm("icing").state).toBe("active");
  expect(ids(ship)).toContain("acceleration/rotor-1.transverse");
});

test("a stuck load cell repeats its last reading", () => {
  const ship = sailing().fault("load-cell-stuck:rotor-1").run(1);
  const before = ship.guard().utilisation;
  expect(ship.set({ loadFactor: 0.5 }).run(2).guard().utilisation).toBe(before);
  expect(ship.fault("load-cell-stuck:rotor-1", false).run(1).guard().utilisation).toBeLessThan(0.7 * before);
});

test("the stand-by pump makes good a failed main pump, and stops once that is mended [NR206 Sec 7 Tab 4] [NR206 Sec 7 2.2.2]", () => {
  const ship = sailing("wing-coaster").fault("pump-failed").holds(permitted(), { forS: 400 });
  expect(ids(ship)).toEqual(["standby-pump"]);
  expect(ship.plant.state().hydraulicPressureBar).toBeGreaterThan(175);
  ship.fault("pump-failed", false).until(() => !ship.loop.control.pump.running, { withinS: 305 });
});

test.each(["sailing-cargo", "wing-coaster", "kite-tanker"])(
  "a leak secures %s, with three alarms [NR206 Sec 7 2.2.1] [NR206 Sec 7 5.2.2]",
  (name) => {
    const ship = sailing(name).fault("hydraulic-leak").until(barred(), { withinS: 20 }).run(35);
    expect(ship.guard().firstCause).toBe("hydraulics-low");
    expect(ids(ship).filter((id) => !id.startsWith("released"))).toEqual([
      "oil-pressure-low",
      "hydraulics-low",
      "oil-level-low",
    ]);
    expect(lamps(ship).power).toBe("failure");
  },
);

test("a long black-out, and the return of power, are one alarm [NR206 Sec 7 2.2.1] [NR206 Sec 7 5.1.3]", () => {
  const ship = sailing("sailing-cargo").fault("black-out").run(400);
  expect(ship.plant.state().hydraulicPressureBar).toBeLessThan(100);
  expect(ids(ship.fault("black-out", false).run(60))).toEqual(["power-lost"]);
});

test("the wind's power saves fuel or time, as the bridge chooses [NR206 Sec 7 5.5.1]", () => {
  const [fuel, time] = ["fuel", "time"].map((sharing) => {
    const ship = sailing();
    expect(ship.order("sharing", { sharing })).toBeNull();
    ship.run(300);
    return { load: read(ship, "engineLoadPercent"), speedMps: ship.plant.state().shipSpeedMps };
  });
  expect(fuel.load).toBeLessThan(65);
  expect(time.load).toBeCloseTo(80, 0);
  expect(time.speedMps).toBeGreaterThan(1.01 * fuel.speedMps);
});

test.each([
  ["sharing", { sharing: "off" }],
  ["mode", { mode: "remote" }],
  ["operation", { operation: "manoeuvring" }],
])("the order %s %o gives the engine back to its telegraph at once [NR206 Sec 7 5.5.1]", (command, more) => {
  const ship = sailing().run(20);
  expect(ship.loop.control.engineEasePercent).toBeGreaterThan(5);
  ship.order(command, more);
  expect(ship.loop.control.engineEasePercent).toBe(0);
});

test("a low engine load alarms only after its delay [NR206 Sec 7 5.5.2]", () => {
  const vessel = example();
  vessel.engine.lowLoadS = 60;
  const ship = sailing(vessel).set({ telegraphOrder: 2 }).run(59);
  expect(ids(ship)).toEqual([]);
  ship.until(raised("engine-low-load"), { withinS: 15 });
});

test("an engine overload alarms with sharing off [NR206 Sec 7 5.5.3]", () => {
  const ship = sailing();
  ship.order("sharing", { sharing: "off" });
  ship.fault("engine-overload").until(raised("engine-overload"), { withinS: 15 });
});

test("a crash stop stows the units, and they stay stowed after it [NR206 Sec 7 5.5.4]", () => {
  const ship = sailing().until(running(), { withinS: 60 }).fault("crash-stop").until(safe(), { withinS: 25 });
  expect(ship.alarm("crash-stop").state).toBe("active");
  expect(ship.order("deploy")).toMatch(/crash stop/);
  ship.fault("crash-stop", false).holds(safe(), { forS: 30 });
  expect(ship.alarms()).toEqual([]);
  expect(ship.order("deploy")).toBeNull();
});

test.each([
  [/^engine: .*$/m, "", /there is no engine/],
  [/.*telegraphOrder.*/, "", /needs a sensor for telegraphOrder/],
  [/^engine:/m, "machinery: { hydraulicLowBar: 90 }\nengine:", /hydraulicVeryLowBar.*is not below hydraulicLowBar/],
  [/^engine:/m, "machinery: { airLostBar: 6 }\nengine:", /airLostBar.*is not below airLowBar/],
])("machinery that makes no sense is refused: %s %s", (from, to, message) => {
  expect(() => loadVessel(editedExample("kite-tanker", [from, to]))).toThrow(message);
});
