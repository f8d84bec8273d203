import type { ControlUnit, SafetyUnit } from "../../messages/payloads.js";
import type { UnitSummary } from "../../messages/vessel-summary.js";
import type { Mark, Tone } from "../figures.js";
import { capitalised } from "../orders.js";
import { shown, signal, type Shown, type View } from "../picture.js";

/** A limit nearer than this is worth a word in the headline. */
const NEAR_S = 90;

export interface Standing {
  text: string;
  tone: Tone;
}

const STATE_TONES: Record<SafetyUnit["state"], Tone> = {
  starting: "normal",
  armed: "normal",
  securing: "alarm",
  secured: "warning",
  released: "alarm",
  failed: "alarm",
};

export function words(id: string): string {
  return id.replaceAll("-", " ");
}

/** What `safety` says comes first. While it has nothing to say, the state is what `control` is doing. */
export function standingOf(safety: SafetyUnit | undefined, control: ControlUnit | undefined): Standing {
  if (!safety) return { text: "Unknown", tone: "caution" };
  if (safety.state !== "armed") return { text: capitalised(safety.state), tone: STATE_TONES[safety.state] };
  if (safety.action === "reduce") return { text: "Reducing", tone: "warning" };
  return { text: capitalised(control?.state ?? safety.state), tone: "normal" };
}

export function loadOf(safety: SafetyUnit | undefined): Shown {
  return shown(safety?.utilisation, safety ? "no reading" : "stale");
}

/** The first gust at which any unit must reduce, and the first at which any is secured, in m/s. */
export function windMarks({ safety }: View): Mark[] {
  const units = Object.values(safety?.units ?? {});
  if (units.length === 0) return [];
  const reduce: Mark = { name: "Reduce", at: Math.min(...units.map((unit) => unit.windLimitMps)), tone: "warning" };
  const secure: Mark = { name: "Secure", at: Math.min(...units.map((unit) => unit.secureWindMps)), tone: "alarm" };
  return reduce.at < secure.at ? [reduce, secure] : [secure];
}

export function isHeeled(view: View): boolean {
  return Math.abs(signal(view, "staticHeelDeg").value ?? 0) >= (view.safety?.heelLimitDeg ?? Infinity);
}

/** The sum over all units. One that is not known leaves the sum unknown. */
export function total({ control }: View, field: "thrustKN" | "netPowerKW"): Shown {
  if (!control) return shown(null, "stale");
  const sum = Object.values(control.units).reduce((sum, unit) => sum + (unit[field] ?? NaN), 0);
  return shown(Number.isNaN(sum) ? null : sum, "not known");
}

function monitoredVerdict(view: View): Standing {
  const loads = Object.values(view.structure?.parts ?? {}).map(({ utilisation }) => utilisation);
  if (loads.some((load) => load !== null && load >= 1)) return { text: "Structure overloaded", tone: "alarm" };
  if (isHeeled(view)) return { text: "Heel over the limit", tone: "alarm" };
  if (!view.structure || loads.includes(null)) return { text: "Load not known", tone: "caution" };
  if (signal(view, "staticHeelDeg").value === null) return { text: "Heel not known", tone: "caution" };
  return { text: "Within limits", tone: "normal" };
}

type Finding = [applies: (unit: SafetyUnit) => boolean, text: string, tone: Tone];

/** The gravest first. */
const FINDINGS: Finding[] = [
  [({ state }) => state === "failed", "failed to secure", "alarm"],
  [({ state }) => state === "released", "released", "alarm"],
  [({ state }) => state === "securing", "securing", "alarm"],
  [({ state, action }) => state === "armed" && action === "reduce", "reducing", "warning"],
  [({ state }) => state === "secured", "secured", "warning"],
  [({ state }) => state === "starting", "starting", "caution"],
  [({ utilisation }) => utilisation === null, "load not known", "caution"],
  [({ utilisation, levels }) => (utilisation ?? 0) >= levels.warn, "near the load limit", "caution"],
];

/** Whether the rig is safe, in a few words. "Within limits" is said only when wind and loads are known. */
export function verdictOf(units: UnitSummary[], view: View): Standing {
  const { safety, control } = view;
  if (!safety || units.some(({ id }) => !safety.units[id])) return { text: "State not known", tone: "alarm" };
  if (units.length === 0) return monitoredVerdict(view);
  for (const [applies, text, tone] of FINDINGS) {
    const found = units.filter(({ id }) => applies(safety.units[id] as SafetyUnit));
    if (found.length === 0) continue;
    const several = found.length === units.length ? "All units" : `${found.length} of ${units.length} units`;
    return { text: `${found.length === 1 ? found[0]?.name : several} ${text}`, tone };
  }
  const gustMps = signal(view, "apparentWindGustMps").value;
  if (isHeeled(view)) return { text: "Heel over the limit", tone: "alarm" };
  if (gustMps === null) return { text: "Wind not known", tone: "caution" };
  if (windMarks(view).some(({ at }) => gustMps >= at)) return { text: "Wind over the limit", tone: "warning" };
  if (signal(view, "staticHeelDeg").value === null) return { text: "Heel not known", tone: "caution" };
  if (!control) return { text: "Control not heard", tone: "caution" };
  if ((control.timeToLimitS ?? Infinity) <= NEAR_S) return { text: "Nearing the wind limit", tone: "caution" };
  if (Object.values(safety.units).some(({ overrides }) => overrides.length > 0))
    return { text: "A trip is overridden", tone: "caution" };
  return { text: "Within limits", tone: "normal" };
}

/** Control gives no time both when no limit is in sight and when it cannot tell, so the wind settles which. */
export function timeToLimit(view: View): { figure: string | null; note: string } {
  const { control } = view;
  if (!control || !view.safety) return { figure: null, note: "stale" };
  const timeS = control.timeToLimitS;
  if (timeS === 0) return { figure: "0", note: "reached" };
  if (timeS !== null && timeS < 100) return { figure: String(Math.max(5, 5 * Math.round(timeS / 5))), note: "s" };
  if (timeS !== null) return { figure: String(Math.round(timeS / 60)), note: "min" };
  const sailing = Object.values(control.units).some(({ state }) => state === "running" || state === "standby");
  if (!sailing) return { figure: "", note: "not sailing" };
  if (signal(view, "apparentWindGustMps").value === null) return { figure: null, note: "no wind reading" };
  return { figure: "", note: "none in sight" };
}
