import fc from "fast-check";
import { expect, test } from "vitest";
import { percentile } from "../../bench/figures.js";
import { LineDecoder } from "../../drivers/nmea0183/decoder.js";
import { openLogs } from "../../src/replay/logs/index.js";
import { MPS_PER_KNOT, signedDeg } from "../../src/signals/angles.js";
import { createBoard, disagreeing, stepBoard } from "../../src/signals/board.js";
import { emptyFrame } from "../../src/signals/frame.js";
import { stepTrueWind, trueWind } from "../../src/signals/true-wind.js";
import { ballot, stepBallot } from "../../src/signals/voting.js";
import { sensorsOf } from "../../src/vessel/wiring.js";
import { sharedFile } from "../support/requires.js";
import { example } from "../support/sailing.js";

const [SPEED, ANGLE] = ["wind-fore/apparentWindSpeedMps", "wind-fore/apparentWindAngleDeg"];
const good = (value) => ({ value, quality: "good" });

function bench(vessel = example()) {
  const [board, frame] = [createBoard(vessel, "safety"), emptyFrame(vessel, "safety")];
  const ids = sensorsOf(vessel, "safety").map(({ id }) => id);
  let nowMs = 0;
  /** Samples ten times a second. `values` may be a function of the count of samples. */
  function feed(values, seconds = 0.1) {
    for (let count = 0; count < Math.round(10 * seconds); count++) {
      nowMs += 100;
      for (const [id, value] of Object.entries(typeof values === "function" ? values(count) : values)) {
        frame.samples[ids.indexOf(id)] = { ...good(value), receivedMs: nowMs };
      }
      stepBoard(board, frame, nowMs, 100);
    }
    return board.readings;
  }
  return { board, feed };
}

function decoded(...lines) {
  const values = {};
  const decoder = new LineDecoder({ reading: (signal, value) => (values[signal] = value) });
  for (const line of lines) decoder.decode(line, 0, line.length);
  return values;
}

test("fault 9: angles either side of the bow, or of the stern, average as vectors", () => {
  const angles = ["$WIMWV,358.0,R,20.0,N,A*1F", "$WIMWV,002.0,R,20.0,N,A*13"].map(
    (line) => decoded(line).apparentWindAngleDeg,
  );
  const ahead = bench().feed((count) => ({ [SPEED]: 10, [ANGLE]: angles[count % 2] }), 20);
  expect(ahead.apparentWindMeanAngleDeg.value).toBeCloseTo(0, 6);
  const astern = bench().feed((count) => ({ [SPEED]: 10, [ANGLE]: count % 2 ? 178 : -178 }), 20);
  expect(Math.abs(astern.apparentWindMeanAngleDeg.value)).toBeCloseTo(180, 6);
});

test("the gust is the mean of 3 s, and the mean that of 10 minutes", () => {
  const { feed } = bench();
  const wobbling = (mps) => (count) => ({ [SPEED]: mps + (count % 2 ? 0.1 : -0.1) });
  feed(wobbling(10), 900);
  expect(feed(wobbling(16), 1).apparentWindGustMps.value).toBeCloseTo(12, 6);
  expect(feed(wobbling(16), 2).apparentWindGustMps.value).toBeCloseTo(16, 6);
  expect(feed(wobbling(16), 297).apparentWindMeanMps.value).toBeCloseTo(13, 1);
});

test("wind is frozen after 30 s unchanged, and not before; then nothing derived from it is known", () => {
  const { feed } = bench();
  expect(feed({ [SPEED]: 12, [ANGLE]: 40 }, 29.5).apparentWindSpeedMps.quality).toBe("good");
  const readings = feed({ [SPEED]: 12, [ANGLE]: 40 }, 1);
  for (const id of [SPEED, ANGLE, "apparentWindGustMps", "apparentWindMeanMps", "trueWindSpeedMps"]) {
    expect(readings[id]).toEqual({ value: NaN, quality: "frozen" });
  }
  expect(feed({ [SPEED]: 12.1, [ANGLE]: 40 }).apparentWindAngleDeg.value).toBeCloseTo(40);
});

test("one impossible jump is discarded, a real step passes on the next sample, and an impossible value is unknown", () => {
  const { feed } = bench();
  const seen = [10, 60, 10.5, 40, 41, 500].map((mps) => feed({ [SPEED]: mps }).apparentWindSpeedMps.value);
  expect(seen).toEqual([10, 10, 10.5, 10.5, 41, NaN]);
});

test("a mast that rolls in calm air reads no wind", () => {
  const rolling = (count) => ({ "navigation/heelDeg": 0.2 * count, [SPEED]: 1.047, [ANGLE]: 90 });
  expect(bench().feed(rolling, 3).apparentWindSpeedMps.value).toBeLessThan(0.001);
  const pitching = (count) => ({ "navigation/pitchDeg": 0.2 * count, [SPEED]: 1.047, [ANGLE]: 180 });
  expect(bench().feed(pitching, 3).apparentWindSpeedMps.value).toBeLessThan(0.001);
});

test("a lower anemometer is moved to the first one's height", () => {
  const vessel = example();
  vessel.devices[1].anemometer.heightM = 15;
  const readings = bench(vessel).feed({ "wind-aft/apparentWindSpeedMps": 20 });
  expect(readings.apparentWindSpeedMps.value).toBeCloseTo(22.038, 3);
});

test("two anemometers give the stronger wind, and disagree only when far apart for long", () => {
  const { board, feed } = bench();
  const apart = (mps) => (count) => ({
    [SPEED]: 10 + (count % 2) / 10,
    "wind-aft/apparentWindSpeedMps": mps + (count % 2) / 10,
  });
  expect(feed(apart(10.5), 60).apparentWindSpeedMps.value).toBe(10.6);
  feed(apart(18), 15);
  expect(disagreeing(board)).toEqual([]);
  feed(apart(18), 6);
  expect(disagreeing(board)).toEqual(["apparentWindSpeedMps"]);
});

test("of three sensors, one that lies cannot move the vote outside the other two", () => {
  const load = fc.double({ min: -500, max: 500, noNaN: true });
  fc.assert(
    fc.property(load, load, load, (a, b, liar) => {
      const vote = ballot("load", [good(a), good(liar), good(b)], { vote: "largest" });
      stepBallot(vote, 50);
      return vote.result.value >= Math.min(a, b) && vote.result.value <= Math.max(a, b);
    }),
  );
});

test("static heel ignores a roll", () => {
  const rolling = (count) => ({ "navigation/heelDeg": 5 + 15 * Math.sin((2 * Math.PI * count) / 140) });
  expect(Math.abs(bench().feed(rolling, 200).staticHeelDeg.value - 5)).toBeLessThan(2.2);
});

test("true wind agrees with the research ship's own within 0.05 kn and 0.05°, for 95% of samples", async (context) => {
  const names = ["ins_seapath_position", "wind_mast_port", "wind_mast_port_true"];
  const latest = {};
  const errors = { knots: [], deg: [] };
  const wind = trueWind();
  let seapathMs = -Infinity;
  for await (const batch of openLogs(names.map((name) => sharedFile(context, `data/ship/${name}.log`))).batches) {
    for (const { signal, value, message, file, timeMs } of batch) {
      if (["HDT", "VTG", "MWV"].includes(message)) latest[signal] = good(value);
      if (file === 0) seapathMs = timeMs;
      if (file !== 2 || !latest.speedOverGroundMps || timeMs - seapathMs > 1000) continue;
      stepTrueWind(wind, {
        apparentSpeed: latest.apparentWindSpeedMps,
        apparentAngle: latest.apparentWindAngleDeg,
        heading: latest.headingTrueDeg,
        course: latest.courseOverGroundDeg,
        groundSpeed: latest.speedOverGroundMps,
      });
      if (signal === "trueWindSpeedMps") errors.knots.push(Math.abs(wind.speed.value - value) / MPS_PER_KNOT);
      if (signal === "trueWindDirectionDeg") errors.deg.push(Math.abs(signedDeg(wind.direction.value - value)));
    }
  }
  console.log(
    errors.knots.length,
    "samples, 95% within",
    percentile(errors.knots, 0.95),
    "kn and",
    percentile(errors.deg, 0.95),
    "deg",
  );
  expect(errors.knots.length).toBeGreaterThan(1900);
  // The ship's own figures have one decimal, so 0.05 is their rounding.
  expect(percentile(errors.knots, 0.95)).toBeLessThan(0.0505);
  expect(percentile(errors.deg, 0.95)).toBeLessThan(0.0505);
});
