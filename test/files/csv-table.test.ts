import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { z } from "zod";
import { MAX_TABLE_BYTES, readCsvTable } from "../../src/files/csv-table.js";
import { readCheckedYaml } from "../../src/vessel/checked-yaml.js";
import { csvTable } from "../../src/vessel/tables.js";

const folder = mkdtempSync(join(tmpdir(), "reefline-csv-"));
afterAll(() => rmSync(folder, { recursive: true }));

const columns = { heelDeg: z.number().min(0), gzM: z.number(), remark: z.string().optional() };
const schema = z.strictObject({ gz: csvTable(columns, { ascending: "heelDeg" }).describe("Levers.") });
const fromYaml = (yaml) =>
  readCheckedYaml(yaml, "ship.yaml", schema, undefined, (name, table) => readCsvTable(join(folder, name), table)).gz;
function read(content) {
  writeFileSync(join(folder, "gz.csv"), content);
  return fromYaml("gz: gz.csv");
}
const ROWS = [
  { heelDeg: 0, gzM: 0 },
  { heelDeg: 10, gzM: 0.14 },
  { heelDeg: 20, gzM: 1.125 },
];

test.each([
  ["clean", "heelDeg,gzM\n0,0\n10,0.14\n20,1.125\n"],
  [
    "a title, semicolons and decimal commas",
    "\ufeffGZ;\r\n;\r\nHeel (deg);GZ [m]\r\n0;0\r\n10;0,14\r\n20;1,125\r\n;\r\n",
  ],
  ["UTF-16 with tabs", Buffer.from("\ufeffHeel °\tGZ\n0\t0\n10\t0.14\n20\t1.125", "utf16le")],
  ["quotes, more columns, another order", 'Who,gz_m,HEEL\n"a,\nb","0","0"\n,"0,14",10\n\n,"1,125",20\n'],
  ["a row of units and a closing note", "Heel,GZ\n[deg],[m]\n0,0\n10,0.14\n20,1.125\n\nPrinted,today\n"],
])("reads %s", (_, content) => expect(read(content)).toEqual(ROWS));

test.each([
  ["Heel (rad),GZ\n0,0", /gz.csv:1:1 .*"rad".* in deg/],
  ["Heel,GZ mm\n0,0", /gz.csv:1:2 .*"mm"/],
  ["Heel,GZ\ndeg,cm\n0,0", /gz.csv:2:2 .*"cm"/],
  ["Title\nHeel,GZ\n0,0\n10,", /gz.csv:4:2 .*empty/],
  ["Heel,GZ\n0,#REF!", /gz.csv:2:2 .*not a number/],
  ["Heel;GZ\n0;0\n10;1,125", /gz.csv:3:2 .*decimals or thousands/],
  ["Heel;GZ\n0;0,5\n10;1.125", /gz.csv:3:2 .*decimals or thousands/],
  ["Heel,GZ\n0,0\n10,0,14", /gz.csv:3 .*more cells/],
  ["Heel,GZ\n10,0\n5,1", /gz.csv:3:1 .*rising order/],
  ["Heel,GZ\n-5,0", /gz.csv:2:1 .*at least 0/],
  ["Heel,GZ,GZ\n0,0,1", /gz.csv:1:3 .*two columns/],
  ['Heel,GZ\n0,"0\n10,1', /gz.csv:2 .*not closed/],
  ["Heel,KN\n0,0", /No column is headed "gz \(m\)"/],
  ["Heel,GZ\n", /0 entries/],
  ["", /no row of headings/],
])("refuses %j", (content, message) => expect(() => read(content)).toThrow(message));

test("refuses a file past the limit, and a missing one at its place in the YAML", () => {
  expect(() => read("0".repeat(MAX_TABLE_BYTES + 1))).toThrow(/the limit is/);
  expect(() => fromYaml("gz: none.csv")).toThrow(/^ship.yaml:1:5 {2}gz: .*none.csv: there is no such file[^\n]*$/);
});

test("takes rows in the YAML, and tells an editor of both forms", () => {
  expect(fromYaml(`gz: ${JSON.stringify(ROWS)}`)).toEqual(ROWS);
  expect(() => fromYaml("gz: [{ heelDeg: 0, gzm: 0 }]")).toThrow("Did you mean gzM?");
  expect(z.toJSONSchema(schema, { io: "input" })).toMatchObject({
    properties: { gz: { type: ["string", "array"] } },
    required: ["gz"],
  });
});
