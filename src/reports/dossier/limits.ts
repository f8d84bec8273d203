import { windLoadFactor } from "../../rules/nr206/load-factors.js";
import { deriveLimits, loadLevels } from "../../vessel/limits.js";
import { partStrength } from "../../vessel/part-strength.js";
import { type Part, type Unit, type Vessel, vesselSchema } from "../../vessel/schema.js";
import { conditionLimits } from "../../vessel/stability-limits.js";
import { configurationsOf } from "../../vessel/units.js";
import { nameOf, windReferenceM } from "../../vessel/wiring.js";
import { tripSection, windSection } from "../check-limits.js";
import type { Section } from "../html/page.js";
import { figure, valueText } from "../quantities.js";
import { type Body, byText, distinct, listOf, listTable, paragraphs } from "./document.js";

const OURS = "Reefline's default";
const GIVEN = "vessel file";

/** Units for which `describe` gives the same are listed together. */
function grouped(units: readonly Unit[], describe: (unit: Unit) => unknown): [names: string, unit: Unit][] {
  const keys = units.map((unit) => JSON.stringify(describe(unit)));
  return distinct(keys).map((key) => {
    const alike = units.filter((_, at) => keys[at] === key);
    return [alike.map(({ id }) => id).join(", "), alike[0] as Unit];
  });
}

function angles(vessel: Vessel): Section {
  const rows = grouped(vessel.units, (unit) => configurationsOf(vessel, unit)).flatMap(([names, unit]) =>
    configurationsOf(vessel, unit).map((configuration) => ({ names, ...configuration })),
  );
  const list = listOf(rows, {
    Units: ({ names }) => names,
    Configuration: ({ id }) => id,
    "Highest setting": ({ settingPercent }) => `${settingPercent}%`,
    "Highest gust": ({ maxGustMps }) => `${maxGustMps} m/s`,
    "Lower limits, by angle off the bow": ({ sectors }) =>
      sectors.map(({ fromDeg, toDeg, maxGustMps }) => `${fromDeg}° to ${toDeg}°: ${maxGustMps} m/s`).join("\n") ||
      "none",
  });
  const text = paragraphs(
    "These are the operating manual's figures, as the vessel file gives them, for the apparent wind " +
      `${windReferenceM(vessel)} m above the water. Sectors hold on both sides. With the angle unknown, the ` +
      "lowest limit holds.",
  );
  return { id: "angles", title: "Wind by configuration and angle", body: [text, listTable(list)] };
}

function working(part: Part): string {
  const lines: string[] = [];
  partStrength(part, (formula, inputs) => {
    const outputs = formula(inputs);
    lines.push(
      formula.facts.expression,
      `with ${valueText(inputs).slice(1, -1)}`,
      `gives ${valueText(outputs).slice(1, -1)}`,
    );
    return outputs;
  });
  return lines.join("\n");
}

function permissible({ units }: Vessel): Section {
  const rows = grouped(units, ({ parts }) => parts).flatMap(([names, { parts }]) =>
    parts.map((part) => ({ names, part, ...partStrength(part), unit: part.kind === "steel-tube" ? "kN·m" : "kN" })),
  );
  const list = listOf(rows, {
    Units: ({ names }) => names,
    Part: ({ part }) => `${nameOf(part)} (${part.kind})`,
    "The rule's formula, with the vessel file's figures": ({ part }) => working(part),
    Permissible: ({ permissible, unit }) => `${figure(permissible)} ${unit}`,
    Clause: ({ clause }) => clause.replace(/^NR206 /, ""),
  });
  return {
    id: "permissible",
    title: "Where the permissible loads come from",
    body: listTable(list, ["Permissible", "Clause"]),
  };
}

const LEVEL_RULES = {
  warn: "90% of 1/α",
  reduce: "1/α",
  secure: "a third of the way from 1/α to 1",
  release: "two thirds of the way from 1/α to 1",
} as const;

function levels(vessel: Vessel): Section {
  const each = (value: (unit: Unit) => string): string => byText(vessel.units.map((unit) => [unit.id, value(unit)]));
  const rows = [
    [
      "Wind load factor α",
      each((unit) => String(windLoadFactor(unit.automaticRelease))),
      "The rule's: NR206 Sec 4 Tab 2, by whether a release is fitted",
    ],
    ...(Object.keys(LEVEL_RULES) as (keyof typeof LEVEL_RULES)[]).map((level) => [
      `Level to ${level}`,
      each((unit) => loadLevels(unit, vessel)[level].toFixed(3)),
      vessel.settings.loadLevels[level] === undefined ? `${OURS}: ${LEVEL_RULES[level]}` : GIVEN,
    ]),
  ];
  const text = paragraphs(
    "A level is a share of the permissible load. The rule puts a margin α on wind loads, and Reefline uses " +
      "that margin as the room in which to act. A unit with no release is secured at the release level.",
  );
  return {
    id: "levels",
    title: "Where the levels come from",
    body: [text, listTable({ heads: ["Figure", "Value", "Source"], rows })],
  };
}

function heel(vessel: Vessel): Section {
  const rows = conditionLimits(vessel).map((limits, at) => ({
    ...(vessel.stability?.conditions[at] ?? vessel.ship),
    ...limits,
  }));
  const list = listOf(rows, {
    "Loading condition": ({ name }) => name,
    "Displacement (t)": ({ displacementT }) => displacementT,
    "GM (m)": ({ gmM }) => gmM,
    "Deck immersion": ({ deckImmersionDeg }) => `${deckImmersionDeg}°`,
    "Static heel limit": ({ heelDeg }) => `${heelDeg.toFixed(1)}°`,
  });
  const text = paragraphs(
    "The heel limit is the rule's, by NR206 Sec 8 [3.2.4]. The other figures are the vessel file's.",
    vessel.units.length > 0
      ? "Above the limit the units are secured. They are reduced before that, at a share of the limit which is " +
          "Reefline's own and stands in the cause and effect matrix."
      : "With no unit, Reefline takes no action on heel.",
    !vessel.stability && "The vessel file gives no loading conditions, so stability is not assessed.",
  );
  return { id: "heel", title: "Heel and loading conditions", body: [text, listTable(list)] };
}

const TIMES = {
  tickMs: "Between two judgements of the safety system",
  watchdogMs: "Without a heartbeat, until the I/O module drops its outputs",
  overloadConfirmMs: "To confirm an overload",
  windLostMs: "Without a good wind, until securing",
  controlLostMs: "Without the control system, until securing",
  windFrozenS: "Until an unchanging wind speed counts as frozen",
  reduceWithinS: "For a reduction to help, before securing",
} as const;

function times({ settings }: Vessel): Section {
  const defaults = vesselSchema.shape.settings.parse({});
  const list = listOf(Object.keys(TIMES) as (keyof typeof TIMES)[], {
    Time: (key) => TIMES[key],
    Setting: (key) => key,
    Value: (key) => `${settings[key]} ${key.endsWith("Ms") ? "ms" : "s"}`,
    Source: (key) => (settings[key] === defaults[key] ? OURS : GIVEN),
  });
  return { id: "times", title: "Times", body: [paragraphs("None of these is a figure of the rule."), listTable(list)] };
}

export function operatingLimits(vessel: Vessel): Body {
  const ofUnits =
    vessel.units.length === 0
      ? []
      : [angles(vessel), windSection(vessel), permissible(vessel), levels(vessel), tripSection(deriveLimits(vessel))];
  return {
    lead: paragraphs(
      "The limits that the controller applies. Each is a figure of the rule, a figure of the vessel file, or " +
        "Reefline's own default, and is marked as such.",
      vessel.units.length === 0 && "This vessel has no unit, and so no wind limit or trip level.",
    ),
    sections: [...ofUnits, heel(vessel), times(vessel)],
  };
}
