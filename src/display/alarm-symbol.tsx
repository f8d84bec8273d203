import type { JSX } from "preact";
import type { Alarm } from "../messages/payloads.js";

/** The outline tells the priority and the sign tells the state, so that colour is never the only cue. */
const OUTLINES: Record<Alarm["priority"], string> = {
  alarm: "M16 1L32 30H0Z",
  warning: "M16 2a14.5 14.5 0 1 0 0 29a14.5 14.5 0 1 0 0-29Z",
  caution: "M3 3H29V30H3Z",
};
const SPEAKER = "M-6-2H-4L-1-5V5L-4 2H-6Z";
const EXCLAMATION = "M0-7V2M0 4.5V7";
const TICK = "M-5 1L-1.5 4.5L5-4";
const SIGNS: Record<Alarm["state"], string> = {
  unacknowledged: `${SPEAKER}M3-4Q6 0 3 4`,
  silenced: `${SPEAKER}M2-2L7 3M7-2L2 3`,
  acknowledged: EXCLAMATION,
  active: EXCLAMATION,
  rectified: TICK,
  normal: TICK,
};

export function AlarmSymbol({ priority, state }: Pick<Alarm, "priority" | "state">): JSX.Element {
  return (
    <svg class={`symbol ${priority} is-${state}`} viewBox="0 0 32 32" role="img" aria-label={`${priority}, ${state}`}>
      <path class="outline" d={OUTLINES[priority]} />
      <path class="sign" d={SIGNS[state]} transform={`translate(16 ${priority === "alarm" ? 21 : 16.5})`} />
    </svg>
  );
}

export function EverySymbol(): JSX.Element {
  const states = ["unacknowledged", "silenced", "acknowledged", "rectified"] as const;
  return (
    <span class="every-symbol">
      {(["alarm", "warning"] as const).flatMap((priority) =>
        states.map((state) => <AlarmSymbol key={priority + state} priority={priority} state={state} />),
      )}
      <AlarmSymbol priority="caution" state="active" />
    </span>
  );
}
