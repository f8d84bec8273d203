import type { JSX } from "preact";
import type { Outcome } from "./orders.js";
import type { Shown } from "./picture.js";

export const DASHES = "– –";

export type Tone = "normal" | "caution" | "warning" | "alarm";

/** Hours, minutes and seconds of an ISO 8601 time. */
export function clockTime(time: string): string {
  return time.slice(11, 19);
}

interface FigureProps {
  label: string;
  shown: Shown;
  unit: string;
  digits?: number;
  /** Names the side, as PORT or STBD, in place of a sign. */
  sided?: boolean;
  large?: boolean;
  tone?: Tone;
}

/** A labelled number, or dashes and the reason. */
export function Figure({ label, shown, unit, digits = 0, sided, large, tone = "normal" }: FigureProps): JSX.Element {
  const rounded = shown.value === null ? null : Number(shown.value.toFixed(digits));
  const side = sided && rounded ? (rounded < 0 ? " PORT" : " STBD") : "";
  return (
    <div class={`figure ${tone} ${large ? "large" : ""}`} role="group" aria-label={label}>
      <div class="label">{label}</div>
      <span class="number">{rounded === null ? DASHES : (sided ? Math.abs(rounded) : rounded).toFixed(digits)}</span>
      {rounded === null ? <span class="why">{shown.why}</span> : <span class="unit">{unit + side}</span>}
    </div>
  );
}

export interface Mark {
  name: string;
  at: number;
  tone: Tone;
}

/** The tone of the highest mark that the value has reached. Marks ascend. */
export function toneAt(value: number | null, marks: Mark[]): Tone {
  return marks.findLast(({ at }) => value !== null && value >= at)?.tone ?? "normal";
}

export function Answer({ outcome }: { outcome: Outcome | null }): JSX.Element {
  return (
    <p class={`answer ${outcome?.kind ?? ""}`} role="status">
      {outcome?.text}
    </p>
  );
}
