import { spawnSync } from "node:child_process";
import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { CATALOGUE } from "../../src/alarms/catalogue.js";
import { alertsOf, instancesOf } from "../../src/alert-bus/identities.js";
import { ALERT_NUMBERS } from "../../src/alert-bus/numbers.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { CLI } from "../support/live.js";
import { editedExample } from "../support/vessels.js";

const { vessel } = loadVessel("rotor-bulker");

/** In the order of their numbers, as central panels know them. Add to the end only. */
const RELEASED = `wind overload heel wind-lost load-lost position-lost power-lost hydraulics-low control-lost
  emergency-stop safety-io-lost output-fault no-response load-surge safety-stall safety-restart
  stop-order released unit-failed reduced high-load high-wind acceleration icing vibration
  bearing-hot override tilt-held heel-lost no-loading-condition structure-high structure-overload
  fatigue oil-level-low oil-pressure-low oil-pressure-very-low standby-pump oil-hot air-pressure-low
  air-lost supply-voltage-low instrument-voltage-low insulation-low drive-watchdog engine-low-load
  engine-overload crash-stop safety-silent control-silent hub-silent logger-silent storage-fault
  device-lost port-fault sensor-fault sensors-disagree panel-reset
  panel-output button-stuck`.split(/\s+/);

test("every kind of alarm has a number of its own, and a released number never changes", () => {
  expect(CATALOGUE.filter(({ id }) => !(ALERT_NUMBERS[id] <= 999)).map(({ id }) => id)).toEqual([]);
  expect(new Set(Object.values(ALERT_NUMBERS)).size).toBe(Object.keys(ALERT_NUMBERS).length);
  expect(ALERT_NUMBERS).toMatchObject(Object.fromEntries(RELEASED.map((id, at) => [id, at + 1])));
  expect(alertsOf(vessel).find(({ alarm }) => alarm === "overload/rotor-1")).toMatchObject({
    identifier: 100020,
    instance: 987612,
  });
});

test("reordering and growing the catalogue or the vessel renumbers nothing", () => {
  const smaller = { ...vessel, devices: vessel.devices.slice(1).reverse() };
  const before = alertsOf(smaller, CATALOGUE.slice(5).reverse());
  expect(before.length).toBeGreaterThan(50);
  expect(alertsOf(vessel)).toEqual(expect.arrayContaining(before));
});

test("subjects never share an instance, in whatever order they come", () => {
  // Enough for several ids to give the same number.
  const ids = Array.from({ length: 4000 }, (_, at) => `sensor-${at}`);
  const instances = instancesOf(ids);
  expect(new Set(instances.values()).size).toBe(ids.length + 1);
  expect([...instancesOf(ids.reverse())]).toEqual([...instances]);
});

test("`alerts` lists them as CSV, in which a name stays text", () => {
  const path = editedExample("rotor-bulker", ["name: Rotor 1", `name: '=1+1, "fore"'`]);
  const rows = parse(spawnSync(process.execPath, [CLI, "alerts", path]).stdout, { columns: true });
  expect(rows).toHaveLength(alertsOf(vessel).length);
  expect(rows.find(({ alarm }) => alarm === "overload/rotor-1")).toMatchObject({
    identifier: "100020",
    alrNumber: "2",
    priority: "alarm",
    subject: `'=1+1, "fore"`,
  });
});
