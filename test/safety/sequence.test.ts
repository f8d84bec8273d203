import { expect, test } from "vitest";
import { DONE, flatAndInLine } from "../../src/safety/feedback.js";
import { profileOf, PROFILES } from "../../src/safety/profiles.js";
import { stepSequence } from "../../src/safety/sequence.js";
import { healthy } from "../support/safety-bench.js";

/** Each call is one second, and gives the progress, the step and the seconds waited in it. */
function securing(unit) {
  const sequence = { step: 0, waitedMs: 0 };
  return (stepsDone, changes = {}) => {
    const progress = stepSequence(sequence, profileOf(unit), healthy({ stepsDone, ...changes }), 1000);
    return `${progress} ${sequence.step} ${sequence.waitedMs / 1000}`;
  };
}
const blind = { windAngleKnown: false };

test("each rig type has its steps, with their limits and outputs", () => {
  const stepText = ({ id, limitS, output, withoutDirection, afterRelease }) =>
    [id, limitS, output, withoutDirection, afterRelease].filter((fact) => fact !== undefined).join(" ");
  const steps = (unit) => profileOf(unit).steps.map(stepText).join(", ");
  const furl = "furl 120 furl true";
  expect(Object.fromEntries(Object.keys(PROFILES).map((rig) => [rig, steps({ rig })]))).toEqual({
    "rotor-sail": "brake 60",
    "rigid-wing": "feather 45 release",
    "suction-wing": "stop-fan 30, feather 45 release",
    "soft-wing": `feather 45 release, ${furl}`,
    balestron: `feather 45 release, ${furl}`,
    "modern-rig": `ease 30 skip, ${furl}`,
    "traditional-rig": `ease 30 skip, ${furl}`,
    "free-standing-rig": `ease 30 skip, ${furl}`,
    "modern-square-rig": `brace 60 release, ${furl}`,
    kite: "zenith 30, winch-in 400 furl, dock 90 furl",
  });
  expect(steps({ rig: "rotor-sail", tilt: {}, stepLimitsS: { brake: 5 } })).toBe("brake 5, tilt 300 mayTilt");
  expect(steps({ rig: "rotor-sail", tilt: undefined })).toBe("brake 60");
  for (const rig of Object.keys(PROFILES)) {
    const { reduce, release, steps } = profileOf({ rig, tilt: {} });
    for (const words of [reduce, release, ...steps.map(({ name }) => name)]) expect(words, rig).toMatch(/^[A-Z]/);
  }
});

test("only feedback ends a step, each has its own time, and the last starts again when it comes undone", () => {
  const step = securing({ rig: "kite", stepLimitsS: { dock: 2 } });
  expect(step([false, false, false])).toBe("moving 0 1");
  expect(step([undefined, true, false], blind)).toBe("moving 0 2");
  expect(step([true, false, false])).toBe("moving 1 1");
  expect(step([false, true, false])).toBe("moving 2 1");
  expect(step([false, false, false], { interlock: "deck" })).toBe("stuck 2 2");
  expect(step([false, false, true])).toBe("done 3 0");
  expect(step([false, false, undefined], blind)).toBe("done 3 0");
  expect(step([false, false, false])).toBe("moving 2 1");
  expect(securing({ rig: "kite" })([false, false, true])).toBe("done 3 0");
});

test("without a wind direction sheets are passed over, and a wing is blind even once feathered", () => {
  expect(securing({ rig: "modern-rig" })([false, false])).toBe("moving 0 1");
  expect(securing({ rig: "modern-rig" })([undefined, false], blind)).toBe("moving 1 1");
  const step = securing({ rig: "rigid-wing" });
  expect([step([true]), step([undefined]), step([undefined], blind)]).toEqual(["done 1 0", "done 1 0", "blind 0 0"]);
});

test("an interlock holds the tilt, and the unit then rests on the step before", () => {
  const step = securing({ rig: "rigid-wing", tilt: {} });
  const locked = { interlock: "wind" };
  expect(step([true, false])).toBe("moving 1 1");
  expect(step([false, false])).toBe("moving 1 2");
  expect(step([undefined, false], locked)).toBe("held 1 2");
  expect(step([false, false], locked)).toBe("moving 0 1");
  expect(step([true, false], locked)).toBe("held 1 0");
  expect(step([undefined, false], { ...locked, ...blind })).toBe("blind 0 0");
});

test("a step is done, undecided or undone by its own sensor, and unknown is never done", () => {
  const position = { settingPercent: 0, angleDeg: 0, windAngleDeg: 0, tiltDeg: 0, tetherM: 0 };
  for (const [done, sensor, ...values] of [
    [DONE.brake, "settingPercent", 2.9, 3, 6],
    [DONE["stop-fan"], "settingPercent", 2.9, 5.9, 6],
    [DONE.furl, "settingPercent", 2.9, 5.9, 6],
    [DONE.feather, "angleDeg", -14, 15, 35],
    [DONE.brace, "windAngleDeg", 14, -34, -35],
    [DONE.ease, "angleDeg", -81, 20, 80],
    [DONE.ease, "windAngleDeg", 14, 20, 90],
    [DONE.tilt, "tiltDeg", 86, 85, 80],
    [DONE.zenith, "angleDeg", -9, 10, -20],
    [DONE.zenith, "settingPercent", 2, 4, 6],
    [DONE["winch-in"], "tetherM", 24, 25, 35],
    [DONE.dock, "tetherM", 0.9, 1, 2],
    [flatAndInLine, "settingPercent", 2, 4, 6],
    [flatAndInLine, "angleDeg", 14, 15, 35],
  ]) {
    const truths = [...values, NaN].map((value) => done({ ...position, [sensor]: value }));
    expect(truths, `${sensor} ${values}`).toEqual([true, undefined, false, undefined]);
  }
  expect(DONE.feather({ ...position, angleDeg: 175, windAngleDeg: -175 })).toBe(true);
  expect(DONE.feather({ ...position, angleDeg: 60, windAngleDeg: 60 })).toBe(true);
  expect(flatAndInLine({ ...position, settingPercent: NaN, angleDeg: 90 })).toBe(false);
});
