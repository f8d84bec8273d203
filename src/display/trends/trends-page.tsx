import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { PageProps } from "../page.js";
import { heelChart, loadChart, powerChart, signalsOf, windChart } from "./charts.js";
import { HappeningList } from "./happening-list.js";
import { happenings } from "./happenings.js";
import { dateAndTime, endOf, isoOf } from "./stretch.js";
import { TrendChart } from "./trend-chart.js";
import { controllerNowS, useHistory, type History } from "./use-history.js";

const SPANS_S = { "2 min": 120, "10 min": 600, "1 h": 3600, "6 h": 21_600, "24 h": 86_400 };

function statusOf({ trend, fault }: History, live: boolean, replay: boolean): string {
  if (fault) return `Not up to date. ${fault}`;
  if (!trend) return "Reading the history…";
  const [from, to] = [trend.startS, endOf(trend)].map((seconds) => dateAndTime(isoOf(seconds)));
  if (replay) return `Replay, ${from} to ${to} UTC`;
  return live ? `Live, from ${from} UTC` : `Not live: ${from} to ${to} UTC`;
}

export function TrendsPage({ vessel, view, station, speed }: PageProps): JSX.Element {
  const [spanS, setSpanS] = useState(SPANS_S["10 min"]);
  const [endS, setEndS] = useState<number | null>(null);
  const [unitId, setUnitId] = useState<string | null>(null);
  // The levels are fixed by the vessel file, so they hold while `safety` is silent.
  const units = Object.entries(station.picture.last["state/safety"]?.units ?? {});
  const levels = units.filter(([id]) => unitId === null || id === unitId).map(([, unit]) => unit.levels);
  const charts = [windChart(unitId, speed), loadChart(unitId, levels), heelChart(), powerChart(unitId)];
  const history = useHistory(station, view, { signals: signalsOf(charts), spanS, endS });
  const listed = useMemo(
    () => happenings(history.events, vessel.units, unitId, station.picture.last["state/safety"]),
    [history.events, unitId],
  );

  function move(byS: number): void {
    const nowS = controllerNowS(view);
    const movedS = (endS ?? nowS) + byS;
    setEndS(movedS >= nowS ? null : movedS);
  }

  return (
    <div class="trends-page">
      <div class="trend-tools">
        <select
          aria-label="Unit"
          value={unitId ?? ""}
          onChange={(event) => setUnitId(event.currentTarget.value || null)}
        >
          <option value="">Whole ship</option>
          {vessel.units.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        <div role="group" aria-label="Time range">
          {Object.entries(SPANS_S).map(([label, seconds]) => (
            <button key={label} aria-pressed={seconds === spanS} onClick={() => setSpanS(seconds)}>
              {label}
            </button>
          ))}
        </div>
        <div role="group" aria-label="Time shown">
          <button onClick={() => move(-spanS / 2)}>Earlier</button>
          <button disabled={endS === null} onClick={() => move(spanS / 2)}>
            Later
          </button>
          <button aria-pressed={endS === null} onClick={() => setEndS(endS === null ? controllerNowS(view) : null)}>
            {station.player ? "Follow" : "Live"}
          </button>
        </div>
        <p class={history.fault ? "trend-fault" : "quiet"}>
          {statusOf(history, endS === null, station.player !== null)}
        </p>
      </div>
      {charts.map((chart, at) => (
        <div key={at} class="card">
          <TrendChart chart={chart} trend={history.trend} happenings={listed} />
        </div>
      ))}
      <section class="card trend-events" aria-label="Events">
        <h2>Events</h2>
        {history.trend && <HappeningList happenings={listed} more={history.more} />}
      </section>
    </div>
  );
}
