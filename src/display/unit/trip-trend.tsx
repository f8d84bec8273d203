import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { UnitSummary } from "../../messages/vessel-summary.js";
import type { PageProps } from "../page.js";
import { heelChart, loadChart, pressureChart, signalsOf, windChart, type Chart } from "../trends/charts.js";
import { happenings } from "../trends/happenings.js";
import { TrendChart } from "../trends/trend-chart.js";
import { useHistory } from "../trends/use-history.js";

const BEFORE_S = 120;
const AFTER_S = 60;

/** The chart of what tripped the unit, and beside it the wind or the load. */
function chartsFor(cause: string | null | undefined, load: Chart, wind: Chart, { vessel }: PageProps): Chart[] {
  const { hydraulicLowBar: lowBar, hydraulicVeryLowBar: veryLowBar } = vessel.machinery;
  if (cause === "heel") return [heelChart(), wind];
  if (cause === "hydraulics-low") return [pressureChart({ lowBar, veryLowBar }), load];
  return cause?.includes("load") ? [load, wind] : [wind, load];
}

/** The minutes around the unit's trip, or the latest ones while it has none. */
export function TripTrend({ page, unit }: { page: PageProps; unit: UnitSummary }): JSX.Element {
  const { station, view, speed } = page;
  // A trip's record stays true while `safety` is silent.
  const safety = station.picture.last["state/safety"]?.units[unit.id];
  const load = loadChart(unit.id, safety ? [safety.levels] : []);
  const charts = chartsFor(safety?.firstCause, load, windChart(unit.id, speed), page);
  const endS = safety?.trip?.time ? Date.parse(safety.trip.time) / 1000 + AFTER_S : null;
  const history = useHistory(station, view, { signals: signalsOf(charts), spanS: BEFORE_S + AFTER_S, endS });
  const marks = useMemo(() => happenings(history.events, page.vessel.units, unit.id), [history.events, unit.id]);
  const title = endS === null ? "The last 3 minutes" : "Around the trip";
  return (
    <section class="card unit-trend" aria-label={title}>
      <header>
        <h2>{title}</h2>
        <span class={history.fault ? "trend-fault" : "quiet"}>{history.fault ?? "R reduce, S secure, X release"}</span>
      </header>
      {charts.map((chart, at) => (
        <TrendChart key={at} chart={chart} trend={history.trend} happenings={marks} />
      ))}
    </section>
  );
}
