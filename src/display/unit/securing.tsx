import type { JSX } from "preact";
import type { SafetyUnit } from "../../messages/payloads.js";
import { DASHES } from "../figures.js";
import { capitalised } from "../orders.js";
import type { SpeedUnit } from "../page.js";
import { dateAndTime } from "../trends/stretch.js";
import { causeText, INTERLOCKS, tripFigures } from "./unit-words.js";

const STEP_STATES = {
  waiting: { sign: "", text: "Waiting", tone: "normal" },
  moving: { sign: "›", text: "Under way", tone: "normal" },
  held: { sign: "=", text: "Held", tone: "warning" },
  stuck: { sign: "!", text: "Stuck", tone: "alarm" },
  done: { sign: "✓", text: "Done", tone: "normal" },
} as const;

const UNKNOWN = <p class="unit-notice caution">{DASHES} No data from the safety system.</p>;

function Causes({ causes }: { causes: string[] }): JSX.Element {
  return (
    <ul class="unit-causes">
      {causes.map((cause) => (
        <li key={cause}>{causeText(cause)}</li>
      ))}
    </ul>
  );
}

function Tripped({ safety, speed }: { safety: SafetyUnit; speed: SpeedUnit }): JSX.Element {
  const { firstCause, trip, blocking } = safety;
  return (
    <>
      <p class="unit-notice warning">First cause: {causeText(firstCause ?? "")}</p>
      <p>
        {tripFigures(safety, speed)}{" "}
        <span class="quiet">{trip?.time ? `${dateAndTime(trip.time)} UTC` : "Its time is not known."}</span>
      </p>
      <h3>{blocking.length > 0 ? "Reset is blocked while" : "No cause blocks a reset"}</h3>
      {blocking.length > 0 ? <Causes causes={blocking} /> : <p class="quiet">Reset, then deploy.</p>}
    </>
  );
}

function Standing({ safety: { state, action, causes } }: { safety: SafetyUnit }): JSX.Element {
  if (state === "starting") return <p>The safety system is waiting for its inputs.</p>;
  if (causes.length === 0) return <p>Not tripped, and no cause stands.</p>;
  return (
    <>
      <p class="unit-notice warning">{action === "reduce" ? "Reducing, because" : "Not tripped, although"}</p>
      <Causes causes={causes} />
    </>
  );
}

export function TripCard({ safety, speed }: { safety: SafetyUnit | undefined; speed: SpeedUnit }): JSX.Element {
  const tripped = safety && safety.firstCause !== null;
  return (
    <section class="card" aria-label="Trip">
      <h2>Trip</h2>
      {!safety ? UNKNOWN : tripped ? <Tripped safety={safety} speed={speed} /> : <Standing safety={safety} />}
    </section>
  );
}

export function StepsCard({ safety }: { safety: SafetyUnit | undefined }): JSX.Element {
  return (
    <section class="card" aria-label="Securing steps">
      <h2>Securing steps</h2>
      {!safety && UNKNOWN}
      <ol class="unit-steps">
        {safety?.steps.map(({ id, name, state }, at) => {
          const { sign, text, tone } = STEP_STATES[state];
          return (
            <li key={id} class={`step-${state} ${tone}`} aria-current={state === "moving" ? "step" : undefined}>
              <i aria-hidden="true">{sign || at + 1}</i>
              <span>{capitalised(name)}</span>
              <b>{safety.firstCause === null ? "Not ordered" : text}</b>
            </li>
          );
        })}
      </ol>
      {safety?.interlock && <p class="unit-notice caution">{INTERLOCKS[safety.interlock]}</p>}
    </section>
  );
}
