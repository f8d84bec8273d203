import { cpSync, mkdirSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { constants, deflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError } from "../../src/input-error.js";
import { decodeBlock, encodeBlock, packRecord, preamble, PREAMBLE_BYTES } from "../../src/recording/segments-format.js";
import { listSegments, readSegment } from "../../src/recording/segments-reader.js";
import { scratchFolder } from "../support/scratch.js";
import { NOON, readAll, recorder } from "../support/segments.js";

/** One closed segment of four blocks, each of three records, and where its label, opening and blocks end. */
async function written() {
  const dataDir = scratchFolder();
  const { writer, tick } = recorder(dataDir);
  for (let at = 0; at < 12; at++) {
    tick(NOON + 50 * at);
    if (at % 3 === 2) await writer.flush();
  }
  await writer.close();
  const { segments, records } = await readAll(dataDir);
  const { path } = segments[0];
  const bytes = readFileSync(path);
  const ends = [];
  for (let at = PREAMBLE_BYTES; at < bytes.length; at = ends.at(-1)) ends.push(decodeBlock(bytes, at).end);
  expect([records.length, ends.length]).toEqual([12, 7]);
  const before = (place) => records.slice(0, 3 * ends.slice(2).filter((end) => end <= place).length);
  return { dataDir, path, bytes, ends, records, before };
}

test("a segment cut at any byte gives every whole block, and no warning", async () => {
  const { dataDir, path, bytes, before } = await written();
  for (let length = bytes.length - 1; length >= 0; length--) {
    truncateSync(path, length);
    const { records, warnings, segments } = await readAll(dataDir);
    expect({ records, warnings }, `${length} bytes`).toEqual({ records: before(length), warnings: [] });
    if (records.length > 0) expect(segments[0]).toMatchObject({ lastWallMs: NOON + 50 * (records.length - 1) });
  }
});

test("zeros that a power cut leaves in place of the last writes are a torn tail too", async () => {
  const { dataDir, path, bytes, before } = await written();
  for (let length = 0; length < bytes.length; length += 5) {
    writeFileSync(path, Buffer.concat([bytes.subarray(0, length)], 4096));
    const { records, warnings } = await readAll(dataDir);
    expect({ records, warnings }, `${length} bytes`).toEqual({ records: before(length), warnings: [] });
  }
});

test("a bit flipped in any byte of the content is named, and the blocks before it are kept", async () => {
  const { dataDir, path, bytes, ends, before } = await written();
  const bits = fc.sample(fc.nat(7), ends.at(-2));
  for (const [at, bit] of bits.entries()) {
    writeFileSync(
      path,
      bytes.map((byte, place) => (place === at ? byte ^ (1 << bit) : byte)),
    );
    const { records, warnings } = await readAll(dataDir);
    expect({ records, warnings }, `byte ${at}`).toEqual({
      records: before(at),
      warnings: [expect.stringContaining(path)],
    });
  }
});

test("a block that has gone from the middle is noticed", async () => {
  const { dataDir, path, bytes, ends, before } = await written();
  writeFileSync(path, Buffer.concat([bytes.subarray(0, ends[2]), bytes.subarray(ends[3])]));
  expect(await readAll(dataDir)).toMatchObject({
    records: before(ends[2]),
    warnings: [`${path}: the rest of the segment is skipped: the block at byte ${ends[2]} fails its checksum.`],
  });
});

test("a damaged segment is skipped, its neighbours are read, and the gap shows", async () => {
  const dataDir = scratchFolder();
  const { writer, tick } = recorder(dataDir, { settings: { segmentS: 1 } });
  for (let second = 0; second < 4; second++) tick(NOON + 1000 * second);
  await writer.close();
  const { path } = (await listSegments(dataDir)).segments[1];
  writeFileSync(path, "not a recording at all");
  expect(await readAll(dataDir)).toMatchObject({
    records: ["record 0", "record 2", "record 3"],
    segments: [{ continues: false }, { continues: false }, { continues: true }],
    warnings: [`${path}: the segment is skipped: it does not start as a recording does.`],
  });
});

test("a newer format is refused by name", async () => {
  const { dataDir, path } = await written();
  writeFileSync(path, Buffer.concat([preamble(2), Buffer.from("whatever follows")]));
  for (const read of [() => listSegments(dataDir), () => readSegment({ path })]) {
    await expect(read()).rejects.toThrow(InputError);
    await expect(read()).rejects.toThrow(`${path}: this recording has format 2, and this release reads up to 1.`);
  }
});

const deflated = (bytes) => deflateRawSync(bytes, { finishFlush: constants.Z_SYNC_FLUSH });

test.each([
  ["inflates to 20 MB", () => deflated(packRecord(Buffer.alloc(20e6)))],
  ["holds a million empty records", () => deflated(Buffer.alloc(1e6))],
  ["gives a record an absurd length", () => deflated(Buffer.from([0xff, 0xff, 0xff, 0xff, 0xff, 1]))],
  ["ends within a record", () => deflated(Buffer.from([9, 1, 2]))],
  ["is not deflated", () => Buffer.from([0xff, 0xff, 0xff])],
])("a block with a good checksum that %s is refused", async (_, payload) => {
  const { dataDir, path, bytes, ends, before } = await written();
  for (const at of [ends[0], ends[2]]) {
    writeFileSync(path, Buffer.concat([bytes.subarray(0, at), encodeBlock(payload(), 0, at)]));
    expect(await readAll(dataDir)).toMatchObject({
      records: before(at),
      warnings: [expect.stringContaining(`the block at byte ${at} does not unpack`)],
    });
  }
});

test("a file far larger than any segment is not read", async () => {
  const { dataDir, path } = await written();
  truncateSync(path, 3e9);
  expect((await readAll(dataDir)).warnings).toEqual([expect.stringContaining("it has 3000000000 bytes")]);
});

test("stray files are ignored, and a folder without recordings has none", async () => {
  const { dataDir, path, records } = await written();
  cpSync(path, `${path}.bak`);
  writeFileSync(join(dirname(path), ".DS_Store"), "x");
  writeFileSync(join(dataDir, "recordings", "control"), "x");
  mkdirSync(path.replace("000000001", "000000002"));
  expect(await readAll(dataDir)).toMatchObject({ records, warnings: [] });
  expect(await listSegments(scratchFolder())).toEqual({ segments: [], warnings: [] });
});

test("a segment that the budget removes after it was listed is named", async () => {
  const { path } = await written();
  rmSync(path);
  expect((await readSegment({ path })).damage).toBe(`${path}: the segment is skipped: it has been removed.`);
});
