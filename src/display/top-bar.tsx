import type { JSX } from "preact";
import { Acknowledge } from "./alarm-list.js";
import { AlarmSymbol } from "./alarm-symbol.js";
import { awaitsAcknowledgement } from "./annunciator.js";
import { unitName } from "./orders.js";
import type { View } from "./picture.js";
import { ReplayMark } from "./replay-bar.js";
import { SignIn } from "./sign-in.js";
import type { Station } from "./station.js";

interface Props {
  station: Station;
  view: View;
}

export function TopAlarm({ station, view }: Props): JSX.Element {
  const { alarms } = station.annunciator;
  const [top] = alarms;
  const awaiting = top && awaitsAcknowledgement(top);
  return (
    <section class={`top-alarm ${top?.priority ?? ""} ${awaiting ? "awaiting" : ""}`} aria-label="Top alarm">
      <a href="#/alarms">
        {top && <AlarmSymbol priority={top.priority} state={top.state} />}
        <div aria-live="assertive">
          {top ? (
            <b>
              {top.title}
              {top.unit && ` · ${unitName(station.vessel, top.unit)}`}
            </b>
          ) : (
            <span class="quiet">{view.alarms ? "No alarms" : "Alarms unknown"}</span>
          )}
          <span aria-live="off">{top?.text}</span>
        </div>
        {alarms.length > 1 && <span class="more">+{alarms.length - 1}</span>}
      </a>
      <Acknowledge alarm={top} station={station} label="Acknowledge the top alarm" />
      {!station.player && <button onClick={() => station.silence()}>Silence</button>}
    </section>
  );
}

export function TopBar({ station, view, onStop }: Props & { onStop(): void }): JSX.Element {
  const { vessel, player } = station;
  const kind = vessel?.demoUser ? "Simulated ship" : vessel?.illustrative && "Illustrative vessel";
  return (
    <header class="top-bar">
      <div class="ship-name">
        <h1>{vessel?.name ?? "Reefline"}</h1>
        <p class="label">{[player ? "Not live" : `Station: ${station.name}`, kind].filter(Boolean).join(" · ")}</p>
      </div>
      {player ? (
        <ReplayMark player={player} />
      ) : (
        <button class="stop all" onClick={onStop}>
          Stop all
        </button>
      )}
      <TopAlarm station={station} view={view} />
      {!player && <SignIn station={station} />}
    </header>
  );
}
