import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { SafetyUnit } from "../../messages/payloads.js";
import type { UnitSummary } from "../../messages/vessel-summary.js";
import { Answer, clockTime } from "../figures.js";
import { LoadBar } from "../load-bar.js";
import { capitalised } from "../orders.js";
import type { PageProps } from "../page.js";
import { shown, type View } from "../picture.js";
import { settingText, sidedDeg } from "./deck-plan.js";
import { loadOf, standingOf, words } from "./situation.js";
import { UnitOrders } from "./unit-orders.js";

/** More units than this are shown as tiles, with one card for the chosen unit. */
const MOST_CARDS = 3;
const MOST_PARTS = 6;

function Trip({ safety: { firstCause, trip, blocking } }: { safety: SafetyUnit }): JSX.Element {
  return (
    <p>
      <b>First cause: {words(firstCause ?? "")}</b>
      {trip?.time && ` at ${clockTime(trip.time)}`}.{" "}
      {blocking.length > 0 ? `Reset blocked by: ${blocking.map(words).join(", ")}.` : "No cause blocks a reset."}
    </p>
  );
}

/** Why the unit is held back, or else what its drive is told, which every station sees. */
function Note({ unit, view }: { unit: UnitSummary; view: View }): JSX.Element | null {
  const safety = view.safety?.units[unit.id];
  const control = view.control?.units[unit.id];
  if (!safety) return null;
  if (safety.firstCause !== null) return <Trip safety={safety} />;
  if (safety.causes.length > 0)
    return (
      <p>
        <b>Cause: {safety.causes.map(words).join(", ")}</b>
      </p>
    );
  const angleDeg = control?.orderAngleDeg ?? null;
  const angle = angleDeg === null ? "" : ` at ${unit.rig === "kite" ? `${Math.round(angleDeg)}°` : sidedDeg(angleDeg)}`;
  const percent = control?.orderPercent ?? null;
  return (
    <p class="quiet">
      {capitalised(words(safety.configuration))} configuration
      {percent !== null && ` · Ordered ${Math.round(percent)}%${angle}`}
    </p>
  );
}

/** A ship's only unit has room to show its parts one by one. */
function PartLoads({ unit, safety }: { unit: UnitSummary; safety: SafetyUnit | undefined }): JSX.Element | null {
  if (unit.parts.length < 2) return null;
  return (
    <div class="rig-parts" role="group" aria-label="Parts" tabIndex={0}>
      {unit.parts.map(({ id, name }) => (
        <LoadBar
          key={id}
          utilisation={shown(safety?.parts[id], safety ? "no reading" : "stale")}
          levels={safety?.levels}
          label={name}
          brief
        />
      ))}
    </div>
  );
}

function UnitCard({ unit, page }: { unit: UnitSummary; page: PageProps }): JSX.Element {
  const { view } = page;
  const safety = view.safety?.units[unit.id];
  const standing = standingOf(safety, view.control?.units[unit.id]);
  const load = loadOf(safety);
  const worst = unit.parts.find(({ id }) => load.value !== null && safety?.parts[id] === load.value);
  const outcome = page.outcome(unit.id);
  return (
    <section class={`card rig-card ${standing.tone}`} aria-label={unit.name}>
      <header>
        <h2>
          <a href={`#/unit/${unit.id}`}>{unit.name}</a>
        </h2>
        <span class="standing">{standing.text}</span>
        <span class="setting">{settingText(unit, view)}</span>
      </header>
      <LoadBar utilisation={load} levels={safety?.levels} label={worst ? `Load, ${worst.name}` : "Load"} />
      <div class="rig-note">
        <Answer outcome={outcome} />
        <Note unit={unit} view={view} />
      </div>
      {page.vessel.units.length === 1 && <PartLoads unit={unit} safety={safety} />}
      <UnitOrders page={page} unit={unit} />
    </section>
  );
}

function Tiles({ page }: { page: PageProps }): JSX.Element {
  const { vessel, view } = page;
  const [chosenId, choose] = useState<string | null>(null);
  const chosen = vessel.units.find(({ id }) => id === chosenId) ?? (vessel.units[0] as UnitSummary);
  return (
    <>
      <div class={`rig-tiles ${vessel.units.length > 8 ? "many" : ""}`} role="group" aria-label="Choose a unit">
        {vessel.units.map((unit, index) => {
          const safety = view.safety?.units[unit.id];
          const { text, tone } = standingOf(safety, view.control?.units[unit.id]);
          return (
            <button key={unit.id} class={tone} aria-pressed={unit === chosen} onClick={() => choose(unit.id)}>
              <span class="tile-name">
                <b>{index + 1}</b> {unit.name}
              </span>
              <LoadBar utilisation={loadOf(safety)} levels={safety?.levels} label={text} brief />
            </button>
          );
        })}
      </div>
      <UnitCard unit={chosen} page={page} />
    </>
  );
}

/** For a vessel with no units. The parts keep their order, so that the eye finds each where it was. */
function MonitoredParts({ view }: { view: View }): JSX.Element {
  const parts = Object.entries(view.structure?.parts ?? {});
  const gravest = parts.toSorted(([, a], [, b]) => (b.utilisation ?? 9) - (a.utilisation ?? 9)).slice(0, MOST_PARTS);
  return (
    <section class="card monitored-parts" aria-label="Loads">
      <h2>
        <a href="#/structure">Loads, in per cent of the permissible</a>
      </h2>
      {parts.length === 0 && <p class="quiet">{view.structure ? "No load is measured." : "– – stale"}</p>}
      {parts
        .filter((part) => gravest.includes(part))
        .map(([id, { name, utilisation }]) => (
          <LoadBar key={id} utilisation={shown(utilisation, "no reading")} label={name} brief />
        ))}
    </section>
  );
}

export function Units(page: PageProps): JSX.Element {
  const { units } = page.vessel;
  return (
    <div class="rig-column">
      {units.length === 0 && <MonitoredParts view={page.view} />}
      {units.length > MOST_CARDS ? (
        <Tiles page={page} />
      ) : (
        units.map((unit) => <UnitCard key={unit.id} unit={unit} page={page} />)
      )}
    </div>
  );
}
