import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteReader, ByteWriter } from "../../src/recording/ticks-bytes.js";
import { ChangeReader, ChangeWriter } from "../../src/recording/ticks-changes.js";
import { Recorder } from "../../src/recording/ticks.js";
import { recordedEvents } from "../../src/replay/recorded.js";
import { example } from "../support/sailing.js";
import { scratchFolder } from "../support/scratch.js";

const leaf = fc.oneof(
  fc.double(),
  fc.integer({ min: -50, max: 50 }).map((steps) => steps * 0.625),
  fc.constantFrom(null, true, "good", "ø", -Infinity),
);
const tree = fc.record({ a: leaf, b: fc.oneof(leaf, fc.array(leaf, { maxLength: 2 }), fc.record({ c: leaf })) });

test("any series of trees comes back from its changes without loss", () => {
  fc.assert(
    fc.property(fc.array(tree, { maxLength: 30 }), (trees) => {
      const out = new ByteWriter();
      const [writer, reader] = [new ChangeWriter(out), new ChangeReader()];
      for (const each of trees) {
        writer.write(each);
        expect(reader.read(new ByteReader(out.take()))).toEqual(each);
      }
    }),
  );
});

test("a tick that cannot be recorded is a fault of the link, and recording resumes with the events kept", async () => {
  const dataDir = scratchFolder();
  const core = { decisions: () => ({ outputs: [], states: {} }), state: () => ({}) };
  const launch = { vessel: example(), vesselHash: "", version: "", dataDir };
  const recorder = new Recorder(launch, "control", {}, core, { later: (work) => work() });
  const tick = (nowMs, wallMs = nowMs) =>
    recorder.tick({ nowMs, wallMs, frame: { samples: [], readBack: [] }, requests: [], heard: null });
  const event = { time: new Date(200).toISOString(), run: recorder.run, sequence: 1, type: "started" };
  tick(0);
  recorder.published(event);
  tick(200, 200.25);
  expect(recorder.health()["control-recording"]).toMatchObject({ up: false, errors: 1 });
  tick(6000);
  expect(recorder.health()["control-recording"].up).toBe(true);
  await recorder.close();
  const found = [];
  for await (const each of recordedEvents(dataDir, 0)) found.push(each.event);
  expect(found).toEqual([event]);
});
