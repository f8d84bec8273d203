import type { JSX } from "preact";
import type { StructureState } from "../../messages/payloads.js";
import { DASHES } from "../figures.js";
import { LoadBar } from "../load-bar.js";
import type { PageProps } from "../page.js";
import { shown, signal } from "../picture.js";
import { lifeText } from "./life.js";

type Part = StructureState["parts"][string];

/** `live` is absent while the monitor is not heard. */
function fatigueWords(live: Part | undefined): JSX.Element {
  if (live?.cycles === null) return <span>No S-N curve, so no fatigue count</span>;
  const lifeUsed = live?.lifeUsed ?? null;
  return (
    <span>
      Fatigue life used <b>{lifeUsed === null ? DASHES : lifeText(lifeUsed)}</b>
      {live && ` · Cycles ${Math.round(live.cycles ?? 0).toLocaleString("en-GB")}`}
    </span>
  );
}

export function PartsCard({ view, station }: PageProps): JSX.Element {
  // An old message still gives the names, so that the list keeps its shape. It gives no figure.
  const parts = Object.entries(station.picture.last["state/structure"]?.parts ?? {});
  const row = ([id, { name, group, clause }]: [string, Part]): JSX.Element => {
    const live = view.structure?.parts[id];
    const why = live ? (signal(view, `utilisation/${id}`).why ?? "invalid") : "stale";
    const levels = group === "rig" ? station.picture.last["state/safety"]?.units[id.split(".")[0] ?? ""]?.levels : null;
    const peak = live?.peak ?? null;
    return (
      <div key={id} class="structure-part">
        <LoadBar label={name} utilisation={shown(live?.utilisation, why)} levels={levels} />
        <p class="quiet">
          <span>
            Peak <b>{peak ? `${Math.round(100 * peak)}%` : DASHES}</b>
          </span>
          {fatigueWords(live)}
          <span>{clause}</span>
        </p>
      </div>
    );
  };
  return (
    <section class="card" aria-label="Utilisation and fatigue">
      <h2>Utilisation and fatigue</h2>
      {parts.length === 0 ? <p class="quiet">No data from the alarm monitor.</p> : parts.map(row)}
    </section>
  );
}
