import type { JSX } from "preact";
import type { ControlUnit, SafetyUnit } from "../messages/payloads.js";
import type { Command } from "../messages/requests.js";
import type { UnitSummary } from "../messages/vessel-summary.js";
import { Answer, clockTime, Figure, LimitBar, toneAt, type Mark, type Tone } from "./figures.js";
import { capitalised, type Outcome } from "./orders.js";
import { shown, signal, type View } from "./picture.js";

const ORDERS = ["deploy", "stow", "reset", "stop"] as const;
const FULL_SCALE_PERCENT = 105;

const STATE_TONES: Record<SafetyUnit["state"], Tone> = {
  starting: "normal",
  armed: "normal",
  securing: "alarm",
  secured: "warning",
  released: "alarm",
  failed: "alarm",
};

/** What `safety` says comes first. While it has nothing to say, the state is what `control` is doing. */
function stateOf(safety: SafetyUnit | undefined, control: ControlUnit | undefined): { text: string; tone: Tone } {
  if (!safety) return { text: "State unknown", tone: "caution" };
  if (safety.state !== "armed") return { text: capitalised(safety.state), tone: STATE_TONES[safety.state] };
  if (safety.action === "reduce") return { text: "Reducing", tone: "warning" };
  return { text: capitalised(control?.state ?? safety.state), tone: "normal" };
}

function loadMarks({ levels }: SafetyUnit): Mark[] {
  return [
    { name: "Warn", at: 100 * levels.warn, tone: "caution" },
    { name: "Reduce", at: 100 * levels.reduce, tone: "warning" },
    { name: "Secure", at: 100 * levels.secure, tone: "alarm" },
    { name: "Release", at: 100 * levels.release, tone: "alarm" },
  ];
}

function Causes({ safety: { firstCause, trip, causes, blocking } }: { safety: SafetyUnit }): JSX.Element {
  const words = (cause: string): string => cause.replaceAll("-", " ");
  if (firstCause === null) return <p class="cause">{causes.length > 0 && `Cause: ${causes.map(words).join(", ")}.`}</p>;
  const reset =
    blocking.length > 0 ? `Reset blocked by: ${blocking.map(words).join(", ")}.` : "No cause blocks a reset.";
  return (
    <p class="cause">
      <b>First cause: {words(firstCause)}</b>
      {trip?.time && ` at ${clockTime(trip.time)} UTC`}. {trip?.text} <span class="quiet">{reset}</span>
    </p>
  );
}

interface Props {
  unit: UnitSummary;
  view: View;
  outcome: Outcome | null;
  order(command: Command): void;
}

export function UnitCard({ unit, view, outcome, order }: Props): JSX.Element {
  const safety = view.safety?.units[unit.id];
  const state = stateOf(safety, view.control?.units[unit.id]);
  const utilisation = safety?.utilisation ?? null;
  const load = shown(utilisation === null ? null : 100 * utilisation, safety ? "no reading" : "stale");
  const marks = safety ? loadMarks(safety) : [];
  const worstPart = unit.parts.find(({ id }) => utilisation !== null && safety?.parts[id] === utilisation);
  const details = safety && [
    safety.permit ? capitalised(safety.configuration) : "Permit off",
    ...(worstPart ? [worstPart.name] : []),
  ];
  return (
    <section class={`panel unit-card ${state.tone}`} aria-label={unit.name}>
      <header>
        <h2>{unit.name}</h2>
        <span class={`state ${state.tone}`}>{state.text}</span>
        <span class="quiet">{details?.join(" · ")}</span>
      </header>
      <div class="loads">
        <Figure label="Speed" shown={signal(view, `${unit.id}.rpm`)} unit="rpm" />
        <Figure label="Load" shown={load} unit="%" tone={toneAt(load.value, marks)} />
        <LimitBar value={load.value} fullScale={FULL_SCALE_PERCENT} marks={marks} unit="%" />
      </div>
      <div class="notes">
        {safety && <Causes safety={safety} />}
        <Answer outcome={outcome} />
      </div>
      <div class="orders">
        {ORDERS.map((command) => (
          <button key={command} class={command} onClick={() => order({ command, unit: unit.id })}>
            {capitalised(command)}
          </button>
        ))}
      </div>
    </section>
  );
}
