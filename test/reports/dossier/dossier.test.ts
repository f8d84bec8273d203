import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { starterFile } from "../../../src/commissioning/starter-file.js";
import { VERSION } from "../../../src/files/package.js";
import { exampleNames, loadVessel } from "../../../src/files/vessel-file.js";
import { alarmList } from "../../../src/reports/dossier/alarms.js";
import { dossier, DOSSIER_FILES } from "../../../src/reports/dossier/dossier.js";
import { matrix } from "../../../src/reports/dossier/matrix.js";
import { PROFILES } from "../../../src/safety/profiles.js";
import { scratchFile } from "../../support/scratch.js";
import { editedExample } from "../../support/vessels.js";

const NO_STUDY = { weather: { seed: 1, trueWindMps: 10 }, galeMps: 40, loadFactor: 2, references: [], findings: [] };
const filesOf = (path) => dossier(loadVessel(path), NO_STUDY, new Date(0));
const rowsOf = (csv) => parse(csv, { bom: true, columns: true, from_line: 2 });
const records = ({ list }) => list.rows.map((row) => Object.fromEntries(list.heads.map((head, at) => [head, row[at]])));
const starter = (rig) => scratchFile("vessel.yaml", starterFile({ rig, id: "ship", name: "Ship", units: 1 }));

test.each(exampleNames())("every document of %s is headed, marked as illustrative and whole", (name) => {
  const files = filesOf(name);
  expect(Object.keys(files)).toEqual(DOSSIER_FILES);
  for (const [file, text] of Object.entries(files)) {
    for (const part of [loadVessel(name).hash, `Reefline ${VERSION}`, "Sec 2 Tab 2", "Illustrative:"])
      expect(text.includes(part), `${file} has ${part}`).toBe(true);
    if (!/^(traceability|software)/.test(file)) expect(text.match(/undefined|NaN|Infinity|\[object/), file).toBeNull();
  }
});

test("a starter file's documents are drafts, and describe its own rig", () => {
  const principles = filesOf(starter("kite"))["operating-principles.html"];
  expect(principles).toContain("Draft:");
  expect(principles).toContain(PROFILES.kite.release);
  expect(principles).not.toMatch(/rotor/i);
});

test("a changed limit or sensor changes the documents that state it", () => {
  const before = filesOf("rotor-bulker");
  const after = filesOf(
    editedExample(
      "rotor-bulker",
      [/^devices:/m, "settings: { loadLevels: { secure: 0.901 } }\nmachinery: { oilHighC: 63 }\ndevices:"],
      ["at20mA: 10000 } }", "at20mA: 12345 }, staleMs: 777 }"],
      [/ +- \{ measures: insulationKOhm.*\n/, ""],
    ),
  );
  const gains = {
    "operating-limits.html": "0.901",
    "cause-and-effect.csv": "90.1% of permissible",
    "alarm-list.html": "oilHighC = 63",
    "sensor-list.csv": "0 to 12345",
    "io-list.html": "0 to 12345",
    "signal-processing.html": "0.777 s",
  };
  for (const [file, text] of Object.entries(gains))
    expect([before[file].includes(text), after[file].includes(text)], file).toEqual([false, true]);
  expect([before, after].map((files) => files["alarm-list.csv"].includes("insulation-low"))).toEqual([true, false]);
});

test("hostile names stay text in the pages and the spreadsheets", () => {
  const name = `=1+1;@x</title></style><script>"`;
  const files = filesOf(
    editedExample("rotor-bulker", [/^name: .*/m, `name: '${name}'`], ["name: Foremast anemometer", `name: '${name}'`]),
  );
  for (const [file, text] of Object.entries(files)) {
    if (file.endsWith(".html")) expect(text.match(/<script|<\/style>/g), file).toEqual(["</style>"]);
    else
      expect(
        parse(text, { bom: true })
          .flat()
          .filter((cell) => /^[=+@-]|;@/.test(cell)),
        file,
      ).toEqual([]);
  }
  expect(files["sensor-list.html"]).toContain("&#60;script&#62;");
});

test("the alarm list leaves out what the vessel cannot raise", () => {
  const ids = (name) => records(alarmList(loadVessel(name).vessel)).map(({ Id }) => Id);
  const [rotors, wings, yacht] = ["rotor-bulker", "wing-coaster", "tp52"].map(ids);
  expect(wings).toEqual(expect.arrayContaining(["load-surge", "tilt-held", "wind"]));
  expect(rotors.filter((id) => ["load-surge", "tilt-held", "hydraulics-low"].includes(id))).toEqual([]);
  expect(yacht.filter((id) => ["wind", "reduced", "emergency-stop", "device-lost"].includes(id))).toEqual([
    "device-lost",
  ]);
});

test("the matrix shows each unit's own outputs, and no release where none is fitted", () => {
  const { vessel } = loadVessel("rotor-bulker");
  vessel.units[1].automaticRelease = false;
  const rows = records(matrix(vessel));
  const cells = (condition, unit) => {
    const row = rows.find(({ Condition }) => Condition === condition);
    return ["action", "permit", "noReduce", "noRelease"].map((head) => row[`${unit}.${head}`]);
  };
  expect(cells("A load is above the release level", "rotor-1")).toEqual(["release", "off", "off", "off"]);
  expect(cells("A load is above the release level", "rotor-2")).toEqual(["secure", "off", "off", "·"]);
  expect(cells("A load is above the operating limit", "rotor-1")).toEqual(["reduce", "·", "off", "·"]);
});

test("the registry has the production packages alone, and the traceability has tests", () => {
  const files = filesOf("tp52");
  const registry = rowsOf(files["software-registry.csv"]);
  expect(registry.find(({ Name }) => Name === "commander")).toMatchObject({ Kind: "direct", Licence: "MIT" });
  expect(registry.map(({ Name }) => Name)).toEqual(expect.arrayContaining(["latch", "history", "sonic-boom"]));
  expect(registry.map(({ Name }) => Name)).not.toContain("vitest");
  expect(rowsOf(files["traceability.csv"]).find(({ Clause }) => Clause === "Sec 7 5.4.6").File).toMatch(/\.test\.ts$/);
});
