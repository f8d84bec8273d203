import { expect, test } from "vitest";
import { createShip } from "../../simulators/ship.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { InputError } from "../../src/input-error.js";

const { vessel } = loadVessel("rotor-bulker");

/** A ship with every device open, and a stand-in for the controller that holds the outputs as told. */
function sailing(options = {}) {
  const ship = createShip(vessel, { scenario: "steady", running: true, ...options });
  const seen = {};
  const links = {};
  for (const device of vessel.devices) {
    links[device.id] = ship.open(device, {
      report: (index, value, quality) => (seen[`${device.id}/${device.signals[index].measures}`] = { value, quality }),
      readBack: (index, value) => (seen[device.outputs[index].drives] = value),
    });
  }
  const outputs = { beat: 0, beating: true, permit: 1, noReduce: 1, noRelease: 1 };
  const run = (seconds, each = () => {}) => {
    for (let step = 0; step < Math.round(seconds * 20); step++) {
      if (outputs.beating) outputs.beat ^= 1;
      const unit = [outputs.permit, outputs.noReduce, outputs.noRelease];
      links["safety-io"].write([outputs.beat, ...unit, ...unit, ...unit]);
      ship.advance(50);
      each();
    }
  };
  const heard = (seconds) => {
    for (const key of Object.keys(seen)) Reflect.deleteProperty(seen, key);
    run(seconds);
    return [...new Set(Object.keys(seen).flatMap((key) => (key.includes("/") ? [key.split("/")[0]] : [])))].sort();
  };
  return { ship, seen, links, outputs, run, heard, rotor: (n = 1) => ship.state().units[`rotor-${n}`] };
}

test("every signal of the vessel file is reported as good", () => {
  const { seen, run } = sailing();
  run(0.5);
  for (const { id, signals } of vessel.devices) {
    for (const { measures } of signals) expect(seen[`${id}/${measures}`].quality).toBe("good");
  }
});

test("a seed repeats its voyage, and another seed does not", () => {
  const [first, again, other] = [7, 7, 8].map((seed) => {
    const { run, seen } = sailing({ seed });
    run(20);
    return seen;
  });
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test("thrust and loads agree with a calculation by hand", () => {
  const { ship, links, run, rotor } = sailing();
  // At the rotor's centre this is 20 m/s on the beam, and 152.8 rpm is a spin ratio of 2: CL 6.147, CD 1.401.
  ship.set({ trueWindMps: 20 * (30 / 24) ** 0.14, turbulence: 0, shipSpeedMps: 0 });
  links.drives.write([152.79, 0, -152.79]);
  run(60);
  expect(rotor().thrustKN).toBeCloseTo(36.75 * 6.147, 0);
  expect(rotor().drivePowerKW).toBeCloseTo(735 * 0.0908, 0);
  expect(rotor().utilisation).toBeCloseTo((231.7 * 17) / 6886, 2);
  expect(rotor().parts.bearing.utilisation).toBeCloseTo((231.7 * 0.85) / 375, 2);
  expect(rotor(2)).toMatchObject({ running: false, safe: true });
  expect(rotor(3).thrustKN).toBeCloseTo(-rotor().thrustKN);
});

test.each([
  ["permit", 15, 20],
  ["noRelease", 5, 10],
])("with %s off, a rotor at top speed stops in %i to %i s", (output, soonestS, latestS) => {
  const { links, outputs, run, rotor } = sailing();
  links.drives.write([180, 180, 180]);
  run(30);
  outputs[output] = 0;
  run(soonestS);
  expect(rotor()).toMatchObject({ running: false, safe: false });
  run(latestS - soonestS);
  expect(rotor()).toMatchObject({ safe: true, rpm: 0, drivePowerKW: 0 });
});

test("with noReduce off, the drive holds the last configuration whatever is ordered", () => {
  const { links, outputs, run, rotor } = sailing();
  links.drives.write([180, 180, 180]);
  outputs.noReduce = 0;
  run(15);
  expect(rotor()).toMatchObject({ rpm: 90, running: true });
});

test.each([0, 1])("a heartbeat stuck at %i drops every output, though writes go on", (beat) => {
  const { seen, outputs, run, rotor } = sailing();
  run(1);
  Object.assign(outputs, { beating: false, beat });
  run(0.85);
  expect(rotor().permit).toBe(true);
  run(0.15);
  run(3, () => expect([rotor().permit, seen["rotor-3.noRelease"], seen.heartbeat]).toEqual([false, 0, 0]));
  outputs.beating = true;
  run(0.1);
  expect(rotor().permit).toBe(true);
});

test("a huge load reads as full scale, and a cut wire as a wire fault", () => {
  const { ship, seen, run } = sailing();
  ship.set({ loadFactor: 100 });
  ship.fault("load-cell-cut:rotor-2", true);
  run(0.1);
  expect(seen["safety-io/rotor-1.tower.momentKNm"]).toEqual({ value: 10312.5, quality: "good" });
  expect(seen["safety-io/rotor-2.tower.momentKNm"]).toEqual({ value: NaN, quality: "out-of-range" });
});

test.each([
  ["wind-silent", ["wind-aft", "wind-fore"]],
  ["anemometer-silent", ["wind-fore"]],
  ["wind-silent:wind-aft", ["wind-aft"]],
  ["safety-io-silent", ["safety-io"]],
  ["drives-silent", ["drives"]],
])("%s silences %j until it is cleared", (fault, silent) => {
  const { ship, heard } = sailing();
  const all = vessel.devices.map(({ id }) => id).sort();
  ship.fault(fault, true);
  expect(heard(1)).toEqual(all.filter((id) => !silent.includes(id)));
  ship.fault(fault, false);
  expect(heard(1)).toEqual(all);
});

test("a frozen anemometer repeats itself while the other follows the wind", () => {
  const { ship, seen, run } = sailing();
  run(1);
  ship.fault("wind-frozen:wind-fore", true);
  const before = seen["wind-fore/apparentWindSpeedMps"];
  ship.set({ trueWindMps: 30 });
  run(2);
  expect(seen["wind-fore/apparentWindSpeedMps"]).toEqual(before);
  expect(seen["wind-aft/apparentWindSpeedMps"].value).toBeGreaterThan(26);
});

test.each([
  ["emergency-stop", "emergencyStopClosed"],
  ["power-lost", "powerAvailable"],
])("%s stops the rig by itself", (fault, contact) => {
  const { ship, seen, run, rotor } = sailing();
  ship.fault(fault, true);
  run(20);
  expect([rotor().permit, rotor().safe, seen[`safety-io/${contact}`].value]).toEqual([true, true, 0]);
});

test("a welded relay keeps its rotor running, and shows on its contact", () => {
  const { ship, seen, outputs, run, rotor } = sailing();
  ship.fault("welded-relay:rotor-1", true);
  outputs.permit = 0;
  run(20);
  expect([rotor(1).running, rotor(2).safe]).toEqual([true, true]);
  expect([seen["rotor-1.permit"], seen["safety-io/rotor-1.permitContact"].value]).toEqual([0, 1]);
});

test("a leak empties the tank and the pressure falls", () => {
  const { ship, seen, run } = sailing();
  ship.fault("hydraulic-leak", true);
  run(70);
  expect(seen["alarm-io/oilLevelPercent"].value).toBeLessThan(2);
  expect(seen["alarm-io/hydraulicPressureBar"].value).toBeLessThan(20);
});

test("rolling to starboard in a calm reads as wind from starboard", () => {
  const { ship, seen, run } = sailing();
  ship.set({ trueWindMps: 0, shipSpeedMps: 0, waveHeightM: 0 });
  let heelDeg = 0;
  run(5, () => ship.impose("heelDeg", (heelDeg += 0.1)));
  expect(Math.abs(seen["wind-fore/apparentWindSpeedMps"].value - 1.047)).toBeLessThan(0.3);
  expect(Math.abs(seen["wind-fore/apparentWindAngleDeg"].value - 90)).toBeLessThan(2);
});

test.each([1, 2, 3])("the squall of seed %i passes each limit on time, and dies away", (seed) => {
  const { ship, seen, run } = sailing({ scenario: "squall", seed });
  const speeds = [];
  run(180, () => speeds.push(seen["wind-fore/apparentWindSpeedMps"].value));
  const gusts = speeds.map((_, at) => speeds.slice(Math.max(0, at - 59), at + 1).reduce((a, b) => a + b) / 60);
  for (const limit of [20, 25, 30]) {
    expect(Math.abs(gusts.findIndex((gust) => gust > limit) / 20 - (4 * limit - 20))).toBeLessThan(8);
  }
  expect(Math.abs(Math.max(...gusts) - 35)).toBeLessThan(3);
  expect(ship.state().trueWindMps).toBeCloseTo(12);
});

test("a wind set by hand takes over from the scenario", () => {
  const { ship, run } = sailing({ scenario: "squall" });
  run(45);
  ship.set({ trueWindMps: 8 });
  run(1.05);
  run(60, () => expect(ship.state().trueWindMps).toBeCloseTo(8));
});

test("an imposed wind is reported as logged and loads the rig; an unknown one is silence", () => {
  const { ship, seen, run, heard, rotor } = sailing();
  ship.impose("apparentWindSpeedMps", 23.4);
  ship.impose("apparentWindAngleDeg", -70);
  run(2);
  expect(seen["wind-aft/apparentWindSpeedMps"].value).toBeCloseTo(23.4, 9);
  expect(seen["wind-aft/apparentWindAngleDeg"].value).toBeCloseTo(-70, 9);
  expect(rotor().rpm).toBeLessThan(0);
  expect(rotor().utilisation).toBeGreaterThan(0.5);
  ship.impose("apparentWindSpeedMps", NaN);
  ship.impose("apparentWindAngleDeg", NaN);
  expect(heard(1)).not.toContain("wind-fore");
});

test("bad input is refused by name and changes nothing", () => {
  const { ship } = sailing();
  const before = ship.state();
  for (const values of [null, [], { trueWindMps: "40" }, { loadFactor: 2, trueWindMps: -1 }, { toString: 1 }]) {
    expect(() => ship.set(values)).toThrow(InputError);
  }
  expect(() => ship.set({ trueWindMph: 3 })).toThrow("Did you mean trueWindMps?");
  expect(() => ship.fault("welded-relay:rotor-9", true)).toThrow(InputError);
  expect(() => createShip(vessel, { scenario: "sqall" })).toThrow("Did you mean squall?");
  expect(ship.state()).toEqual(before);
});
