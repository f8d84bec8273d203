import { loadVessel } from "../src/files/vessel-file.js";
import { deriveLimits, gustLimitMps } from "../src/vessel/limits.js";
import type { Configuration } from "../src/vessel/schema.js";
import { boundKWh } from "./energy-bound.js";
import { CREW_DELAY_S, type Passage, sailPassage } from "./energy-passage.js";
import { passageWeather } from "./energy-weather.js";
import { whole } from "./figures.js";

const EXAMPLES = ["rotor-bulker", "sailing-cargo", "wing-coaster", "kite-tanker"];
/** The constants of src/control are tuned on seeds below 100. These must stay out of any tuning. */
const SEEDS = [101, 102, 103, 104];
const PASSAGE_S = 2400;
const HOURS = (SEEDS.length * PASSAGE_S) / 3600;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const row = (name: string, cells: string[]): string =>
  `  ${name.padEnd(24)}${cells.map((cell) => cell.padStart(12)).join("")}`;

function compare(name: string): string[] {
  const { vessel } = loadVessel(name);
  const configurations = deriveLimits(vessel).strictest.configurations[0] as Configuration[];
  const [full, last] = [configurations[0], configurations.at(-1)] as [Configuration, Configuration];
  const [stowed, automatic, threshold] = (["stowed", "automatic", "threshold"] as const).map((trimmer) =>
    SEEDS.map((seed) => sailPassage(vessel, seed, passageWeather(seed, last.maxGustMps, PASSAGE_S), trimmer)),
  ) as [Passage[], Passage[], Passage[]];
  const mostKWh = sum(stowed.map(({ seconds }) => boundKWh(vessel, seconds)));
  const seconds = stowed.flatMap((passage) => passage.seconds);
  const over = (share: number): string =>
    percent(seconds.filter((each) => each.gustMps > share * gustLimitMps(full, each.gustDeg)).length / seconds.length);

  const both = (figure: (passages: Passage[]) => string): string[] => [automatic, threshold].map(figure);
  const netKWh = (passages: Passage[]): number => sum(passages.map((passage) => passage.netKWh));
  const rate = (count: (passage: Passage) => number, hours: number) => (passages: Passage[]) =>
    ((hours * sum(passages.map(count))) / HOURS).toFixed(1);
  const tripsADay = rate(({ trips }) => trips, 24);
  return [
    `${name}: the gust is above the full configuration's limit ${over(1)} of the time, and above 80% of it ${over(0.8)}`,
    row("", ["bound", "automatic", "threshold"]),
    row("Net energy, kWh", [whole(mostKWh), ...both((passages) => whole(netKWh(passages)))]),
    row("Share of the bound", [percent(1), ...both((passages) => percent(netKWh(passages) / mostKWh))]),
    row("Peak utilisation", ["", ...both((all) => Math.max(...all.map((each) => each.peakUtilisation)).toFixed(2))]),
    row("Safety trips a day", [tripsADay(stowed), ...both(tripsADay)]),
    row("Reductions an hour", ["", ...both(rate(({ reductions }) => reductions, 1))]),
    row("Alarms an hour", ["", ...both(rate(({ alarms }) => alarms.length, 1))]),
  ];
}

export function benchEnergy(): string[] {
  return [
    `Energy: ${SEEDS.length} gusty passages of ${PASSAGE_S / 60} min for each example. The crew resets ${CREW_DELAY_S} s after a cause clears.`,
    "Net energy is the engine work saved, less what the units' drives take. The aim is 85% of the bound.",
    ...EXAMPLES.flatMap(compare),
  ];
}
