import type { JSX } from "preact";
import type { Alarm } from "../messages/payloads.js";
import type { VesselSummary } from "../messages/vessel-summary.js";
import { AlarmHistory } from "./alarm-history.js";
import { AlarmSymbol } from "./alarm-symbol.js";
import { awaitsAcknowledgement } from "./annunciator.js";
import { Answer, clockTime } from "./figures.js";
import { ALARM_LIST, capitalised, unitName } from "./orders.js";
import type { PageProps } from "./page.js";
import type { Station } from "./station.js";

interface AcknowledgeProps {
  alarm: Alarm | undefined;
  station: Station;
  label: string;
}

/** The second touch of a double touch is dropped: it would land on the next alarm, which nobody has read. */
export function Acknowledge({ alarm, station, label }: AcknowledgeProps): JSX.Element {
  return (
    <button
      class="acknowledge"
      aria-label={label}
      disabled={!alarm || station.player !== null || !awaitsAcknowledgement(alarm)}
      onClick={({ detail }) => alarm && detail < 2 && station.acknowledge(alarm)}
    >
      Acknowledge
    </button>
  );
}

interface RowProps {
  alarm: Alarm;
  vessel: VesselSummary;
  /** Absent for an alarm of a stale list, which cannot be acknowledged. */
  station?: Station;
}

function AlarmRow({ alarm, vessel, station }: RowProps): JSX.Element {
  const awaiting = station && awaitsAcknowledgement(alarm);
  const facts = [
    capitalised(alarm.priority),
    station ? alarm.state : "last known",
    `${clockTime(alarm.raisedAt)} UTC`,
    alarm.clause.replace(/^Sec/, "NR206 Sec"),
  ];
  return (
    <li class={`${alarm.priority} ${awaiting ? "awaiting" : ""}`}>
      <AlarmSymbol priority={alarm.priority} state={alarm.state} />
      <div>
        <h3>
          {alarm.title}
          {alarm.unit && ` · ${unitName(vessel, alarm.unit)}`}
        </h3>
        <p>{alarm.text}</p>
        {alarm.advice && (
          <p>
            <span class="quiet">What to do:</span> {alarm.advice}
          </p>
        )}
        <p class="label">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      {awaiting && <Acknowledge alarm={alarm} station={station} label={`Acknowledge ${alarm.title}`} />}
    </li>
  );
}

export function AlarmsPage({ vessel, view, station, outcome }: PageProps): JSX.Element {
  const { alarms } = station.annunciator;
  // The last list heard stays on show, marked: a lost link must not look like an alarm that has cleared.
  const lastKnown = view.alarms ? undefined : station.picture.last["state/alarms"];
  const awaiting = alarms.filter(awaitsAcknowledgement).length;
  return (
    <div class="alarms-page">
      <section class="card alarm-list" aria-label="Alarms">
        <header>
          <h2>Alarms</h2>
          <span class="quiet">{alarms.length > 0 && `${awaiting} of ${alarms.length} to acknowledge`}</span>
        </header>
        <div class="scroller" tabIndex={0} role="group" aria-label="Present alarms">
          {view.alarms && alarms.length === 0 && <p class="nothing">No alarms</p>}
          <ul>
            {alarms.map((alarm) => (
              <AlarmRow key={alarm.id} alarm={alarm} vessel={vessel} station={station} />
            ))}
          </ul>
          {!view.alarms && (
            <p class="stale-note">
              Alarms are unknown.
              {!!lastKnown?.alarms.length && ` The list below is from ${clockTime(lastKnown.time)} UTC.`}
            </p>
          )}
          <ul class="last-known">
            {lastKnown?.alarms.map((alarm) => (
              <AlarmRow key={alarm.id} alarm={alarm} vessel={vessel} />
            ))}
          </ul>
        </div>
        <Answer outcome={outcome(ALARM_LIST)} />
      </section>
      <AlarmHistory vessel={vessel} station={station} />
    </div>
  );
}
