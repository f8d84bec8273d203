import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createShip } from "../simulators/ship.js";
import { VERSION } from "../src/files/package.js";
import { loadVessel } from "../src/files/vessel-file.js";
import { RECORDING_ROLES } from "../src/recording/segments-format.js";
import { listSegments } from "../src/recording/segments-reader.js";
import { toRecordedResolution } from "../src/recording/ticks-changes.js";
import { safetyView } from "../src/recording/ticks-decisions.js";
import { Recorder } from "../src/recording/ticks.js";
import { replayRecorded } from "../src/replay/recorded-result.js";
import { openRecorded } from "../src/replay/recorded.js";
import { openDevices } from "../src/roles/devices.js";
import { ROLE_NODE_FLAGS } from "../src/roles/supervisor.js";
import { createSafety, stepSafety } from "../src/safety/system.js";
import { startDemo } from "./demo.js";
import { percentile, whole } from "./figures.js";

const TICKS = 20_000;
const SETTLE_S = 15;
const SAILING_S = Number(process.env.SAILING_S ?? 120);
const DAY_S = 86_400;

const spread = (tookMs: number[]): string =>
  `median ${percentile(tookMs, 0.5).toFixed(4)} ms, p99 ${percentile(tookMs, 0.99).toFixed(4)} ms`;

/** The safety tick through a squall and its trip, with a segment every minute. */
export async function timeRecording(dataDir: string): Promise<string[]> {
  const { vessel, text, hash } = loadVessel("rotor-bulker");
  vessel.recording.segmentS = 60;
  const ship = createShip(vessel, { scenario: "squall", running: true });
  let nowMs = 0;
  const devices = openDevices(vessel, "safety", ship.open, () => nowMs, toRecordedResolution);
  const safety = createSafety(vessel, {});
  const [bareMs, recordedMs, snapshotMs, waiting]: [number[], number[], number[], (() => void)[]] = [[], [], [], []];
  const launch = { vessel, vesselText: text, vesselHash: hash, version: VERSION, dataDir };
  const recorder = new Recorder(launch, "safety", { latches: {}, loadingCondition: null }, safetyView(safety), {
    later: (work) => waiting.push(work),
  });
  for (let tick = 0; tick < TICKS; tick++) {
    nowMs += vessel.settings.tickMs;
    ship.advance(vessel.settings.tickMs);
    const { frame } = devices;
    const startMs = performance.now();
    stepSafety(safety, { frame, requests: [], controlHeardMs: nowMs, wallMs: nowMs }, nowMs);
    bareMs.push(performance.now() - startMs);
    recorder.tick({ nowMs, wallMs: nowMs, frame, requests: [], heard: { controlHeardMs: nowMs } });
    recordedMs.push(performance.now() - startMs);
    devices.write(safety.outputs);
    for (const begin of waiting.splice(0)) {
      const beginMs = performance.now();
      begin();
      if (tick > 0) snapshotMs.push(performance.now() - beginMs);
      await recorder.flush();
    }
  }
  await recorder.close();
  const [median, longest] = [0.5, 1].map((share) => percentile(snapshotMs, share).toFixed(1));
  return [
    `Safety tick up to its outputs: ${spread(bareMs)}; with its record: ${spread(recordedMs)}`,
    `Snapshot, between two ticks: median ${median} ms, longest ${longest} ms of ${snapshotMs.length}`,
  ];
}

async function sizesOf(dataDir: string): Promise<number[]> {
  const { segments } = await listSegments(dataDir);
  const sum = (role: string): number =>
    segments.reduce((bytes, entry) => bytes + (entry.role === role ? statSync(entry.path).size : 0), 0);
  return RECORDING_ROLES.map(sum);
}

/** Growth while sailing. All that the settling time took is added for each segment, to cover header and snapshot. */
async function sail(): Promise<string[]> {
  const demo = await startDemo(["--scenario", "steady"]);
  try {
    await sleep(1000 * SETTLE_S);
    const before = await sizesOf(demo.dataDir);
    await sleep(1000 * SAILING_S);
    const after = await sizesOf(demo.dataDir);
    const startMs = performance.now();
    const recorded = await openRecorded(demo.dataDir);
    const { comparison, durationS } = await replayRecorded(recorded);
    const speed = (1000 * durationS) / (performance.now() - startMs);
    const segments = DAY_S / recorded.vessel.recording.segmentS;
    const dailyMB = before.map(
      (bytes, at) => ((((after[at] ?? NaN) - bytes) * DAY_S) / SAILING_S + segments * bytes) / 1e6,
    );
    const parts = RECORDING_ROLES.map((role, at) => `${role} ${dailyMB[at]?.toFixed(1)}`).join(", ");
    const total = dailyMB.reduce((sum, mb) => sum + mb).toFixed(1);
    return [
      `Recording of a steady demo, from ${SAILING_S} s: ${total} MB a day (${parts}; aim: under 100)`,
      `Its replay: ${whole(comparison.decisionsCompared)} decisions, ${comparison.differences} differ, ${whole(speed)} times real time`,
    ];
  } finally {
    await demo.stop();
  }
}

export async function benchRecording(): Promise<string[]> {
  const dataDir = mkdtempSync(join(tmpdir(), "reefline-bench-"));
  const call = `(await import(${JSON.stringify(import.meta.url)})).timeRecording(${JSON.stringify(dataDir)})`;
  const flags = [...ROLE_NODE_FLAGS, "--input-type=module", "-e", `console.log((await ${call}).join("\\n"))`];
  try {
    return [execFileSync(process.execPath, flags, { encoding: "utf8" }).trim(), ...(await sail())];
  } finally {
    rmSync(dataDir, { recursive: true, force: true });
  }
}
