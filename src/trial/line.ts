import type { Command } from "../messages/requests.js";
import type { Role } from "../messages/topics.js";
import type { Unit } from "../vessel/schema.js";
import { controlShows, figure, guard, past, type Sign, sourceOf } from "./signs.js";

/** Added to every set delay, for polling, ticks and the broker. Reefline's own figure, as all the times allowed are. */
export const MARGIN_S = 2;

/** One thing that the simulator does. A fault or a freeze lasts until the line ends, or for `forS`. */
export type Stimulus = { fault: string; forS?: number } | { freeze: Role; forS?: number } | { order: Command };

export interface Response {
  sign: Sign;
  /** From the signal. Null where the time depends on a person, or on the weather. */
  withinS: number | null;
}

export const GROUPS = ["Safety devices", "Alarm channels", "Inputs", "Modes", "Emergencies", "Witnessed"] as const;

/** One test of the programme. */
export interface Line {
  id: string;
  group: (typeof GROUPS)[number];
  /** Of NR206. */
  clause: string;
  action: string;
  /** These units must first be reset and at rest, or making thrust. */
  needs?: { state: "at-rest" | "running"; units: string[] };
  /** The first change that the action makes. Times count from it. */
  signal?: Sign;
  responses: Response[];
  /** What only a person can see on a ship, where the line therefore stays open. */
  witness?: string;
  /** The orders that bring the simulated ship to where the line starts. */
  from?: Stimulus[] | undefined;
  /** Absent where the simulator cannot do it. */
  simulate?: Stimulus[] | undefined;
  /** Neighbours of one batch overlap in the simulator: each starts when the signal of the one before has been seen. */
  batch?: string;
  /** The input that it proves, and then those that it relies on. */
  channels?: string[];
}

export const within = (setS: number, ...signs: Sign[]): Response[] =>
  signs.map((sign) => ({ sign, withinS: Number((setS + MARGIN_S).toFixed(1)) }));
export const untimed = (...signs: Sign[]): Response[] => signs.map((sign) => ({ sign, withinS: null }));

const idsOf = (units: readonly Unit[]): string[] => units.map(({ id }) => id);
export const atRest = (...units: Unit[]): Line["needs"] => ({ state: "at-rest", units: idsOf(units) });
export const running = (...units: Unit[]): Line["needs"] => ({ state: "running", units: idsOf(units) });

export const force = (channel: string, value: number): { fault: string } => ({
  fault: `forced:${channel}=${figure(value)}`,
});

/** The channel that shows a unit's setting, and what it reads at a per cent of the full one. */
export function setting(unit: Unit, percent: number): [channel: string, value: number] {
  if (unit.rig === "rotor-sail") return [`${unit.id}.rpm`, (percent * unit.rotor.maxRpm) / 100];
  return [`${unit.id}.setPercent`, percent];
}

export function setAbove(unit: Unit, percent: number): Sign {
  const [channel, value] = setting(unit, percent);
  return past(channel, "above", value);
}

export function setBelow(unit: Unit, percent: number): Sign {
  const [channel, value] = setting(unit, percent);
  return { words: `${channel} below ${figure(value)}`, at: ["values", channel, "value"], below: value };
}

/** What must hold before the line begins. */
export function preconditions({ needs }: Line, units: readonly Unit[]): Sign[] {
  return units
    .filter(({ id }) => needs?.units.includes(id))
    .flatMap((unit) => [
      guard(unit.id, "state", "armed", "armed"),
      ...(needs?.state === "running" ? [controlShows("mode", "automatic"), setAbove(unit, 10)] : [setBelow(unit, 4)]),
    ]);
}

export const signsOf = ({ signal, responses }: Line): Sign[] => [
  ...(signal ? [signal] : []),
  ...responses.map(({ sign }) => sign),
];

export function needsText({ needs }: Line): string {
  if (!needs?.units.length) return "";
  return `With ${needs.units.join(", ")} ${needs.state === "running" ? "running in automatic mode" : "reset and at rest"}. `;
}

export function expectedText({ signal, responses, witness }: Line): string {
  const timed = responses.map(({ sign, withinS }) => sign.words + (withinS === null ? "" : ` within ${withinS} s`));
  const seen = [signal?.words, timed.join("; ")].filter(Boolean).join(", then ");
  return [seen, witness && `by eye: ${witness}`].filter(Boolean).join("; ");
}

export function observedByText(line: Line): string {
  return [...new Set(signsOf(line).map(sourceOf)), ...(line.witness ? ["a witness"] : [])].join(", ");
}

export function simulationText({ simulate }: Line): string {
  const words = (stimulus: Stimulus): string => {
    if ("order" in stimulus) return `order ${Object.values(stimulus.order).join(" ")}`;
    const lasting = stimulus.forS ? ` for ${stimulus.forS} s` : "";
    return ("fault" in stimulus ? `fault ${stimulus.fault}` : `freeze ${stimulus.freeze}`) + lasting;
  };
  return simulate?.map(words).join("; ") ?? "not simulated";
}
