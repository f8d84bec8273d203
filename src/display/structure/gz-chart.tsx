import type { JSX } from "preact";
import type { BookCurve } from "../../messages/stability-book.js";
import { axisOver, gzAtM } from "./gz-plot.js";

const [WIDTH, HEIGHT] = [520, 270];
const [LEFT, RIGHT, TOP, BOTTOM] = [44, WIDTH - 16, 38, HEIGHT - 24];

interface ChartProps {
  curve: BookCurve;
  arm: BookCurve["arms"][number] | undefined;
  heelLimitDeg: number;
  /** Null where it is unknown, or the ship is not in this condition. */
  heelDeg: number | null;
}

/** The righting lever and the wind's heeling arm against heel, with the limit and the ship's place on the curve. */
export function GzChart({ curve, arm, heelLimitDeg, heelDeg }: ChartProps): JSX.Element {
  const across = axisOver([...curve.heelDeg, curve.downfloodingDeg], 9);
  const up = axisOver([...curve.gzM, ...(arm?.leverM ?? [])], 6);
  const x = (deg: number): number => LEFT + ((RIGHT - LEFT) * (deg - across.from)) / (across.to - across.from);
  const y = (leverM: number): number => BOTTOM - ((BOTTOM - TOP) * (leverM - up.from)) / (up.to - up.from);
  const points = (leversM: number[]): string =>
    curve.heelDeg.map((deg, at) => `${x(deg).toFixed(1)},${y(leversM[at] ?? 0).toFixed(1)}`).join(" ");
  const boundary = (name: string, deg: number, labelY: number): JSX.Element => (
    <g class="gz-boundary">
      <line x1={x(deg)} x2={x(deg)} y1={labelY + 3} y2={BOTTOM} />
      <text x={x(deg)} y={labelY} text-anchor={x(deg) > 0.8 * WIDTH ? "end" : "middle"}>
        {name} {Number(deg.toFixed(1))}°
      </text>
    </g>
  );
  const presentM = heelDeg === null ? null : gzAtM(curve, heelDeg);
  const greatestM = Math.max(...curve.gzM).toFixed(2);
  return (
    <svg
      class="gz-chart"
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={`GZ curve, rising to ${greatestM} m`}
    >
      {up.ticks.map((leverM) => (
        <g key={leverM}>
          <line class={leverM === 0 ? "gz-axis" : ""} x1={LEFT} x2={RIGHT} y1={y(leverM)} y2={y(leverM)} />
          <text x={LEFT - 6} y={y(leverM) + 4} text-anchor="end">
            {leverM}
          </text>
        </g>
      ))}
      {across.ticks.map((deg) => (
        <text key={deg} x={x(deg)} y={HEIGHT - 6} text-anchor="middle">
          {deg}°
        </text>
      ))}
      <text x={LEFT - 6} y={TOP - 14} text-anchor="end">
        m
      </text>
      {boundary("Downflooding", curve.downfloodingDeg, 13)}
      {boundary("Heel limit", heelLimitDeg, 30)}
      {arm && <polyline class="gz-arm" points={points(arm.leverM)} />}
      <polyline class="gz-righting" points={points(curve.gzM)} />
      {heelDeg !== null && presentM !== null && (
        <g class={`gz-present ${Math.abs(heelDeg) >= heelLimitDeg ? "alarm" : "normal"}`}>
          <circle cx={x(Math.abs(heelDeg))} cy={y(presentM)} r="6" />
        </g>
      )}
    </svg>
  );
}
