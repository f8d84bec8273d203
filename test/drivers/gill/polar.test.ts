import { expect, test } from "vitest";
import { decoded, gillRecord } from "../../support/sentences.js";

test.each([
  ["\x02Q,315,012.50,M,00,\x031F", { apparentWindAngleDeg: -45, apparentWindSpeedMps: 12.5 }],
  ["\x02A,045,008.20,M,+340.10,+014.50,60,\x0305", { apparentWindAngleDeg: 45, apparentWindSpeedMps: 8.2 }],
  [`\x02Q,31${gillRecord("Q,,000.04,M,00,")}`, { apparentWindSpeedMps: 0.04 }],
  [gillRecord("Q,999,999.99,F,00,"), {}],
  [gillRecord("Q,+001.20,+003.00,M,00,"), {}],
  ["\x02Q,315,012.50,M,00,\x031E", {}],
])("decodes %j", (line, values) => expect(decoded(line).values).toEqual(values));

test("every unit is converted", () => {
  const speed = (unit) => decoded(gillRecord(`Q,010,100.00,${unit},00,`)).values.apparentWindSpeedMps;
  expect([..."MNPKFX"].map(speed)).toEqual([100, 51.44, 44.7, 27.78, 0.51, undefined]);
});

test("the status decides whether the wind is usable", () => {
  const usable = (status) => decoded(gillRecord(`Q,010,010.00,M,${status},`)).readings.length > 0;
  expect(["00", "50", "51", "60", "62", "63", "65"].every(usable)).toBe(true);
  expect(["01", "02", "04", "08", "09", "10", "77", ""].filter(usable)).toEqual([]);
});
