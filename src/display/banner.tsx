import type { JSX } from "preact";
import type { ControlState } from "../messages/payloads.js";
import type { Role } from "../messages/topics.js";
import { EverySymbol } from "./alarm-symbol.js";
import { Answer } from "./figures.js";
import { testingLamps } from "./lamp-test.js";
import { capitalised, newestOutcome, unitName } from "./orders.js";
import type { View } from "./picture.js";
import type { ReplayPlayer } from "./replay-player.js";
import { soundBlocked } from "./sound.js";
import type { Station } from "./station.js";

const LOSSES: Partial<Record<Role, string>> = {
  hub: "No data from the hub. Reconnecting. To stop the rig, use the emergency stop.",
  safety: "No data from the safety system. Check the rig by eye.",
  control: "No data from control.",
  monitor: "No data from the alarm monitor.",
};

/** NR206 Sec 7 [5.2.3]: every station shows the orders of the one in command. */
function command({ mode, station: inCommand, lastOrder }: ControlState, station: Station): string {
  const words = [`${capitalised(mode)} mode`, `In command: ${inCommand}`];
  if (inCommand !== station.name && !station.player) words.push("This station is not in command");
  if (lastOrder) {
    const unit = lastOrder.unit === null ? "" : ` ${unitName(station.vessel, lastOrder.unit)}`;
    words.push(`Last order: ${lastOrder.command}${unit}, by ${lastOrder.user}`);
  }
  return words.join(" · ");
}

function replayWords({ fault, playing, shownMs, summary }: ReplayPlayer, station: Station, view: View): string {
  if (fault) return `Replay stopped. ${fault}`;
  const end = summary.cutShort ? "There was no room for the rest of this replay" : "End of the replay";
  const words = [playing ? "Replay playing" : shownMs >= summary.lastMs ? end : "Replay paused"];
  if (view.lost.length > 0) words.push(`Nothing was recorded from ${view.lost.join(", ")} at this time`);
  if (view.control) words.push(`Operation: ${view.control.operation}`, command(view.control, station));
  return words.join(" · ");
}

/** Always present and of one height, so that no button moves under a finger when it changes. */
export function Banner({ station, view, nowMs }: { station: Station; view: View; nowMs: number }): JSX.Element {
  const lost = station.losses(view, nowMs);
  const { player } = station;
  const live = view.lost.length === 0 && view.control;
  const link = live ? `Data is live · ${command(live, station)}` : "Connecting…";
  return (
    <section class={`banner ${lost.length > 0 ? "data-stale" : ""}`} aria-label="Link and answers" tabIndex={0}>
      {lost.length > 0 ? (
        <p key="stale" role="alert">
          <b>DATA STALE</b> {lost.map((role) => LOSSES[role]).join(" ")}
        </p>
      ) : (
        <p class="link">{player ? replayWords(player, station, view) : link}</p>
      )}
      {testingLamps(nowMs) && (
        <p class="lamp-test">
          Lamp test <EverySymbol />
        </p>
      )}
      <Answer outcome={newestOutcome(station.orders.values(), nowMs)} />
      {!player && soundBlocked() && <p class="sound-blocked">The browser blocks the alarm sound. Touch the screen.</p>}
    </section>
  );
}
