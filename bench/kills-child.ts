import { writeSync } from "node:fs";
import { type Disk, realDisk } from "../src/recording/segments-disk.js";
import { openSegments } from "../src/recording/segments-writer.js";
import { everyMs } from "../src/roles/pace.js";
import { recordingSchema } from "../src/vessel/recording-schema.js";

export interface Task {
  writes: "recording" | "history";
  dataDir: string;
  run: string;
  tickMs: number;
  segmentS: number;
}

/** What the process that is to be killed has done so far. It says so at once, a line at a time. */
export type Progress = { opening: true } | { tickWallMs: number } | { path: string; syncedBytes: number };

type Write = (wallMs: number) => void;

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

function openRecording({ dataDir, run, segmentS }: Task): Write {
  say({ opening: true });
  const writer = openSegments({
    dataDir,
    role: "safety",
    run,
    disk,
    settings: { ...recordingSchema.parse({}), segmentS },
    header: () => ({ json: { run }, snapshot: Buffer.from(run) }),
  });
  return (wallMs) => {
    if (writer.due(wallMs)) writer.begin(wallMs);
    writer.append(Buffer.from(String(wallMs)), wallMs);
  };
}

async function openHistory({ dataDir, run }: Task): Promise<Write> {
  const { openSqliteStore } = await import("../src/history/sqlite-store.js");
  say({ opening: true });
  const store = openSqliteStore(dataDir);
  let sequence = 0;
  return (wallMs) => {
    const event = { time: new Date(wallMs).toISOString(), run, sequence: ++sequence, type: "tick" };
    const second = Math.floor(wallMs / 1000);
    store.append({
      events: [{ role: "safety", event }],
      alarms: [],
      seconds: [{ role: "safety", name: "heelDeg", second, last: sequence, low: 0, high: sequence, quality: "good" }],
    });
  };
}

const task = JSON.parse(process.argv[2] ?? "") as Task;
const write = task.writes === "recording" ? openRecording(task) : await openHistory(task);
everyMs(task.tickMs, () => {
  const wallMs = Date.now();
  say({ tickWallMs: wallMs });
  write(wallMs);
});
