import { expect, test } from "vitest";
import { SentenceSurvey } from "../../src/commissioning/sentence-survey.js";
import { MAX_STREAMS, rateHz, Survey } from "../../src/commissioning/survey.js";
import { describeTalk } from "../../src/commissioning/talker-entry.js";
import { sentence } from "../support/sentences.js";

function surveyed(timedLines) {
  const survey = new Survey();
  const decoder = new SentenceSurvey(survey);
  for (const [atMs, line] of timedLines) {
    Object.assign(survey, { nowMs: atMs, bytes: survey.bytes + line.length });
    decoder.decode(line);
  }
  return survey;
}

const repeated = (line, periodMs, count) => Array.from({ length: count }, (_, at) => [100 + at * periodMs, line]);

test("each stream has its own rate, and a slow one gets time before it is stale", () => {
  const survey = surveyed([
    ...repeated(sentence("HEHDT,10,T"), 250, 40),
    ...repeated(sentence("IIVHW,,,,,5.0,N,,"), 2000, 5),
    [500, sentence("GPGSV,1,1,00")],
  ]);
  expect(survey.streams().map((stream) => rateHz(stream, 10_000))).toEqual([4, 0.5, NaN]);
  const { entry } = describeTalk({ line: { transport: "tcp" }, survey, faults: new Map(), listenedMs: 10_000 }, {});
  expect(entry.slice(-2).map((line) => line.trim())).toEqual([
    "- { measures: headingTrueDeg }",
    "- { measures: speedThroughWaterMps, staleMs: 6000 }",
  ]);
});

test("sentences that lost their checksum to noise do not make checksums optional", () => {
  const survey = surveyed([[0, sentence("HEHDT,10,T")], ...repeated("$HEHDT,99,T", 100, 3), [900, "$GPHDT,12,T"]]);
  expect(survey.streams()).toMatchObject([{ verified: true, count: 1 }]);
  expect(survey.damaged()).toBe(4);
});

test("a line that invents names is counted, not kept", () => {
  const survey = surveyed(Array.from({ length: MAX_STREAMS + 50 }, (_, at) => [at, sentence(`PX${1000 + at},1`)]));
  expect([survey.streams().length, survey.unlisted]).toEqual([MAX_STREAMS, 50]);
});
