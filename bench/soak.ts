import { appendFileSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "../simulators/random.js";
import { interrupted } from "../src/cli/interrupt.js";
import { messageOf } from "../src/input-error.js";
import { ROLES } from "../src/messages/topics.js";
import { type Demo, startDemo } from "./demo.js";
import { residentMB } from "./figures.js";
import { comeAndGo, type Crew, openCrew, RECOVER_WITHIN_S } from "./soak-crew.js";
import { type Fault, kill, KILLS, schedule } from "./soak-faults.js";
import { explains, GRACE_MS, PERMIT_DROP, type Trip } from "./soak-judge.js";
import { type Logbook, replayFinding, resourceFinding, tripFinding } from "./soak-report.js";

const SAMPLE_MS = 10_000;
const PERMIT_POLL_MS = 200;
/** An event and a latch this close in time are one trip. */
const SAME_TRIP_MS = 1000;

interface Plan {
  lengthS: number;
  /** The mean time from the start of one fault to the start of the next. */
  everyS: number;
  seed: number;
}

interface Soak {
  demo: Demo;
  book: Logbook;
  signal: AbortSignal;
  elapsedS(): number;
}

function setting(name: string, usual: number): number {
  const value = Number(process.env[name] || usual);
  if (Number.isFinite(value) && value >= 0) return value;
  console.error(`${name} must be a number, 0 or more, and not "${process.env[name]}".`);
  process.exit(2);
}

const machineLoad = (): string => `load average ${loadavg()[0]?.toFixed(1)}`;
const say = (soak: Soak, text: string): void =>
  console.error(`${new Date().toISOString()} ${soak.elapsedS().toFixed(0).padStart(5)} s  ${text}`);

function note(soak: Soak, trip: Trip): void {
  const { book, signal } = soak;
  const same = ({ unit, cause, atMs }: Trip): boolean =>
    unit === trip.unit && cause === trip.cause && Math.abs(atMs - trip.atMs) < SAME_TRIP_MS;
  if (signal.aborted || book.trips.some(same)) return;
  book.trips.push({ ...trip, load: machineLoad() });
  if (!book.faults.some((fault) => explains(fault, trip)))
    say(soak, `TRIP WITHOUT A CAUSE: ${trip.unit}, ${trip.cause}; ${machineLoad()}`);
}

async function watchPermits(soak: Soak): Promise<void> {
  const permitted = new Map<string, boolean>();
  for (;;) {
    for (const [unit, { permit }] of Object.entries((await soak.demo.plant()).units)) {
      if (permitted.get(unit) && !permit) note(soak, { atMs: Date.now(), unit, cause: PERMIT_DROP });
      permitted.set(unit, permit);
    }
    await sleep(PERMIT_POLL_MS, undefined, { signal: soak.signal });
  }
}

function sample({ demo, book, elapsedS }: Soak, csv: string): void {
  const { pids } = demo.run;
  for (const role of ROLES) {
    const pid = pids[role];
    const count = (folder: string): number => readdirSync(`/proc/${pid}/${folder}`).length;
    let taken;
    try {
      taken = { atS: elapsedS(), pid, residentMB: residentMB(pid), descriptors: count("fd"), threads: count("task") };
    } catch {
      // It is between two lives, which its next sample shows.
      continue;
    }
    if (Number.isNaN(taken.residentMB)) continue;
    book.samples[role].push(taken);
    const row = [taken.atS.toFixed(0), role, pid, taken.residentMB.toFixed(2), taken.descriptors, taken.threads];
    appendFileSync(csv, `${row.join()},${loadavg()[0]}\n`);
  }
}

async function keepSailing(soak: Soak, crew: Crew): Promise<void> {
  const obstacle = await crew.sail(soak.signal);
  if (obstacle) throw new Error(`The crew could not get the ship sailing in ${RECOVER_WITHIN_S} s: ${obstacle}`);
}

async function inject(soak: Soak, crew: Crew, fault: Fault): Promise<void> {
  const { demo, book, signal } = soak;
  // It owes a trip only once it has run its course: an interruption may cut it short.
  const injection = { ...fault, mustTrip: false, fromMs: Date.now(), untilMs: Infinity };
  book.faults.push(injection);
  const end = await fault.begin(demo, crew);
  try {
    await sleep(1000 * fault.holdS, undefined, { signal });
  } finally {
    await end();
  }
  injection.untilMs = Date.now();
  await sleep(GRACE_MS, undefined, { signal });
  injection.mustTrip = fault.mustTrip;
  await keepSailing(soak, crew);
  const causes = new Set(book.trips.filter(({ atMs }) => atMs >= injection.fromMs).map(({ cause }) => cause));
  const memory = ROLES.map((role) => book.samples[role].at(-1)?.residentMB.toFixed(0)).join("/");
  say(soak, `${fault.name}: ${[...causes].join(", ") || "no trip"}; sailing; ${memory} MB; ${machineLoad()}`);
}

async function voyage(soak: Soak, crew: Crew, plan: Plan, csv: string): Promise<void> {
  const random = new Random(plan.seed);
  const faults = schedule(new Random(plan.seed));
  writeFileSync(csv, "timeS,role,pid,residentMB,descriptors,threads,loadAverage\n");
  sample(soak, csv);
  const sampler = setInterval(() => sample(soak, csv), SAMPLE_MS);
  try {
    await keepSailing(soak, crew);
    for (const fault of KILLS) await inject(soak, crew, fault);
    soak.book.killsEndedS = soak.elapsedS();
    for (let dueS = soak.elapsedS(); soak.elapsedS() < plan.lengthS;) {
      await keepSailing(soak, crew);
      if (soak.elapsedS() < dueS) await sleep(1000, undefined, { signal: soak.signal });
      else {
        dueS = soak.elapsedS() + plan.everyS * (0.75 + random.uniform() / 2);
        await inject(soak, crew, faults.next().value);
      }
    }
  } finally {
    clearInterval(sampler);
  }
  await inject(soak, crew, kill("safety"));
}

/** Sails until the plan is done, something goes wrong or the user interrupts, and gives the seconds that it took. */
async function run(demo: Demo, book: Logbook, plan: Plan, csv: string, interruption: Promise<void>): Promise<number> {
  const ending = new AbortController();
  const startMs = performance.now();
  const soak = { demo, book, signal: ending.signal, elapsedS: () => (performance.now() - startMs) / 1000 };
  const fail = (thrown: unknown): void => {
    if (!ending.signal.aborted) book.failures.push(`The run broke off: ${messageOf(thrown)}`);
    ending.abort();
  };
  void interruption.then(() => ending.abort());
  book.units = Object.keys((await demo.plant()).units);
  const crew = await openCrew(demo, (trip) => note(soak, trip));
  void watchPermits(soak).catch(fail);
  void comeAndGo(demo.run, new Random(plan.seed + 1), book.visits, ending.signal);
  await voyage(soak, crew, plan, csv).catch(fail);
  ending.abort();
  await crew.close();
  return soak.elapsedS();
}

/** A long live run with injected faults: memory and handles must stay flat, and every trip must have its cause. */
export async function benchSoak(): Promise<string[]> {
  const plan = {
    lengthS: setting("REEFLINE_BENCH_S", 3600),
    everyS: setting("REEFLINE_BENCH_FAULT_S", 60),
    seed: setting("REEFLINE_BENCH_SEED", 1),
  };
  const folder = mkdtempSync(join(tmpdir(), "reefline-soak-"));
  const dataDir = join(folder, "data");
  const samples = { safety: [], control: [], monitor: [], hub: [], logger: [], flows: [] };
  const visits = { served: 0, failed: 0 };
  const book: Logbook = { units: [], faults: [], trips: [], samples, killsEndedS: Infinity, visits, failures: [] };
  console.error(`Soaking for ${plan.lengthS} s in ${folder}. Memory is given as ${ROLES.join("/")}.`);
  const interruption = interrupted();
  const demo = await startDemo(["--scenario", "steady", "--data", dataDir]);
  for (const stream of [demo.child.stdout, demo.child.stderr])
    stream?.on("data", (text: Buffer) => appendFileSync(join(folder, "demo.log"), text));
  const ranS = await run(demo, book, plan, join(folder, "samples.csv"), interruption).finally(() => demo.stop());

  const findings = [tripFinding(book), resourceFinding(book), replayFinding(dataDir)];
  const failures = [...book.failures, ...findings.flatMap((finding) => finding.failures)];
  const keep = failures.length > 0 || Boolean(process.env.REEFLINE_BENCH_KEEP);
  if (failures.length > 0) process.exitCode = 1;
  if (!keep) rmSync(folder, { recursive: true, force: true });
  return [
    `Soak of rotor-bulker, live, seed ${plan.seed}: ${ranS.toFixed(0)} s run, ${plan.lengthS} s planned`,
    ...findings.flatMap(({ lines }) => lines),
    ...(failures.length > 0 ? failures.map((failure) => `  FAILED: ${failure}`) : ["  Nothing failed"]),
    ...(keep ? [`  The data, samples.csv and demo.log are in ${folder}`] : []),
  ];
}
