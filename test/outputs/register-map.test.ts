import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { RegisterImage } from "../../src/outputs/register-image.js";
import { registersCsv, registersJson } from "../../src/outputs/register-list.js";
import { registerMap } from "../../src/outputs/register-map.js";
import { CAUSES } from "../../src/safety/causes.js";
import { portView } from "../support/port-view.js";
import { barred, example, sailing } from "../support/sailing.js";

const listed = (vessel) => JSON.parse(registersJson(vessel.id, registerMap(vessel))).registers;

test.each(["rotor-bulker", "wing-coaster", "sailing-cargo", "kite-tanker", "tp52"])(
  "%s keeps its released addresses and codes, and none overlap",
  async (name) => {
    const map = listed(example(name));
    for (const [at, { address }] of map.slice(1).entries())
      expect(address).toBeGreaterThanOrEqual(map[at].address + (map[at].type === "float32" ? 2 : 1));
    const lines = map
      .filter(({ address }) => address < 2000)
      .map(({ address, type, id, codes = {} }) => `${[address, type, id, ...Object.values(codes)].join(" ")}\n`);
    // Lines and codes may be added to these files. None may change.
    await expect(lines.join("")).toMatchFileSnapshot(`released/${name}.txt`);
  },
);

test("a sensor or part less moves no other address", () => {
  const vessel = example();
  const before = listed(vessel);
  vessel.units[0].parts.pop();
  for (const device of vessel.devices) device.signals = device.signals.filter(({ measures }) => measures !== "heelDeg");
  const after = listed(vessel);
  expect(after.length).toBe(before.length - 3);
  expect(before).toEqual(expect.arrayContaining(after));
});

test("every safety cause has a code", () => {
  const { codes } = registerMap(example()).find(({ id }) => id === "rotor-1.firstCause");
  expect(codes).toEqual(expect.arrayContaining(CAUSES.map(({ id }) => id)));
});

test("a trip shows with its cause, and what is lost reads as unknown", () => {
  const ship = sailing();
  const image = new RegisterImage(example());
  const words = (address, count, nowMs = 0) => image.read(address, count, nowMs).toString("hex");
  expect(words(0, 2)).toBe("ffffffff");
  image.update(portView(ship, { apparentWindSpeedMps: 12.5 }), 0);
  expect([words(0, 1), words(100, 2), words(1000, 4)]).toEqual(["0001", "41480000", "0002000100020001"]);

  ship.fault("wind-silent").until(barred(), { withinS: 20 }).run(2);
  image.update(portView(ship), 0);
  expect([words(0, 2), words(100, 2), words(1002, 2)]).toEqual(["00020004", "ffffffff", "00010006"]);

  image.update({ ...portView(ship), safety: null, control: null }, 0);
  expect(words(1000, 5) + words(1050, 8) + words(9, 2)).toMatch(/^f+$/);
  expect(words(0, 1, 2001)).toBe("ffff");
});

test.each(["=1+1", " @SUM(A1)", '-2,"x"\n+3', "Fore;=1+1"])("the name %j stays text in a spreadsheet", (name) => {
  const vessel = example();
  vessel.units[0].name = name;
  const map = registerMap(vessel);
  const rows = parse(registersCsv(map), { bom: true, columns: true });
  expect(rows).toHaveLength(map.length);
  const { description } = rows.find(({ address }) => address === "1000");
  expect(description.replace("'", "")).toBe(`${name.replace("\n", " ")}: safety state`);
  expect(description).not.toMatch(/(^|;)\s*[=+\-@]/);
});
