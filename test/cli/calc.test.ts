import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { CLI } from "../../bench/demo.js";
import { calc } from "../../src/cli/calc.js";
import { InputError } from "../../src/input-error.js";
import { findFormula, formulas } from "../../src/rules/index.js";
import { sharedFile } from "../support/requires.js";
import { reefline, scratchFile } from "../support/scratch.js";

const sharedCases = (context) => JSON.parse(readFileSync(sharedFile(context, "rules/cases.json"), "utf8"));
const run = async (name, ...pairs) => JSON.parse(await calc(name, pairs, { json: true }));

function expectAgreement(actual, { formula, outputs }) {
  for (const [name, wanted] of Object.entries(outputs)) {
    const place = `${formula} ${name}: ${actual[name]} against ${wanted}`;
    if (typeof wanted !== "number") expect.soft(actual[name], place).toEqual(wanted);
    else expect.soft(Math.abs(actual[name] - wanted), place).toBeLessThanOrEqual(0.002 * Math.abs(wanted));
  }
}

test("every reference case agrees within 0.2%, with the declared outputs and no others", async (context) => {
  const cases = sharedCases(context);
  expect(cases.length).toBeGreaterThan(30);
  for (const one of cases) {
    const actual = JSON.parse(await calc(one.formula, [], { inputs: JSON.stringify(one.inputs), json: true }));
    expectAgreement(actual, one);
    expect
      .soft(Object.keys(actual).sort(), one.formula)
      .toEqual(Object.keys(findFormula(one.formula).facts.outputs).sort());
    expect
      .soft(
        Object.values(actual)
          .flat(2)
          .filter((value) => value && typeof value === "object"),
        one.formula,
      )
      .toEqual([]);
  }
});

test("every reference case agrees as name=value too", async (context) => {
  const typed = (value) =>
    Array.isArray(value) && typeof value[0] === "object" ? JSON.stringify(value) : String(value);
  for (const one of sharedCases(context)) {
    const pairs = Object.entries(one.inputs).map(([name, value]) => `${name}=${typed(value)}`);
    expectAgreement(await run(one.formula, ...pairs), one);
  }
});

test("the binary takes inputs inline, from a UTF-16 file and from standard input", (context) => {
  const [first, ...rest] = sharedCases(context);
  const [second, third] = [rest[15], rest.at(-1)];
  const utf16 = ({ inputs }) => Buffer.from(`\ufeff${JSON.stringify(inputs)}\r\n`, "utf16le");
  const printed = (one, source) => JSON.parse(reefline("calc", one.formula, "--inputs", source, "--json").stdout);
  expectAgreement(printed(first, JSON.stringify(first.inputs)), first);
  expectAgreement(printed(second, scratchFile("inputs.json", utf16(second))), second);
  const piped = spawnSync(process.execPath, [CLI, "calc", third.formula, "--inputs", "-", "--json"], {
    input: utf16(third),
  });
  expectAgreement(JSON.parse(piped.stdout.toString()), third);
});

test("decimal commas read as points, in numbers, words and lists", async () => {
  expect(await run("nr206.bolt", "diameterMm=24,0", "grade=10,9")).toEqual(
    await run("nr206.bolt", "diameterMm=24", "grade=10.9"),
  );
  const miner = (list) =>
    run("fatigue.miner", `stressMPa=${list}`, "slope=3", "referenceRangeMPa=90", "referenceCycles=2e6");
  const clean = await miner("[-20.5,10,-30.25,50]");
  for (const list of ["-20.5,10,-30.25,50", "-20,5;10;-30,25;50", "-20,5 10 -30,25 50", "-20.5, 10, -30.25, 50"])
    expect(await miner(list)).toEqual(clean);
});

test("name=value wins over --inputs, and the text shows units", async () => {
  expect(await calc("nr206.winch-brake", ["ratedPullKN=320"], { inputs: '{"ratedPullKN": 1}' })).toMatch(
    /minimumBrakeKN +444 kN/,
  );
});

test("with no formula it lists them all, and with no inputs it explains one", async () => {
  const list = await run(undefined);
  expect(list.map(({ name }) => name)).toEqual(formulas.map(({ facts }) => facts.name));
  expect(list.find(({ name }) => name === "nr206.bolt").inputs).toContainEqual(
    expect.objectContaining({ name: "diameterMm", unit: "mm", required: true }),
  );
  expect(await calc(undefined, [], {})).toMatch(/nr206.winch-brake: .*Sec 6.*\n +in: +ratedPullKN \(kN\)/);
  expect(await calc("nr206.heeling-lever", [], {})).toMatch(/members.areaM2 +m²/);
});

test.each([
  ["nr206.winch-break", [], undefined, /Did you mean nr206.winch-brake/],
  ["winch-brake", [], undefined, /Did you mean nr206.winch-brake/],
  ["nr206.winch-brake", ["ratedPullKn=1"], undefined, /Did you mean ratedPullKN/],
  ["nr206.winch-brake", ["ratedPullKN=320kN"], undefined, /not a number/],
  ["nr206.winch-brake", ["ratedPullKN="], undefined, /missing/],
  ["nr206.winch-brake", ["ratedPullKN=-5"], undefined, /ratedPullKN/],
  ["nr206.winch-brake", ["ratedPullKN=1e999"], undefined, /ratedPullKN/],
  ["nr206.winch-brake", ["ratedPullKN=1", "ratedPullKN=2"], undefined, /twice/],
  ["nr206.winch-brake", ["320"], undefined, /name=value/],
  ["nr206.winch-brake", [], "{}", /ratedPullKN is missing/],
  ["nr206.winch-brake", [], "{ratedPullKN: 1}", /not valid JSON/],
  ["nr206.winch-brake", [], "[1]", /one JSON object/],
  ["nr206.winch-brake", [], "absent.json", /no such file/],
  ["nr206.shroud-permissible-load", ["cable=steel-rid"], undefined, /Did you mean steel-rod/],
  ["fatigue.miner", ["stressMPa=1,5, 2"], undefined, /semicolons/],
  [undefined, [], "{}", /Name the formula/],
])("%s %j %s is refused", async (name, pairs, inputs, cause) => {
  const thrown = await calc(name, pairs, { inputs }).catch((error) => error);
  expect(thrown).toBeInstanceOf(InputError);
  expect(thrown.message).toMatch(cause);
});

test("bad input exits 2 and prints no result", () => {
  expect(reefline("calc", "nr206.winch-brake", "ratedPullKN=-5", "--json")).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^nr206.winch-brake .*ratedPullKN.*\n$/),
  });
});
