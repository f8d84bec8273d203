import type { JSX } from "preact";
import type { Command } from "../messages/requests.js";
import type { Role } from "../messages/topics.js";
import { AlarmList } from "./alarm-list.js";
import { Answer, clockTime, DASHES } from "./figures.js";
import { ALARM_LIST, capitalised, outcomeOf, type Outcome } from "./orders.js";
import { STALE_MS, viewOf, type View } from "./picture.js";
import { SignIn } from "./sign-in.js";
import type { Station } from "./station.js";
import { UnitCard } from "./unit-card.js";
import { WindPanel } from "./wind-panel.js";

const LOSSES: Partial<Record<Role, string>> = {
  hub: "No data from the hub. Reconnecting. To stop the rig, use the emergency stop.",
  safety: "No data from the safety system. Check the rig by eye.",
  control: "No data from control.",
  monitor: "No data from the alarm monitor.",
};

/** Always present and of one height, so that no button moves under a finger when it changes. */
function Banner({ view, nowMs, stop }: { view: View; nowMs: number; stop: Outcome | null }): JSX.Element {
  const lost = view.lost.length > 0;
  // A page that has just loaded has had no time to hear from every role.
  const stale = lost && nowMs > STALE_MS;
  const mode = view.control ? `${capitalised(view.control.mode)} mode · In command: ${view.control.station}` : "";
  return (
    <div class={`banner ${stale ? "stale" : ""}`}>
      {stale ? (
        <p role="alert">
          <b>DATA STALE</b> {view.lost.map((role) => LOSSES[role]).join(" ")}
        </p>
      ) : (
        <p>{lost ? "Connecting…" : `Data is live · ${mode}`}</p>
      )}
      <Answer outcome={stop} />
    </div>
  );
}

export function Bridge({ station, nowMs }: { station: Station; nowMs: number }): JSX.Element {
  const { vessel, picture } = station;
  const view = viewOf(picture, station.connected, nowMs);
  const units = vessel?.units ?? [];
  const order = (command: Command): void => station.order(command);
  const outcome = (place: string): Outcome | null => outcomeOf(station.orders.get(place), nowMs);
  // The controller's own time: a frozen page or link stops this clock.
  const time = (view.signals ?? view.alarms ?? view.control)?.time;
  return (
    <>
      <header class="top">
        <h1>{vessel?.name ?? "Reefline"}</h1>
        <span class="tag">{vessel?.demoUser ? "Simulated ship" : vessel?.illustrative && "Illustrative vessel"}</span>
        <span class="clock">
          {time ? clockTime(time) : DASHES} <span class="quiet">UTC</span>
        </span>
        <SignIn station={station} />
        <button class="stop all" onClick={() => order({ command: "stop", unit: "all" })}>
          Stop all
        </button>
      </header>
      <Banner view={view} nowMs={nowMs} stop={outcome("all")} />
      <main>
        <WindPanel view={view} />
        <div class="units">
          {units.map((unit) => (
            <UnitCard key={unit.id} unit={unit} view={view} outcome={outcome(unit.id)} order={order} />
          ))}
        </div>
        <AlarmList
          state={view.alarms}
          lastKnown={picture.last["state/alarms"]}
          units={units}
          outcome={outcome(ALARM_LIST)}
          order={order}
        />
      </main>
    </>
  );
}
