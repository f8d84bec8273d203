import type { Unit } from "../vessel/schema.js";
import { type Line, preconditions, type Response, signsOf } from "./line.js";
import { type Outcome, unobserved } from "./outcome.js";
import { figure, holds, ofPlant, shown, type Sign, type View } from "./signs.js";

/** All that a trial on a ship is given. It has no way to command. */
export interface Lookout {
  view(): View;
  /** Monotonic. */
  nowS(): number;
  /** Settles when there may be something new to see. */
  next(): Promise<void>;
}

/** Signals are published less often than states, so a response may be heard this long before its cause. */
const OVERTAKING_S = 1;

/** One line under way. */
export interface Watch {
  line: Line;
  /** Those that can be seen from here. */
  responses: Response[];
  before: View;
  beganS: number;
  signalS: number | undefined;
  seenS: (number | undefined)[];
}

const visible = (sign: Sign, view: View): boolean => view.plant !== undefined || !ofPlant(sign);

/** Why the line cannot begin: a sign that stands already, or is not known to be absent, could not be seen to come. */
export function obstacle(line: Line, units: readonly Unit[], view: View): string | undefined {
  const lacking = preconditions(line, units).find((sign) => !holds(sign, view));
  if (lacking) return `It needs ${lacking.words} (${shown(lacking, view)}).`;
  const standing = signsOf(line).find((sign) => visible(sign, view) && holds(sign, view) !== false);
  if (!standing) return undefined;
  return holds(standing, view) ? `Stood before the line began: ${standing.words}.` : `Not heard: ${standing.words}.`;
}

export function beginWatch(line: Line, lookout: Lookout): Watch {
  const before = lookout.view();
  const responses = line.responses.filter(({ sign }) => visible(sign, before));
  return { line, responses, before, beganS: lookout.nowS(), signalS: undefined, seenS: responses.map(() => undefined) };
}

export const awaitsSignal = ({ line, signalS }: Watch): boolean => line.signal !== undefined && signalS === undefined;

/** Notes what has come. True once all is seen, or a response is overdue. */
export function stepWatch(watch: Watch, view: View, nowS: number): boolean {
  const { line, responses, seenS } = watch;
  if (line.signal && awaitsSignal(watch) && holds(line.signal, view)) watch.signalS = nowS - (line.signal.lagS ?? 0);
  for (const [at, { sign }] of responses.entries()) if (seenS[at] === undefined && holds(sign, view)) seenS[at] = nowS;
  if (awaitsSignal(watch)) return false;
  const awaited = responses.filter((_, at) => seenS[at] === undefined);
  const sinceS = nowS - (watch.signalS ?? nowS);
  return awaited.length === 0 || awaited.some(({ withinS }) => withinS !== null && sinceS > withinS);
}

/** The inputs that have moved most, the trips and the alarms that have come, since the line began. */
function changes(before: View, now: View): string[] {
  const moved = Object.entries(now.values).flatMap(([id, { value, quality }]) => {
    const was = before.values[id];
    if (!was || !id.includes("/") || /^(utilisation|lifeUsed)\//.test(id)) return [];
    if (value === null || was.value === null)
      return was.quality === quality || value !== null ? [] : { text: `${id} ${quality}`, by: 2 };
    const by = Math.abs(value - was.value) / (Math.abs(value) + Math.abs(was.value) + 1);
    return by > 0.05 && Math.abs(value - was.value) >= 1
      ? { text: `${id} from ${figure(was.value)} to ${figure(value)}`, by }
      : [];
  });
  const trips = Object.entries(now.safety?.units ?? {}).flatMap(([id, { firstCause }]) =>
    firstCause && firstCause !== before.safety?.units[id]?.firstCause ? `${id} latched by ${firstCause}` : [],
  );
  const raised = (now.alarms ?? []).filter((id) => !before.alarms?.includes(id)).map((id) => `alarm ${id}`);
  const most = moved.sort((a, b) => b.by - a.by).map(({ text }) => text);
  return [...most.slice(0, 3), ...trips.slice(0, 4), ...raised.slice(0, 4)];
}

function faultsOf(watch: Watch, measured: Outcome["responses"], view: View, nowS: number): string[] {
  const { line, responses, signalS = nowS } = watch;
  if (line.signal && awaitsSignal(watch)) return [`Not seen: ${line.signal.words} (${shown(line.signal, view)}).`];
  const faults = responses.flatMap(({ sign, withinS }, at) => {
    const { seen, measuredS } = measured[at] as Outcome["responses"][number];
    const due = withinS !== null && nowS - signalS > withinS;
    if (!seen) return { due, text: `Not seen: ${sign.words} (${shown(sign, view)}).` };
    if (withinS === null || measuredS === null) return [];
    if ((watch.seenS[at] ?? 0) < signalS - OVERTAKING_S) return { due: true, text: `Before its cause: ${sign.words}.` };
    return measuredS > withinS ? { due: true, text: `Late: ${sign.words}, after ${measuredS} s.` } : [];
  });
  // What still had time when another response was overdue is not at fault.
  return faults.filter(({ due }) => due || !faults.some((other) => other.due)).map(({ text }) => text);
}

/** Ends the watch. Whatever has not been seen by now fails. */
export function judge(watch: Watch, lookout: Lookout): Outcome {
  const { line, signalS, seenS } = watch;
  const view = lookout.view();
  const responses = watch.responses.map(({ sign, withinS }, at) => {
    const afterS = (seenS[at] ?? NaN) - (signalS ?? NaN);
    const measuredS = Number.isNaN(afterS) ? null : Math.max(0, Number(afterS.toFixed(2)));
    return { words: sign.words, seen: seenS[at] !== undefined, measuredS, allowedS: withinS };
  });
  const signal = signalS === undefined ? null : (line.signal?.words ?? null);
  const seen = { ...unobserved("open", ""), signal, responses, time: new Date().toISOString() };
  const faults = faultsOf(watch, responses, view, lookout.nowS());
  if (faults.length === 0) return { ...seen, verdict: "pass" };
  const instead = `Seen instead: ${changes(watch.before, view).join("; ") || "no change"}.`;
  return { ...seen, verdict: "fail", reason: [...faults, instead].join(" ") };
}
