import { percentile } from "./figures.js";

/** A trip may follow the end of its fault by this much: a gust is a mean over 3 s. */
export const GRACE_MS = 3000;
/** The cause of a trip that was seen as a relay opening at the simulator. */
export const PERMIT_DROP = "permit dropped";
/** The most that a role's level may rise from the first window to the last. */
export const MAY_GROW = { memoryShare: 0.1, descriptors: 3, threads: 0 };
/** Each of the two windows, as a share of the samples after warm-up. */
const WINDOW_SHARE = 0.2;

export interface Expectation {
  name: string;
  /** The causes of a secure or a release that it may give. */
  causes: string[];
  mustTrip: boolean;
  /** The only unit that it strikes. */
  unit?: string;
  /** The one of its causes that has to be seen. */
  needs?: string;
  /** The relay cannot open. */
  permitHolds?: boolean;
}

export interface Injection extends Expectation {
  fromMs: number;
  untilMs: number;
}

export interface Trip {
  atMs: number;
  unit: string;
  cause: string;
}

export function explains(fault: Injection, { atMs, unit, cause }: Trip): boolean {
  if (atMs < fault.fromMs || atMs > fault.untilMs + GRACE_MS || (fault.unit ?? unit) !== unit) return false;
  return cause === PERMIT_DROP ? fault.causes.length > 0 : fault.causes.includes(cause);
}

/** A dropped permit also needs safety to have named a cause for that unit and fault. */
export function withoutCause<T extends Trip>(faults: Injection[], trips: T[]): T[] {
  const named = (fault: Injection, unit: string): boolean =>
    trips.some((trip) => trip.unit === unit && trip.cause !== PERMIT_DROP && explains(fault, trip));
  return trips.filter((trip) => !faults.some((fault) => explains(fault, trip) && named(fault, trip.unit)));
}

/** The units that a fault had to trip, and did not: both by safety's word and at the relay. */
export function notTripped(fault: Injection, trips: Trip[], units: string[]): string[] {
  if (!fault.mustTrip) return [];
  return (fault.unit ? [fault.unit] : units).filter((unit) => {
    const seen = trips.filter((trip) => trip.unit === unit && explains(fault, trip)).map(({ cause }) => cause);
    const named = (fault.needs ? [fault.needs] : fault.causes).some((cause) => seen.includes(cause));
    return !named || !(fault.permitHolds || seen.includes(PERMIT_DROP));
  });
}

export interface Sample {
  atS: number;
  pid: number;
  residentMB: number;
  descriptors: number;
  threads: number;
}

type Measure = "residentMB" | "descriptors" | "threads";

export interface Trend extends Record<Measure, [first: number, last: number]> {
  slopeMBPerHour: number;
  descriptorRange: [number, number];
  /** What rose by more than it may. */
  grown: string[];
  restarted: boolean;
}

/** By least squares. */
function slopeMBPerHour(samples: Sample[]): number {
  const sum = (term: (sample: Sample) => number): number => samples.reduce((total, one) => total + term(one), 0);
  const meanS = sum(({ atS }) => atS) / samples.length;
  return (3600 * sum(({ atS, residentMB }) => (atS - meanS) * residentMB)) / sum(({ atS }) => (atS - meanS) ** 2);
}

/** Of one role's samples after warm-up. */
export function trend(samples: Sample[]): Trend {
  const count = Math.ceil(WINDOW_SHARE * samples.length);
  const levels = (measure: Measure): [number, number] => {
    const values = samples.map((sample) => sample[measure]);
    return [percentile(values.slice(0, count), 0.5), percentile(values.slice(-count), 0.5)];
  };
  const [residentMB, descriptors, threads] = [levels("residentMB"), levels("descriptors"), levels("threads")];
  const grown: string[] = [];
  if (residentMB[1] > residentMB[0] * (1 + MAY_GROW.memoryShare)) grown.push("memory");
  if (descriptors[1] > descriptors[0] + MAY_GROW.descriptors) grown.push("descriptors");
  if (threads[1] > threads[0] + MAY_GROW.threads) grown.push("threads");
  const restarted = samples.some(({ pid }) => pid !== samples[0]?.pid);
  const open = samples.map((sample) => sample.descriptors);
  const descriptorRange: [number, number] = [percentile(open, 0), percentile(open, 1)];
  return {
    residentMB,
    descriptors,
    threads,
    slopeMBPerHour: slopeMBPerHour(samples),
    descriptorRange,
    grown,
    restarted,
  };
}
