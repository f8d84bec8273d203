import type { Limits } from "../vessel/limits.js";
import type { Configuration, Unit, Vessel } from "../vessel/schema.js";
import { configurationsOf } from "../vessel/units.js";
import { conditionLimits, type StabilityCurves, stabilityCurves } from "../vessel/stability-limits.js";
import { type Html, html } from "./html/markup.js";
import type { Section } from "./html/page.js";
import { linePlot, type Series } from "./html/plot.js";
import { type Column, table } from "./html/table.js";
import { figure } from "./quantities.js";

const LEVELS = ["warn", "reduce", "secure", "release"] as const;

/** Units with the same figures are shown once. */
function alike<Item extends { id: string }>(
  items: readonly Item[],
  figures: (item: Item) => unknown,
): [string, Item][] {
  const groups = new Map<string, [string, Item]>();
  for (const item of items) {
    const key = JSON.stringify(figures(item));
    const [names] = groups.get(key) ?? [];
    groups.set(key, [names ? `${names}, ${item.id}` : item.id, item]);
  }
  return [...groups.values()];
}

function windCell({ maxGustMps }: Configuration, stabilityMps: number | undefined): Html {
  const applied = figure(Math.min(maxGustMps, stabilityMps ?? Infinity));
  const why =
    stabilityMps === undefined
      ? "stability not assessed"
      : stabilityMps < maxGustMps
        ? html`<span class="status caution">lowered by stability</span>`
        : `stability allows ${figure(stabilityMps)} m/s`;
  return html`<b>${applied} m/s</b><br /><small>${why}</small>`;
}

export function windSection(vessel: Vessel): Section | false {
  const conditions = conditionLimits(vessel);
  type Condition = (typeof conditions)[number];
  const shared: Column<Condition>[] = [
    { head: "Loading condition", cell: ({ name }) => name },
    { head: "Static heel limit", style: "number", cell: ({ heelDeg }) => `${heelDeg.toFixed(1)}°` },
  ];
  const figures = (unit: Unit): unknown => [
    configurationsOf(vessel, unit),
    conditions.map(({ windMps }) => windMps[unit.id]),
  ];
  const tables = alike(vessel.units, figures).map(([names, unit]) => {
    const configurations = configurationsOf(vessel, unit);
    const winds = configurations.map((configuration, at): Column<Condition> => ({
      head: `${configuration.id} (${configuration.settingPercent}%), manual ${configuration.maxGustMps}\u00a0m/s`,
      style: "number",
      cell: ({ windMps }) => windCell(configuration, windMps[unit.id]?.[at]),
    }));
    const sectors = configurations.flatMap(({ id, sectors }) =>
      sectors.map(
        ({ maxGustMps, fromDeg, toDeg }) => `${id}, ${maxGustMps} m/s from ${fromDeg}° to ${toDeg}° off the bow`,
      ),
    );
    return html`<h3>${names}</h3>
      ${table(conditions, [...shared, ...winds])}${sectors.length > 0 && html`<p>The manual also limits: ${sectors.join("; ")}.</p>`}`;
  });
  if (tables.length === 0) return false;
  return {
    id: "wind",
    title: "Wind limits",
    body: html`<p>
        Apparent 3 s gusts at the anemometer. The controller applies the lower of the manual's limit and the wind at
        which the loading condition would fail NR206 Sec 8 [3.2.4]. Above a limit it reduces; above the last it secures.
        Until a condition is selected on board, the strictest figures hold.
      </p>
      ${tables}`,
  };
}

function leverPlots(curves: StabilityCurves): Html[] {
  const { name, heelDeg, gzM, configurations, heelLimitDeg, downfloodingDeg } = curves;
  const line = (label: string, leversM: number[]): Series => ({
    name: label,
    points: heelDeg.map((angleDeg, at) => [angleDeg, leversM[at] ?? NaN]),
  });
  const series = [
    line("GZ", gzM),
    ...configurations.map(({ id, gustMps, leverM }) => line(`${id}, ${figure(gustMps)} m/s`, leverM)),
  ];
  const axes = { xLabel: "Heel (°)", yLabel: "Lever (m)" };
  const marks = [
    { x: heelLimitDeg, label: `heel limit ${figure(heelLimitDeg, 3)}°` },
    { x: downfloodingDeg, label: `downflooding ${figure(downfloodingDeg, 3)}°` },
  ];
  const whole = linePlot({ title: name, ...axes, series, marks });

  // On a stiff ship the heeling levers lie along the axis, where no crossing can be read.
  const highestM = Math.max(0, ...configurations.map(({ leverM }) => Math.max(...leverM)));
  if (highestM === 0 || highestM > 0.15 * Math.max(...gzM)) return [whole];
  const end = gzM.findIndex((leverM) => leverM > 1.5 * highestM) + 1;
  const near = series.map((one) => ({
    ...one,
    points: one.points.slice(0, end).filter(([angleDeg]) => angleDeg >= 0),
  }));
  return [whole, linePlot({ title: `${name}: near upright`, ...axes, series: near })];
}

export function stabilitySection(vessel: Vessel): Section | false {
  const plots = stabilityCurves(vessel).flatMap(leverPlots);
  return (
    plots.length > 0 && {
      id: "stability",
      title: "Stability curves",
      body: html`<p>
          The righting lever GZ, and the heeling lever of each configuration at the wind limit that applies. The static
          heel is where they first cross.
        </p>
        <div class="plots">${plots}</div>`,
    }
  );
}

export function tripSection({ units }: Limits): Section | false {
  const tables = alike(units, ({ levels, parts }) => [levels, parts.map((part) => ({ ...part, channel: "" }))]).map(
    ([names, { levels, parts }]) => {
      const load = (head: string, share: number): Column<(typeof parts)[number]> => ({
        head,
        style: "number",
        cell: ({ permissible, channel }) =>
          `${(share * permissible).toFixed(1)} ${channel.endsWith("KNm") ? "kN·m" : "kN"}`,
      });
      return html`<h3>${names}</h3>
        ${table(parts, [
          { head: "Part", cell: ({ name }) => name },
          ...LEVELS.map((level) => load(`${level} (${levels[level].toFixed(3)})`, levels[level])),
          load("Permissible", 1),
          { head: "NR206 clause", cell: ({ clause }) => clause.replace(/^NR206 /, "") },
        ])}`;
    },
  );
  return (
    tables.length > 0 && {
      id: "trips",
      title: "Trip levels",
      body: html`<p>
          The measured load at which the controller acts, with its share of the permissible load in brackets. The
          permissible load is the rule's; the shares are Reefline's defaults or the vessel file's.
        </p>
        ${tables}`,
    }
  );
}
