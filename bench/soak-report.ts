import { spawnSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { type Role, ROLES } from "../src/messages/topics.js";
import { CLI } from "./demo.js";
import type { Visits } from "./soak-crew.js";
import {
  type Injection,
  MAY_GROW,
  notTripped,
  PERMIT_DROP,
  type Sample,
  trend,
  type Trip,
  withoutCause,
} from "./soak-judge.js";

/** Ten minutes of an hour. */
const WARM_UP_SHARE = 1 / 6;
/** Over less than this after warm-up, a heap that is still settling cannot be told from a leak. */
const JUDGED_FROM_S = 600;

/** All that a soak has seen so far. */
export interface Logbook {
  units: string[];
  faults: Injection[];
  trips: (Trip & { load: string })[];
  samples: Record<Role, Sample[]>;
  /** When the last of the opening kills was over. */
  killsEndedS: number;
  visits: Visits;
  failures: string[];
}

export interface Finding {
  lines: string[];
  failures: string[];
}

const iso = (atMs: number): string => new Date(atMs).toISOString();

export function tripFinding({ units, faults, trips, visits }: Logbook): Finding {
  const uncaused = withoutCause(faults, trips);
  const missed = faults.flatMap((fault) => {
    const left = notTripped(fault, trips, units);
    return left.length > 0 ? [`${iso(fault.fromMs)} "${fault.name}" did not trip ${left.join(", ")}`] : [];
  });
  const drops = trips.filter(({ cause }) => cause === PERMIT_DROP).length;
  const due = faults.filter(({ mustTrip }) => mustTrip).length;
  const during = (atMs: number): string => faults.findLast(({ fromMs }) => fromMs <= atMs)?.name ?? "none";
  return {
    lines: [
      `  ${faults.length} faults of ${new Set(faults.map(({ name }) => name)).size} kinds; ${due} had to trip, and ${due - missed.length} did`,
      `  ${trips.length - drops} secures and releases, and ${drops} permits dropped at the plant; ${uncaused.length} without a cause (aim: 0)`,
      `  ${visits.served} visits of a display were served with history, and ${visits.failed} were not`,
    ],
    failures: [
      ...uncaused.map(
        ({ atMs, unit, cause, load }) =>
          `${iso(atMs)} trip without a cause: ${unit}, ${cause}; ${load}; the last fault: ${during(atMs)}`,
      ),
      ...missed,
      ...(visits.failed > visits.served ? ["Most visits of the display failed"] : []),
    ],
  };
}

export function resourceFinding({ samples, killsEndedS }: Logbook): Finding {
  const endS = samples.safety.at(-1)?.atS ?? 0;
  const warmS = Math.max(killsEndedS, WARM_UP_SHARE * endS);
  const warm = (role: Role): Sample[] => samples[role].filter(({ atS }) => atS >= warmS);
  if (warm("safety").length < 2) return { lines: ["  Memory and handles: no samples after warm-up"], failures: [] };
  const judged = endS - warmS >= JUDGED_FROM_S;
  const lines = [
    `  Medians of the first and the last fifth of the samples from ${warmS.toFixed(0)} s to ${endS.toFixed(0)} s`,
    `  A role fails if it restarts, or gains over ${100 * MAY_GROW.memoryShare}% of memory, ${MAY_GROW.descriptors} descriptors or ${MAY_GROW.threads} threads`,
  ];
  if (!judged) lines.push(`  Growth is NOT JUDGED: that takes ${JUDGED_FROM_S} s after warm-up`);
  const failures: string[] = [];
  for (const role of ROLES) {
    const found = trend(warm(role));
    lines.push(
      `  ${role.padEnd(8)} ${found.residentMB.map((level) => level.toFixed(1)).join(" to ")} MB, ` +
        `slope ${found.slopeMBPerHour.toFixed(1)} MB an hour; descriptors ${found.descriptors.join(" to ")} ` +
        `(range ${found.descriptorRange.join(" to ")}); threads ${found.threads.join(" to ")}`,
    );
    if (found.restarted) failures.push(`${role} ended and was started again`);
    if (judged) failures.push(...found.grown.map((what) => `${role}: its ${what} grew`));
  }
  return { lines, failures };
}

export function replayFinding(dataDir: string): Finding {
  const bytes = readdirSync(dataDir, { recursive: true, encoding: "utf8" })
    .map((name) => statSync(join(dataDir, name)))
    .reduce((total, entry) => total + (entry.isFile() ? entry.size : 0), 0);
  const lines = [`  The data folder holds ${(bytes / 1e6).toFixed(1)} MB`];
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, "replay", dataDir, "--json"], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  if (stdout.startsWith("{"))
    lines.push(`  Replay: ${JSON.stringify((JSON.parse(stdout) as { comparison: unknown }).comparison)}`);
  lines.push(...stderr.split("\n").flatMap((line) => (line ? [`  Replay: ${line}`] : [])));
  return { lines, failures: status === 0 ? [] : [`The replay ended with status ${status}`] };
}
