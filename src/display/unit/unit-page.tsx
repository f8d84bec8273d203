import type { JSX } from "preact";
import type { UnitSummary } from "../../messages/vessel-summary.js";
import { capitalised } from "../orders.js";
import { standingOf, words } from "../overview/situation.js";
import { UnitOrders } from "../overview/unit-orders.js";
import type { PageProps } from "../page.js";
import { OverridesCard } from "./overrides.js";
import { DriveCard, HydraulicsCard, LoadsCard } from "./readings.js";
import { StepsCard, TripCard } from "./securing.js";
import { TripTrend } from "./trip-trend.js";
import "./unit.css";

/** `unit` is undefined where the address names none of the vessel's. */
export function UnitPage({ unit, ...page }: PageProps & { unit: UnitSummary | undefined }): JSX.Element {
  if (!unit) {
    return (
      <p class="card">
        This ship has no such unit. <a href="#/">Go to the overview.</a>
      </p>
    );
  }
  const safety = page.view.safety?.units[unit.id];
  const standing = standingOf(safety, page.view.control?.units[unit.id]);
  const setting = safety && (safety.permit ? `${words(safety.configuration)} · permit on` : "permit off");
  return (
    <div class="unit-page" key={unit.id}>
      <section class="card unit-head" aria-label={unit.name}>
        <div>
          <h2>{unit.name}</h2>
          <p class="quiet">{[capitalised(words(unit.rig)), setting].filter(Boolean).join(" · ")}</p>
        </div>
        <b class={`unit-standing ${standing.tone}`}>{standing.text}</b>
        <UnitOrders page={page} unit={unit} />
      </section>
      <TripCard safety={safety} speed={page.speed} />
      <StepsCard safety={safety} />
      <LoadsCard page={page} unit={unit} />
      <TripTrend page={page} unit={unit} />
      <DriveCard page={page} unit={unit} />
      <HydraulicsCard page={page} />
      <OverridesCard page={page} unit={unit} />
    </div>
  );
}
