import type { JSX } from "preact";
import { Figure, LimitBar, toneAt, type Mark } from "./figures.js";
import { shown, signal, type View } from "./picture.js";

const TICKS_DEG = Array.from({ length: 36 }, (_, index) => index * 10);
const NUMBERED_DEG = [-150, -120, -90, -60, -30, 0, 30, 60, 90, 120, 150, 180];

/** Bow up. Each arrow stands where its wind comes from. */
function WindDial({ apparentDeg, trueDeg }: { apparentDeg: number | null; trueDeg: number | null }): JSX.Element {
  return (
    <svg class="dial" viewBox="-120 -120 240 240" role="img" aria-label="Wind angles from the bow">
      <circle r="96" />
      {TICKS_DEG.map((deg) => (
        <line key={deg} y1="-96" y2={deg % 30 === 0 ? -87 : -92} transform={`rotate(${deg})`} />
      ))}
      {NUMBERED_DEG.map((deg) => (
        <text key={deg} x={109 * Math.sin((deg * Math.PI) / 180)} y={-108 * Math.cos((deg * Math.PI) / 180)}>
          {Math.abs(deg)}
        </text>
      ))}
      <path class="hull" d="M0-44Q12-30 12-14V40H-12V-14Q-12-30 0-44Z" />
      {trueDeg !== null && (
        <g class="true" transform={`rotate(${trueDeg})`}>
          <path d="M0-62L11-94H-11Z" />
          <text transform={`translate(0 -85) rotate(${-trueDeg})`}>T</text>
        </g>
      )}
      {apparentDeg !== null && (
        <g class="apparent" transform={`rotate(${apparentDeg})`}>
          <path d="M0-46L12-80H-12Z" />
          <text transform={`translate(0 -70) rotate(${-apparentDeg})`}>A</text>
        </g>
      )}
    </svg>
  );
}

/** The first wind at which any unit must reduce, and the first at which any is secured. */
function windMarks({ safety }: View): Mark[] {
  const units = Object.values(safety?.units ?? {});
  if (units.length === 0) return [];
  const reduce: Mark = { name: "Reduce", at: Math.min(...units.map((unit) => unit.windLimitMps)), tone: "warning" };
  const secure: Mark = { name: "Secure", at: Math.min(...units.map((unit) => unit.secureWindMps)), tone: "alarm" };
  return reduce.at < secure.at ? [reduce, secure] : [secure];
}

export function WindPanel({ view }: { view: View }): JSX.Element {
  const gust = signal(view, "apparentWindGustMps");
  const apparentAngle = signal(view, "apparentWindAngleDeg");
  const trueAngle = signal(view, "trueWindAngleDeg");
  const staticHeel = signal(view, "staticHeelDeg");
  const heelLimit = shown(view.safety?.heelLimitDeg, "stale");
  const heeled = Math.abs(staticHeel.value ?? 0) >= (heelLimit.value ?? Infinity);
  const marks = windMarks(view);
  return (
    <section class="panel wind" aria-label="Wind">
      <div class="row">
        <Figure label="Apparent gust, 3 s" shown={gust} unit="m/s" digits={1} large tone={toneAt(gust.value, marks)} />
        <Figure label="Limit" shown={shown(marks[0]?.at, "stale")} unit="m/s" digits={1} />
      </div>
      <LimitBar value={gust.value} fullScale={1.2 * (marks.at(-1)?.at ?? 30)} marks={marks} unit="m/s" />
      <WindDial apparentDeg={apparentAngle.value} trueDeg={trueAngle.value} />
      <div class="readings">
        <Figure label="Apparent (A)" shown={signal(view, "apparentWindSpeedMps")} unit="m/s" digits={1} />
        <Figure label="Apparent angle" shown={apparentAngle} unit="°" sided />
        <Figure label="10 min mean" shown={signal(view, "apparentWindMeanMps")} unit="m/s" digits={1} />
        <Figure label="True (T)" shown={signal(view, "trueWindSpeedMps")} unit="m/s" digits={1} />
        <Figure label="True angle" shown={trueAngle} unit="°" sided />
        <Figure label="True from" shown={signal(view, "trueWindDirectionDeg")} unit="°T" />
        <Figure label="Heel" shown={signal(view, "heelDeg")} unit="°" sided />
        <Figure label="Static heel" shown={staticHeel} unit="°" digits={1} sided tone={heeled ? "alarm" : "normal"} />
        <Figure label="Heel limit" shown={heelLimit} unit="°" digits={1} />
      </div>
    </section>
  );
}
