import type { JSX } from "preact";
import type { SafetyUnit } from "../messages/payloads.js";
import { DASHES, toneAt, type Mark } from "./figures.js";
import type { Shown } from "./picture.js";
import "./load-bar.css";

const FULL_SCALE = 1.05;

type Levels = SafetyUnit["levels"];

/** A part that trips nothing has no levels, and is held against the rule's permissible load alone. */
export function loadMarks(levels: Levels | null | undefined): Mark[] {
  if (!levels) return [{ name: "Permissible", at: 1, tone: "alarm" }];
  return [
    { name: "Warn", at: levels.warn, tone: "caution" },
    { name: "Reduce", at: levels.reduce, tone: "warning" },
    { name: "Secure", at: levels.secure, tone: "alarm" },
    { name: "Release", at: levels.release, tone: "alarm" },
  ];
}

interface TrackProps {
  value: number | null;
  fullScale: number;
  marks: Mark[];
  /** Further values on the same scale, each drawn as a pointer with its own class. */
  pointers?: { kind: string; at: number | null }[];
}

/** A value against its marks. An unknown value leaves a dashed outline, which cannot be taken for zero. */
export function Track({ value, fullScale, marks, pointers = [] }: TrackProps): JSX.Element {
  const x = (at: number): string => `${(100 * Math.min(Math.max(at / fullScale, 0), 1)).toFixed(1)}%`;
  return (
    <div class={`load-track ${value === null ? "unknown" : ""}`} aria-hidden="true">
      {marks.map(({ name, at }) => (
        <i key={name} class="beyond" style={{ left: x(at) }} />
      ))}
      {value !== null && <i class={`filled ${toneAt(value, marks)}`} style={{ width: x(value) }} />}
      {marks.map(({ name, at }) => (
        <i key={name} class="level" style={{ left: x(at) }} />
      ))}
      {pointers.map(({ kind, at }) => at !== null && <i key={kind} class={kind} style={{ left: x(at) }} />)}
    </div>
  );
}

interface Props {
  /** 1 is the rule's permissible load. */
  utilisation: Shown;
  levels?: Levels | null;
  label: string;
  /** Leaves out the line that names the levels. */
  brief?: boolean;
}

export function LoadBar({ utilisation: { value, why }, levels, label, brief }: Props): JSX.Element {
  const marks = loadMarks(levels);
  const reached = marks.findLast(({ at }) => value !== null && value >= at);
  return (
    <div class={`load-bar ${toneAt(value, marks)}`} role="group" aria-label={label}>
      <span class="load-label">{label}</span>
      <span class="load-value">
        {value === null ? DASHES : Math.round(100 * value)} <small>{why ?? "%"}</small>
      </span>
      <Track value={value} fullScale={FULL_SCALE} marks={marks} />
      {!brief && (
        <span class="load-levels">
          {marks.map((mark) => (
            <span key={mark.name} class={mark === reached ? "reached" : ""}>
              {mark.name} {Math.round(100 * mark.at)}
            </span>
          ))}
        </span>
      )}
    </div>
  );
}
