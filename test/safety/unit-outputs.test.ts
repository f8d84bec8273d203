import { expect, test } from "vitest";
import { drive, readBack, unitOutputs } from "../../src/safety/unit-outputs.js";
import { healthy, onBench } from "../support/safety-bench.js";

const OUTPUTS = ["permit", "noReduce", "noRelease", "furl", "mayTilt"];

test("each output is energised only to run or to move", () => {
  const wired = OUTPUTS.map((name) => `u.${name}`);
  const on = (machine, interlock = null) => {
    const orders = [];
    drive(unitOutputs("u", wired, {}), machine, healthy({ interlock }), orders);
    return OUTPUTS.filter((_, place) => orders[place] === 1).join(" ");
  };
  const { machine, run } = onBench({ rig: "soft-wing", tilt: {}, started: false });
  expect(on(machine)).toBe("");
  expect(on(run(100))).toBe("permit noReduce noRelease mayTilt");
  expect(on(run(50, { gustMps: 21 }), "wind")).toBe("permit noRelease");
  expect(on(run(50, { emergencyStop: true }))).toBe("noRelease");
  expect(on(run(50, { stepsDone: [true, false, false] }))).toBe("noRelease furl");
  expect(on(run(50, { stepsDone: [true, true, false] }))).toBe("noRelease furl mayTilt");
  expect(on(machine, "deck")).toBe("noRelease furl");
  expect(on(run(200, { utilisation: 1 }))).toBe("furl");
});

test("an output that differs from its order is stuck, and one that is not read back clears nothing", () => {
  const good = (value, receivedMs = 100) => ({ value, quality: "good", receivedMs });
  const bad = { value: NaN, quality: "invalid", receivedMs: 100 };
  const judged = (order, sample, contact = undefined) => {
    const unit = unitOutputs("u", ["other.permit", "u.permit"], { "u.permitContact": contact });
    if (order) unit.permitted = true;
    const inputs = {};
    readBack(unit, [0, order], { readBack: [bad, sample] }, inputs, 100);
    return [inputs.outputsUnconfirmed, inputs.stuckOn, inputs.stuckOff].join();
  };
  expect([judged(1, good(1)), judged(0, good(0)), judged(1, good(1), good(1)), judged(0, good(0), good(0))]).toEqual(
    Array(4).fill("false,false,false"),
  );
  expect([judged(0, good(1)), judged(0, good(0), good(1))]).toEqual(Array(2).fill("false,true,false"));
  expect([judged(1, good(0)), judged(1, good(1), good(0))]).toEqual(Array(2).fill("false,false,true"));
  expect([judged(0, good(1, 99)), judged(0, bad), judged(1, good(1), bad)]).toEqual(["true,,", "true,,", "false,,"]);
});
