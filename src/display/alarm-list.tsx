import type { JSX } from "preact";
import type { Alarm, AlarmState } from "../messages/payloads.js";
import type { Command } from "../messages/requests.js";
import type { UnitSummary } from "../messages/vessel-summary.js";
import { Answer, clockTime } from "./figures.js";
import { capitalised, type Outcome } from "./orders.js";

/** Each priority has its own shape, so that colour is never the only cue. */
const SHAPES: Record<Alarm["priority"], string> = {
  alarm: "M12 1L24 22H0Z",
  warning: "M12 1a11 11 0 1 0 0 22a11 11 0 1 0 0-22Z",
  caution: "M2 2H22V22H2Z",
};
const AWAITING: Alarm["state"][] = ["unacknowledged", "silenced", "rectified"];

interface RowProps {
  alarm: Alarm;
  unitName: string | undefined;
  order(command: Command): void;
}

function AlarmRow({ alarm, unitName, order }: RowProps): JSX.Element {
  const awaiting = AWAITING.includes(alarm.state);
  const facts = [capitalised(alarm.priority), alarm.state, unitName, clockTime(alarm.raisedAt)];
  return (
    <li class={`${alarm.priority} ${awaiting ? "awaiting" : ""}`}>
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path d={SHAPES[alarm.priority]} />
        <path class="sign" d={alarm.state === "rectified" ? "M8 15l3 3l5-7" : "M12 8v7m0 2v2.5"} />
      </svg>
      <div>
        <h3>{alarm.title}</h3>
        <p class="quiet">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      {awaiting && (
        <button
          aria-label={`Acknowledge ${alarm.title}`}
          onClick={() => order({ command: "acknowledge", alarm: alarm.id, occurrence: alarm.occurrence })}
        >
          Ack
        </button>
      )}
      <p class="words">
        {alarm.text} <span class="quiet">{alarm.advice}</span>
      </p>
    </li>
  );
}

interface Props {
  /** Null when stale. */
  state: AlarmState | null;
  /** The last list heard. It stays on show, marked, since a lost link must not look like an alarm that has cleared. */
  lastKnown: AlarmState | undefined;
  units: UnitSummary[];
  outcome: Outcome | null;
  order(command: Command): void;
}

export function AlarmList({ state, lastKnown, units, outcome, order }: Props): JSX.Element {
  const alarms = (state ?? lastKnown)?.alarms ?? [];
  const awaiting = alarms.filter((alarm) => AWAITING.includes(alarm.state)).length;
  return (
    <section class="panel alarms" aria-label="Alarms">
      <header>
        <h2>Alarms</h2>
        <span class="quiet">{state && alarms.length > 0 && `${awaiting} of ${alarms.length} to ack`}</span>
        <button onClick={() => order({ command: "silence" })}>Silence</button>
      </header>
      {!state && (
        <p class="stale-note">
          Alarms are unknown.{lastKnown && alarms.length > 0 && ` This list is from ${clockTime(lastKnown.time)} UTC.`}
        </p>
      )}
      {state && alarms.length === 0 && <p class="none">No alarms</p>}
      <ul class={state ? "" : "stale"}>
        {alarms.map((alarm) => (
          <AlarmRow
            key={alarm.id}
            alarm={alarm}
            unitName={units.find(({ id }) => id === alarm.unit)?.name}
            order={order}
          />
        ))}
      </ul>
      <Answer outcome={outcome} />
    </section>
  );
}
