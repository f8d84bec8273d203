import { expect, test } from "vitest";
import { rollUps } from "../../src/fleet/roll-ups.js";

function minutes() {
  const records = [];
  const folder = rollUps(60, (record) => records.push(record));
  const hear = (timeS, values) =>
    folder.receive("signals/safety", { time: new Date(1000 * timeS).toISOString(), values });
  return { records, folder, hear };
}
const good = (value) => ({ value, quality: "good" });

test("a roll-up keeps the peak of one sample, and unknown stays unknown", () => {
  const { records, hear } = minutes();
  const stale = { value: null, quality: "stale" };
  for (let timeS = 0; timeS <= 60; timeS++)
    hear(timeS, { wind: good({ 7: 41, 8: 2 }[timeS] ?? 10), heel: stale, load: timeS === 3 ? stale : good(1) });
  const values = [
    ["wind", 10, 2, 41],
    ["heel", null, null, null, "stale"],
    ["load", 1, 1, 1, "stale"],
  ];
  expect(records).toEqual([{ kind: "signals", role: "safety", timeMs: 0, values }]);
});

test("an interval that a silence splits gives two points, so neither replaces the other's peak", () => {
  const { records, folder, hear } = minutes();
  hear(5, { wind: good(41) });
  for (let tick = 0; tick < 4; tick++) folder.tick();
  hear(30, { wind: good(9) });
  folder.finishAll();
  expect(records.map(({ timeMs, values }) => [timeMs, values[0][3]])).toEqual([
    [5000, 41],
    [30_000, 9],
  ]);
});
