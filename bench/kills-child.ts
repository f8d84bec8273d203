import { writeSync } from "node:fs";
import { openSqliteStore } from "../src/history/sqlite-store.js";
import { type Disk, realDisk } from "../src/recording/segments-disk.js";
import { openSegments } from "../src/recording/segments-writer.js";
import { everyMs } from "../src/roles/pace.js";
import { recordingSchema } from "../src/vessel/recording-schema.js";

/** What the process that is to be killed has done so far. It says so at once, a line at a time. */
export type Progress = { opening: true } | { tickWallMs: number } | { path: string; syncedBytes: number };

const [dataDir = "", run = "", segmentS = "", tickMs = ""] = process.argv.slice(2);
const say = (progress: Progress): void => void writeSync(1, `${JSON.stringify(progress)}\n`);

const disk: Disk = {
  ...realDisk,
  async create(path) {
    const file = await realDisk.create(path);
    let size = 0;
    say({ path, syncedBytes: 0 });
    return {
      close: () => file.close(),
      append: (bytes) => file.append(bytes).then(() => void (size += bytes.length)),
      sync: () => file.sync().then(() => say({ path, syncedBytes: size })),
    };
  },
};

say({ opening: true });
const store = openSqliteStore(dataDir);
const writer = openSegments({
  dataDir,
  role: "safety",
  run,
  disk,
  settings: { ...recordingSchema.parse({}), segmentS: Number(segmentS) },
  header: () => ({ json: { run }, snapshot: Buffer.from(run) }),
});

let sequence = 0;
everyMs(Number(tickMs), () => {
  const wallMs = Date.now();
  say({ tickWallMs: wallMs });
  if (writer.due(wallMs)) writer.begin(wallMs);
  writer.append(Buffer.from(String(wallMs)), wallMs);
  const event = { time: new Date(wallMs).toISOString(), run, sequence: ++sequence, type: "tick" };
  const second = Math.floor(wallMs / 1000);
  store.append({
    events: [{ role: "safety", event }],
    alarms: [],
    seconds: [{ role: "safety", name: "heelDeg", second, last: sequence, low: 0, high: sequence, quality: "good" }],
  });
});
