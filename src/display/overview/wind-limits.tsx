import type { JSX } from "preact";
import { DASHES, Figure, toneAt } from "../figures.js";
import { Track } from "../load-bar.js";
import type { PageProps, SpeedUnit } from "../page.js";
import { shown, signal, type Shown } from "../picture.js";
import { windMarks } from "./situation.js";

/** For a vessel that has no wind limit. */
const PLAIN_SCALE_MPS = 30;

export function inSpeedUnit(mps: Shown, { perMps }: SpeedUnit): Shown {
  return mps.value === null ? mps : { value: mps.value * perMps, why: null };
}

export function WindLimits({ vessel, view, speed }: PageProps): JSX.Element {
  const gust = signal(view, "apparentWindGustMps");
  const mean = signal(view, "apparentWindMeanMps");
  const expectedMps = gust.value === null ? null : (view.control?.expectedGustMps ?? null);
  const marks = windMarks(view);
  const inUnit = (mps: number | null): string => (mps === null ? DASHES : (mps * speed.perMps).toFixed(1));
  const figure = (label: string, mps: Shown): JSX.Element => (
    <Figure label={label} shown={inSpeedUnit(mps, speed)} unit={speed.name} digits={1} />
  );
  return (
    <section class="card wind-limits" aria-label="Wind">
      <div class="gust">
        <Figure
          label="Apparent gust, 3 s"
          shown={inSpeedUnit(gust, speed)}
          unit={speed.name}
          digits={1}
          large
          tone={toneAt(gust.value, marks)}
        />
        {vessel.units.length > 0 && figure("Limit", shown(marks[0]?.at, "stale"))}
      </div>
      <div class="wind-scale">
        <Track
          value={gust.value}
          fullScale={1.15 * (marks.at(-1)?.at ?? PLAIN_SCALE_MPS)}
          marks={marks}
          pointers={[
            { kind: "mean", at: mean.value },
            { kind: "expected", at: expectedMps },
          ]}
        />
        <p>
          {marks.map(({ name, at, tone }) => (
            <span key={name} class={(gust.value ?? 0) >= at ? `reached ${tone}` : ""}>
              {name} {inUnit(at)}
            </span>
          ))}
        </p>
      </div>
      <div class="wind-readings">
        {figure("▲ Mean, 10 min", mean)}
        {figure("▽ Gust to expect", shown(expectedMps, view.control ? "not known" : "stale"))}
        {figure("Apparent (A)", signal(view, "apparentWindSpeedMps"))}
        <Figure label="Apparent angle" shown={signal(view, "apparentWindAngleDeg")} unit="°" sided />
        {figure("True (T)", signal(view, "trueWindSpeedMps"))}
        <Figure label="True from" shown={signal(view, "trueWindDirectionDeg")} unit="°T" />
      </div>
    </section>
  );
}
