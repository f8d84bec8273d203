import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { UnitSummary } from "../../messages/vessel-summary.js";
import type { PageProps } from "../page.js";
import { useApi } from "../use-api.js";
import { causeText, minutesAndSeconds, OVERRIDABLE } from "./unit-words.js";

const DURATIONS_MIN = [1, 5, 10, 30, 60];
const USUAL_MIN = 10;
const REASON = { least: 3, most: 200 };
const ENGINEERS_ONLY = <p class="quiet">Only an engineer may override a cause.</p>;

interface Props {
  page: PageProps;
  unit: UnitSummary;
}

/** Shown to an engineer alone. The safety system checks the role for itself. */
function OverrideForm({ page, unit }: Props): JSX.Element {
  const me = useApi<{ role: string }>(page.station, "me");
  const [cause, setCause] = useState("");
  const [reason, setReason] = useState("");
  const [minutes, setMinutes] = useState(USUAL_MIN);
  if (me.body?.role !== "engineer") return ENGINEERS_ONLY;

  function submit(event: Event): void {
    event.preventDefault();
    page.order(
      { command: "override", unit: unit.id, cause, reason: reason.trim(), durationS: 60 * minutes },
      `Override “${causeText(cause)}” on ${unit.name} for ${minutes} min? ` +
        `The safety system will not reduce or secure the unit for it. Reason: ${reason.trim()}`,
    );
  }
  return (
    <form class="override-form" onSubmit={submit}>
      <label>
        Cause
        <select value={cause} onChange={({ currentTarget }) => setCause(currentTarget.value)}>
          <option value="">Choose…</option>
          {OVERRIDABLE.map((id) => (
            <option key={id} value={id}>
              {causeText(id)}
            </option>
          ))}
        </select>
      </label>
      <label>
        Reason, for the record
        <input value={reason} maxLength={REASON.most} onInput={({ currentTarget }) => setReason(currentTarget.value)} />
      </label>
      <label>
        Duration
        <select value={minutes} onChange={({ currentTarget }) => setMinutes(Number(currentTarget.value))}>
          {DURATIONS_MIN.map((each) => (
            <option key={each} value={each}>
              {each} min
            </option>
          ))}
        </select>
      </label>
      <button disabled={!page.mayOrder || cause === "" || reason.trim().length < REASON.least}>Override</button>
    </form>
  );
}

export function OverridesCard({ page, unit }: Props): JSX.Element {
  const overrides = page.view.safety?.units[unit.id]?.overrides;
  return (
    <section class="card unit-overrides" aria-label="Overrides">
      <h2>Overrides</h2>
      {page.station.user === null ? ENGINEERS_ONLY : <OverrideForm page={page} unit={unit} />}
      {!overrides?.length && <p class="quiet">{overrides ? "None is in force." : "Not known."}</p>}
      {overrides?.map(({ cause, user, reason, leftS }) => (
        <div key={cause} class="override-in-force">
          <p>
            <span class="unit-notice warning">Overridden: {causeText(cause)}</span> {minutesAndSeconds(leftS)} left
            <br />
            <span class="quiet">{user}:</span> {reason}
          </p>
          <button
            disabled={!page.mayOrder}
            onClick={() =>
              page.order(
                { command: "end-override", unit: unit.id, cause },
                `End the override of “${causeText(cause)}” on ${unit.name}? If the cause stands, the unit may trip at once.`,
              )
            }
          >
            End override
          </button>
        </div>
      ))}
    </section>
  );
}
