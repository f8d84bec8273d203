import type { JSX } from "preact";
import { DASHES, type Tone } from "../figures.js";
import type { PageProps } from "../page.js";
import { CommandBar } from "./command-bar.js";
import { Heel } from "./heel.js";
import { ShipPlan } from "./ship-plan.js";
import { timeToLimit, verdictOf } from "./situation.js";
import { Units } from "./units.js";
import { WindLimits } from "./wind-limits.js";
import "./overview.css";
import "./drawings.css";

/** The shapes of the alert priorities, and a tick for all well, so that colour is not the only cue. */
const SIGNS: Record<Tone, { shape: string; mark: string }> = {
  normal: { shape: "M12 1.5a10.5 10.5 0 1 0 .01 0Z", mark: "M7 12.5l3.5 3.5l6.5-7.5" },
  caution: { shape: "M2 2h20v20H2Z", mark: "M12 6v8m0 2v2.5" },
  warning: { shape: "M12 1.5a10.5 10.5 0 1 0 .01 0Z", mark: "M12 6v8m0 2v2.5" },
  alarm: { shape: "M12 1L23.5 22H.5Z", mark: "M12 8v7m0 2v2.5" },
};

function adviceOf({ vessel, view }: PageProps): string {
  if (!view.safety) return "Check the rig by eye.";
  if (vessel.units.length === 0) return "This vessel is monitored only. Reefline moves nothing.";
  const states = Object.values(view.safety.units).map(({ state }) => state);
  if (states.includes("failed")) return "Make the unit safe by hand, and keep the deck clear.";
  // Advice on a coming limit, for the units that still sail, goes first.
  const limitInSight = typeof view.control?.timeToLimitS === "number";
  if (states.includes("securing") && !limitInSight) return "Keep the deck clear until securing is done.";
  if (view.control?.crashStop) return "A crash stop is ordered on the telegraph.";
  return view.control?.advice ?? "No advice: control is not heard.";
}

function Verdict(page: PageProps): JSX.Element {
  const { text, tone } = verdictOf(page.vessel.units, page.view);
  const { figure, note } = timeToLimit(page.view);
  return (
    <section class={`card situation ${tone}`} aria-label="Situation">
      <svg viewBox="0 0 24 24" aria-hidden="true">
        <path class="shape" d={SIGNS[tone].shape} />
        <path class="mark" d={SIGNS[tone].mark} />
      </svg>
      <h2>{text}</h2>
      <p class="advice">{adviceOf(page)}</p>
      {page.vessel.units.length > 0 && (
        <p class="time-to-limit">
          <span class="quiet">Time to limit:</span> <b>{figure ?? DASHES}</b> <span class="quiet">{note}</span>
        </p>
      )}
    </section>
  );
}

/** One look: whether the rig is safe, how near the limit is, and what to do. */
export function Overview(page: PageProps): JSX.Element {
  return (
    <div class="overview">
      <Verdict {...page} />
      <div class="weather-column">
        <WindLimits {...page} />
        <Heel view={page.view} />
      </div>
      <ShipPlan {...page} />
      <Units {...page} />
      {page.vessel.units.length > 0 && <CommandBar {...page} />}
    </div>
  );
}
