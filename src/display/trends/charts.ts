import type { Trend } from "../../messages/history-queries.js";
import type { SafetyUnit } from "../../messages/payloads.js";
import type { SpeedUnit } from "../page.js";

/** What each chart shows, and its figures in the units of the display. */

/** How a line is drawn. The limits differ in their dashes as well as their colour. */
export const PENS = {
  main: { token: "--instrument", dash: [], width: 2 },
  second: { token: "--quiet", dash: [], width: 1 },
  warn: { token: "--caution", dash: [2, 4], width: 1 },
  reduce: { token: "--warning", dash: [5, 4], width: 1 },
  secure: { token: "--alarm", dash: [12, 4], width: 1 },
  release: { token: "--alarm", dash: [12, 3, 2, 3], width: 1 },
} satisfies Record<string, { token: string; dash: number[]; width: number }>;

export interface Line {
  label: string;
  pen: keyof typeof PENS;
  /** A recorded signal, or a fixed level. */
  source: string | number;
  /** The lower twin of a limit that holds to either side. */
  mirrored?: true;
}

export interface Chart {
  title: string;
  unit: string;
  /** From the signal's unit to the chart's. */
  factor: number;
  digits: number;
  lines: Line[];
}

export function isLimit({ pen }: Line): boolean {
  return pen !== "main" && pen !== "second";
}

/** `unitId` is null for the whole ship, whose limits are the lowest of its units. */
export function windChart(unitId: string | null, speed: SpeedUnit): Chart {
  const own = unitId === null ? "" : `${unitId}.`;
  const lines: Line[] = [
    { label: "Gust", pen: "main", source: "apparentWindGustMps" },
    { label: "Mean", pen: "second", source: "apparentWindMeanMps" },
    { label: "Reduce", pen: "reduce", source: `${own}windLimitMps` },
    { label: "Secure", pen: "secure", source: `${own}secureWindMps` },
  ];
  return { title: "Apparent wind", unit: speed.name, factor: speed.perMps, digits: 1, lines };
}

export function loadChart(unitId: string | null, levels: SafetyUnit["levels"][]): Chart {
  const labels = { warn: "Warn", reduce: "Reduce", secure: "Secure", release: "Release" };
  const pens = levels.length === 0 ? [] : (["warn", "reduce", "secure", "release"] as const);
  const lines: Line[] = [
    { label: "Load", pen: "main", source: unitId === null ? "utilisation" : `${unitId}.utilisation` },
    ...pens.map((pen) => ({ label: labels[pen], pen, source: Math.min(...levels.map((level) => level[pen])) })),
  ];
  return { title: unitId === null ? "Highest load" : "Load", unit: "%", factor: 100, digits: 0, lines };
}

export function heelChart(): Chart {
  const lines: Line[] = [
    { label: "Static", pen: "main", source: "staticHeelDeg" },
    { label: "With roll", pen: "second", source: "heelDeg" },
    { label: "Secure", pen: "secure", source: "heelLimitDeg" },
    { label: "Secure", pen: "secure", source: "heelLimitDeg", mirrored: true },
  ];
  return { title: "Heel, starboard up", unit: "°", factor: 1, digits: 1, lines };
}

export function powerChart(unitId: string | null): Chart {
  const lines: Line[] = [
    { label: "Net", pen: "main", source: unitId === null ? "netPowerKW" : `${unitId}.netPowerKW` },
  ];
  return { title: "Power saved, estimated", unit: "kW", factor: 1, digits: 0, lines };
}

export function pressureChart(levels: { lowBar: number; veryLowBar: number }): Chart {
  const lines: Line[] = [
    { label: "Pressure", pen: "main", source: "hydraulicPressureBar" },
    { label: "Low", pen: "reduce", source: levels.lowBar },
    { label: "Very low", pen: "secure", source: levels.veryLowBar },
  ];
  return { title: "Oil pressure", unit: "bar", factor: 1, digits: 0, lines };
}

export function signalsOf(charts: Chart[]): string[] {
  const sources = charts.flatMap(({ lines }) => lines.map(({ source }) => source));
  return [...new Set(sources.filter((source) => typeof source === "string"))];
}

export interface Trace {
  line: Line;
  low: (number | null)[];
  high: (number | null)[];
  /** By step: the signal was good throughout. Only such steps are joined by a line. */
  whole: boolean[];
}

export function tracesOf({ lines, factor }: Chart, { series, count }: Trend): Trace[] {
  return lines.map((line) => {
    const { source } = line;
    const stored = typeof source === "string" ? series[source] : undefined;
    const column = (name: "low" | "high"): (number | null)[] =>
      Array.from({ length: count }, (_, step) => {
        const value = typeof source === "number" ? source : (stored?.[name][step] ?? null);
        return value === null ? null : value * (line.mirrored ? -factor : factor);
      });
    const low = column("low");
    const broken = new Set(stored?.broken);
    // Of a limit that changed within a step, the stricter is shown.
    const high = isLimit(line) ? low : column("high");
    return { line, low, high, whole: low.map((value, step) => value !== null && !broken.has(step)) };
  });
}

/** The value farthest from zero, in one step or in all; null where nothing is known. */
export function peakOf({ low, high }: Trace, step?: number): number | null {
  const values = step === undefined ? [...high, ...low] : [high[step], low[step]];
  const known = values.filter((value) => typeof value === "number");
  return known.length === 0 ? null : known.reduce((peak, value) => (Math.abs(value) > Math.abs(peak) ? value : peak));
}
