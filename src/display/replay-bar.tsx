import "./replay.css";
import type { JSX } from "preact";
import { SPEEDS, type ReplayPlayer } from "./replay-player.js";
import { dateAndTime } from "./trends/stretch.js";

const STEP_MS = 10_000;
const KINDS = { recording: "As recorded", "what-if": "What if: simulated rig", logs: "Logs: simulated rig" };

function recordedTime({ summary }: ReplayPlayer, timeMs: number): string {
  const time = dateAndTime(new Date(timeMs).toISOString());
  return summary.dated ? `${time} UTC` : `${time.slice(11)}, no date`;
}

/** Stands where Stop stands on a live display, which is where a watchkeeper looks first. */
export function ReplayMark({ player }: { player: ReplayPlayer }): JSX.Element {
  return (
    <section class="replay-mark" aria-label="Replay">
      <b>REPLAY</b>
      <p>
        <time>{recordedTime(player, player.shownMs)}</time>
        <span>{KINDS[player.summary.kind]}</span>
      </p>
    </section>
  );
}

function Scrubber({ player }: { player: ReplayPlayer }): JSX.Element {
  const { firstMs, lastMs, trips } = player.summary;
  const place = (timeMs: number): string => `${(100 * Math.max(0, timeMs - firstMs)) / (lastMs - firstMs || 1)}%`;
  return (
    <div class="scrubber">
      <svg aria-hidden="true">
        {trips.map(({ timeMs, text }, at) => (
          <line key={at} class="trip-mark" x1={place(timeMs)} x2={place(timeMs)} y1="0" y2="100%">
            <title>{`${recordedTime(player, timeMs)} ${text}`}</title>
          </line>
        ))}
      </svg>
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={recordedTime(player, player.wantedMs)}
        max={Math.ceil((lastMs - firstMs) / 1000)}
        value={Math.ceil((player.wantedMs - firstMs) / 1000)}
        onInput={({ currentTarget }) => player.seek(firstMs + 1000 * currentTarget.valueAsNumber)}
      />
    </div>
  );
}

export function ReplayBar({ player }: { player: ReplayPlayer }): JSX.Element {
  const toTrip = (direction: -1 | 1, name: string, words: string): JSX.Element => {
    const cueMs = player.tripCue(direction);
    return (
      <button aria-label={name} disabled={cueMs === undefined} onClick={() => player.seek(cueMs ?? player.wantedMs)}>
        {words}
      </button>
    );
  };
  return (
    <section class="replay-bar" aria-label="Replay controls">
      <button class="play" onClick={() => player.toggle()}>
        {player.playing ? "Pause" : "Play"}
      </button>
      <button aria-label="Back 10 s" onClick={() => player.seek(player.wantedMs - STEP_MS)}>
        −10 s
      </button>
      <button aria-label="Forward 10 s" onClick={() => player.seek(player.wantedMs + STEP_MS)}>
        +10 s
      </button>
      <Scrubber player={player} />
      {toTrip(-1, "Previous trip", "‹ Trip")}
      {toTrip(1, "Next trip", "Trip ›")}
      <select
        aria-label="Speed"
        value={player.speed}
        onChange={({ currentTarget }) => player.chooseSpeed(Number(currentTarget.value))}
      >
        {SPEEDS.map((speed) => (
          <option key={speed} value={speed}>
            {speed}×
          </option>
        ))}
      </select>
    </section>
  );
}
