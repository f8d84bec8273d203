import type { JSX } from "preact";
import { Figure } from "../figures.js";
import { shown, signal, type View } from "../picture.js";
import { isHeeled } from "./situation.js";

/** The needle stops here, so that it stays on its dial. */
const FULL_SCALE_DEG = 36;
const TICKS_DEG = [-30, -20, -10, 0, 10, 20, 30];

/** The ship from astern, at her static heel. The dot is the heel of the moment, roll included. */
export function Heel({ view }: { view: View }): JSX.Element {
  const heel = signal(view, "staticHeelDeg");
  const rollingDeg = signal(view, "heelDeg").value;
  const limit = shown(view.safety?.heelLimitDeg, "stale");
  const tone = isHeeled(view) ? "alarm" : "normal";
  const turned = (deg: number): string => `rotate(${Math.max(-FULL_SCALE_DEG, Math.min(FULL_SCALE_DEG, deg))})`;
  return (
    <section class={`card heel ${tone}`} aria-label="Heel">
      <svg viewBox="-36 -58 72 70" aria-hidden="true">
        <path class="scale" d="M-29.4-40.5A50 50 0 0 1 29.4-40.5M-34 2H34" />
        {TICKS_DEG.map((deg) => (
          <path key={deg} class="scale" d="M0-50v3" transform={turned(deg)} />
        ))}
        {limit.value !== null &&
          [-limit.value, limit.value].map((deg) => (
            <path key={deg} class="limit" d="M0-56v12" transform={turned(deg)} />
          ))}
        {heel.value !== null && (
          <g transform={turned(heel.value)}>
            <path class="needle" d="M0-6V-48" />
            <path class="section" d="M-17-7H17V3Q17 9 11 9H-11Q-17 9-17 3Z" />
          </g>
        )}
        {rollingDeg !== null && <circle cy="-53" r="2" transform={turned(rollingDeg)} />}
      </svg>
      <Figure label="Static heel" shown={heel} unit="°" digits={1} sided tone={tone} />
      <Figure label="Heel limit" shown={limit} unit="°" digits={1} />
    </section>
  );
}
