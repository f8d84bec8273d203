import type { JSX } from "preact";
import type { VesselSummary } from "../../messages/vessel-summary.js";
import { RAD_PER_DEG } from "../../signals/angles.js";
import { Figure, toneAt } from "../figures.js";
import { loadMarks } from "../load-bar.js";
import type { PageProps } from "../page.js";
import { signal, type View } from "../picture.js";
import { deckPlan, poseOf, sidedDeg, type DeckPlan } from "./deck-plan.js";
import { RigSymbol } from "./rig-symbols.js";
import { standingOf, total } from "./situation.js";
import { inSpeedUnit } from "./wind-limits.js";

const TICKS_DEG = Array.from({ length: 36 }, (_, index) => index * 10);
const NUMBERED_DEG = [-150, -120, -90, -60, -30, 0, 30, 60, 90, 120, 150, 180];
const STREAKS = [-72, -48, -24, 0, 24, 48, 72].map((x) => ({ x, y: Math.sqrt(88 ** 2 - x ** 2) }));
const LONGEST_LABEL = 12;

const RING = (
  <g class="ring">
    <circle r="100" />
    {TICKS_DEG.map((deg) => (
      <line key={deg} y1="-100" y2={deg % 30 === 0 ? -94 : -97} transform={`rotate(${deg})`} />
    ))}
    {NUMBERED_DEG.map((deg) => (
      <text key={deg} x={111 * Math.sin(deg * RAD_PER_DEG)} y={-108 * Math.cos(deg * RAD_PER_DEG)}>
        {Math.abs(deg)}
      </text>
    ))}
  </g>
);

function Hull({ length, beam, y }: DeckPlan["hull"]): JSX.Element {
  const [end, side] = [length / 2, beam / 2];
  // A beamy hull is a yacht's, with a long entry; a slender one has a ship's parallel sides.
  const entry = Math.min(0.62 * length, (7 * beam ** 2) / length + 0.2 * beam);
  const [shoulder, bow, quarter] = [entry - end, 0.35 * entry - end, 0.75 * end];
  const outline =
    `M0 ${-end}Q${side} ${bow} ${side} ${shoulder}V${quarter}` +
    `Q${side} ${0.92 * end} ${0.78 * side} ${end}H${-0.78 * side}Q${-side} ${0.92 * end} ${-side} ${quarter}` +
    `V${shoulder}Q${-side} ${bow} 0 ${-end}Z`;
  return (
    <g class="deck" transform={`translate(0 ${y})`}>
      <path d={outline} />
      <line y1={4 - end} y2={end - 4} />
    </g>
  );
}

/** It stands where its wind comes from. */
function WindArrow({ deg, kind }: { deg: number | null; kind: "apparent" | "true" }): JSX.Element | null {
  if (deg === null) return null;
  return (
    <g
      class={`wind-arrow ${kind}-wind`}
      transform={`rotate(${deg}) translate(0 ${kind === "true" ? -95 : -80}) scale(0.85)`}
    >
      <path d="M0 17L10-9H-10Z" />
      <text transform={`translate(0 -1.5) rotate(${-deg})`}>{kind === "true" ? "T" : "A"}</text>
    </g>
  );
}

function Units({ plan: { hull, places, symbolSize }, view }: { plan: DeckPlan; view: View }): JSX.Element {
  const named = places.length <= 3;
  // Names stand to leeward, clear of the wind arrows. In a head or following wind they stay to starboard.
  const windDeg = signal(view, "apparentWindGustAngleDeg").value ?? 0;
  const lee = windDeg > 15 && windDeg < 165 ? -1 : 1;
  return (
    <>
      {places.map(({ unit, x, y }, index) => {
        const safety = view.safety?.units[unit.id];
        const { tone } = standingOf(safety, view.control?.units[unit.id]);
        const loadTone = toneAt(safety?.utilisation ?? null, loadMarks(safety?.levels));
        const side = Math.sign(x) || lee;
        const name = unit.name.length > LONGEST_LABEL ? `${unit.name.slice(0, LONGEST_LABEL - 1)}…` : unit.name;
        return (
          <g key={unit.id} class={`rig ${tone === "normal" ? loadTone : tone}`}>
            <g transform={`translate(${x} ${y}) scale(${symbolSize / 10})`}>
              <RigSymbol rig={unit.rig} pose={poseOf(unit, view)} />
            </g>
            <text
              class="rig-name"
              x={side * (Math.max(hull.beam / 2, Math.abs(x) + symbolSize) + 4)}
              y={y}
              text-anchor={side < 0 ? "end" : "start"}
            >
              {named ? name : index + 1}
            </text>
          </g>
        );
      })}
    </>
  );
}

function Drawing({ vessel, view }: { vessel: VesselSummary; view: View }): JSX.Element {
  const plan = deckPlan(vessel);
  const apparentDeg = signal(view, "apparentWindAngleDeg").value;
  const wind = apparentDeg === null ? "not known" : sidedDeg(apparentDeg);
  return (
    <svg viewBox="-121 -116 242 232" role="img" aria-label={`The ship from above, bow up. Apparent wind ${wind}.`}>
      {RING}
      {apparentDeg !== null && (
        <g class="streaks" transform={`rotate(${apparentDeg})`}>
          {STREAKS.map(({ x, y }) => (
            <path key={x} d={`M${x} ${-y}V${y}m-2-4l2 4l2-4`} />
          ))}
        </g>
      )}
      <Hull {...plan.hull} />
      <WindArrow kind="true" deg={signal(view, "trueWindAngleDeg").value} />
      <WindArrow kind="apparent" deg={apparentDeg} />
      <Units plan={plan} view={view} />
    </svg>
  );
}

export function ShipPlan({ vessel, view, speed }: PageProps): JSX.Element {
  const overGround = inSpeedUnit(signal(view, "speedOverGroundMps"), speed);
  return (
    <section class="card ship-plan" aria-label="Ship">
      <Drawing vessel={vessel} view={view} />
      <div class="corner fore port">
        <Figure label="Heading" shown={signal(view, "headingTrueDeg")} unit="°T" />
      </div>
      <div class="corner fore starboard">
        <Figure label="Over ground" shown={overGround} unit={speed.name} digits={1} />
      </div>
      {vessel.units.length > 0 && (
        <>
          <div class="corner aft port">
            <Figure label="Thrust, est." shown={total(view, "thrustKN")} unit="kN" />
          </div>
          <div class="corner aft starboard">
            <Figure label="Saved, est." shown={total(view, "netPowerKW")} unit="kW" />
          </div>
        </>
      )}
    </section>
  );
}
