import { expect, test } from "vitest";
import { structureState } from "../../src/messages/structure-state.js";
import { openMonitorFiles } from "../../src/roles/monitor-files.js";
import { assess } from "../../src/structure/assess.js";
import { fatigueCounts } from "../../src/structure/live.js";
import { raised, sailing } from "../support/sailing.js";
import { scratchFolder } from "../support/scratch.js";
import { editedExample } from "../support/vessels.js";
import { loadVessel } from "../../src/files/vessel-file.js";

const parts = ({ loop }) => structureState(loop.structure, loop.gauges, "").parts;

test("a weaker shroud moves the check's result and the live trip level together", () => {
  const results = [1250, 1000].map((breakingKN) => {
    const { vessel } = loadVessel(
      editedExample("sailing-cargo", ["breakingLoadKN: 1250", `breakingLoadKN: ${breakingKN}`]),
    );
    const checks = assess(vessel).filter(({ id }) => id.startsWith("fore.cap-shroud"));
    const ship = sailing(vessel).set({ turbulence: 0, waveHeightM: 0 }).run(60);
    // Control is kept from easing the sail, and the load is raised until safety acts.
    let loadFactor = 1;
    for (; ship.guard().action === "none" && loadFactor < 9; loadFactor += 0.002) {
      ship.loop.control.trimmedMs = Infinity;
      ship.set({ loadFactor }).run(0.05);
    }
    const trippedKN = ship.truth().parts["cap-shroud"].load;
    expect(ship.guard().causes).toEqual(["overload"]);
    return { capacity: checks[0].capacity, fails: checks.some(({ status }) => status === "fail"), trippedKN };
  });
  expect(results.map(({ capacity, fails }) => [capacity, fails])).toEqual([
    [500, false],
    [400, true],
  ]);
  for (const { capacity, trippedKN } of results) expect((1.15 * trippedKN) / capacity).toBeCloseTo(1, 1);
});

test("the selected loading condition sets the wind limit, and the strictest holds until one is selected", () => {
  const ship = sailing("sailing-cargo");
  const strictest = ship.guard().secureWindMps;
  expect(strictest).toBeLessThan(27);
  expect(ship.order("loading-condition", { condition: "laden" })).toBeNull();
  expect(ship.guard().secureWindMps).toBe(27);
  expect(ship.order("loading-condition", { condition: "empty" })).toMatch(/Use laden, light/);
  ship.loop.restart("safety");
  expect(ship.run(1).guard().secureWindMps).toBe(27);
  ship.order("loading-condition", { condition: "light" });
  expect(ship.guard().secureWindMps).toBe(strictest);
});

test.each([
  ["rotor-bulker", ["foundation", "propeller", "rig"]],
  ["sailing-cargo", ["foundation", "propeller", "rig", "rudder"]],
  ["tp52", ["hull", "keel", "rudder"]],
])("%s shows the live utilisation of its %s, and sails with no alarm", (name, groups) => {
  const ship = sailing(name).run(120);
  const shown = Object.values(parts(ship));
  expect([...new Set(shown.map(({ group }) => group))].sort()).toEqual(groups);
  for (const { utilisation, peak } of shown) expect(utilisation >= 0 && peak > 0 && peak < 0.9).toBe(true);
  expect(ship.alarms()).toEqual([]);
});

test("an overloaded keel alarms, and a lost gauge is unknown and clears nothing", () => {
  const ship = sailing("tp52").set({ loadFactor: 4 }).until(raised("structure-overload/keel"), { withinS: 10 });
  ship.fault("device-silent:strain-io").run(2).set({ loadFactor: 1 }).run(60);
  expect(parts(ship).keel.utilisation).toBeNull();
  expect(ship.alarm("structure-overload/keel").state).toBe("unacknowledged");
});

test("fatigue is counted from the measured load, outlives a restart, and warns near its end", async () => {
  const ship = sailing("tp52");
  const swing = () => [0.5, 1.5, 0.5].forEach((loadFactor) => ship.set({ loadFactor }).run(10));
  swing();
  const before = parts(ship).keel.lifeUsed;
  expect(before).toBeGreaterThan(0);
  ship.loop.restart("monitor");
  expect(parts(ship.run(1)).keel.lifeUsed).toBeGreaterThanOrEqual(before);
  swing();
  expect(parts(ship).keel.lifeUsed).toBeGreaterThan(1.3 * before);

  const folder = scratchFolder();
  const [files, counts] = [openMonitorFiles(folder), fatigueCounts(ship.loop.structure, ship.loop.gauges)];
  files.saveFatigue(counts);
  await files.flush();
  expect(openMonitorFiles(folder).fatigue).toEqual(counts);

  ship.loop.structure.parts[ship.loop.gauges.findIndex(({ id }) => id === "keel")].damage = 0.85;
  ship.until(raised("fatigue/keel"), { withinS: 6 });
});
