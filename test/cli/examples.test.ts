import { expect, test } from "vitest";
import { reefline } from "../support/scratch.js";
import { editedExample } from "../support/vessels.js";

test.each([
  ["rotor-bulker", ["wallMm: 15", "wallMm: 12"], "NR206 Sec 5 [4.2.1]", "rotor-1.tower.load"],
  ["sailing-cargo", ["breakingLoadKN: 1250", "breakingLoadKN: 1050"], "NR206 Sec 5 [4.6.1]", "fore.cap-shroud.load"],
  ["tp52", [/transverseModulusCm3: \d+/, "transverseModulusCm3: 520"], "DNV-ST-0490 [3.3.11.2]", "keel.root.lc1"],
])("%s passes, and a weakened copy fails on the right clause", (name, weakening, clause, id) => {
  const whole = reefline("check", name, "--json");
  expect([whole.status, JSON.parse(whole.stdout).checks.filter(({ status }) => status !== "pass")]).toEqual([0, []]);
  const weakened = reefline("check", editedExample(name, weakening), "--json");
  const failed = JSON.parse(weakened.stdout).checks.filter(({ status }) => status === "fail");
  expect([weakened.status, [...new Set(failed.map((check) => check.clause))]]).toEqual([1, [clause]]);
  expect(failed.map((check) => check.id)).toContain(id);
});
