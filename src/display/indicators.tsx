import type { JSX } from "preact";
import type { Indicators } from "../messages/payloads.js";
import { clockTime, DASHES } from "./figures.js";
import { testingLamps } from "./lamp-test.js";
import { unitName } from "./orders.js";
import type { PageProps } from "./page.js";
import { signal, type Shown } from "./picture.js";

const SYSTEMS: [keyof Indicators, string][] = [
  ["control", "Control"],
  ["power", "Power"],
  ["stability", "Stability"],
];
const LAMPS = {
  normal: { tone: "", words: "normal" },
  failure: { tone: "lit alarm", words: "FAILURE" },
  unknown: { tone: "doubtful", words: "unknown" },
};

function reading({ value, why }: Shown, write: (value: number) => string): string {
  return value === null ? `${DASHES} ${why}` : write(value);
}

function Overrides({ vessel, view }: PageProps): JSX.Element {
  if (!view.safety) return <span class="indicator overrides doubtful">Overrides unknown</span>;
  const all = Object.entries(view.safety.units).flatMap(([unit, { overrides }]) =>
    overrides.map((override) => ({ unit, ...override })),
  );
  const [first] = all;
  if (!first) return <span class="indicator overrides">No override</span>;
  const each = all.map(
    ({ unit, cause, leftS }) => `${unitName(vessel, unit)} ${cause.replaceAll("-", " ")}, ${Math.ceil(leftS / 60)} min`,
  );
  return (
    <a class="indicator overrides lit caution" href={`#/unit/${first.unit}`}>
      <b>{all.length > 1 ? `${all.length} OVERRIDES` : "OVERRIDE"}</b> {each.join("; ")}
    </a>
  );
}

/** The indicators of NR206 Sec 7 [5.2.3], and any override. */
export function IndicatorBar(props: PageProps): JSX.Element {
  const { vessel, view, station, speed, nowMs } = props;
  const wind = signal(view, "apparentWindSpeedMps");
  const measured = station.picture.last["signals/safety"]?.values ?? {};
  const tilts = vessel.units.map(({ id }) => `${id}.tiltDeg`).filter((id) => id in measured);
  const tiltsShown = tilts.map((id) => signal(view, id));
  // The controller's own time: a frozen page or link stops this clock.
  const time = station.player ? station.controllerTime() : (view.signals ?? view.alarms ?? view.control)?.time;
  return (
    <section class={`indicators ${testingLamps(nowMs) ? "testing" : ""}`} aria-label="Indicators">
      {SYSTEMS.map(([system, name]) => {
        const { tone, words } = LAMPS[view.alarms?.indicators[system] ?? "unknown"];
        return (
          <span key={system} class={`indicator ${tone}`}>
            {name} <b>{words}</b>
          </span>
        );
      })}
      <span class={`indicator ${wind.value === null ? "doubtful" : ""}`}>
        App. wind <b>{reading(wind, (mps) => `${(mps * speed.perMps).toFixed(1)} ${speed.name}`)}</b>
      </span>
      {tilts.length > 0 && (
        <span class={`indicator ${tiltsShown.some(({ why }) => why) ? "doubtful" : ""}`}>
          Tilt <b>{tiltsShown.map(({ value }) => (value === null ? DASHES : `${Math.round(value)}°`)).join(" / ")}</b>{" "}
          {tiltsShown.find(({ why }) => why)?.why}
        </span>
      )}
      <Overrides {...props} />
      <span class="indicator utc">
        <b>{time ? clockTime(time) : DASHES}</b> UTC
      </span>
    </section>
  );
}
