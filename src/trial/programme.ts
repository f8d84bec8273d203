import { InputError } from "../input-error.js";
import { nearest } from "../vessel/problems.js";
import type { Vessel } from "../vessel/schema.js";
import { alarmLines, alarmsOf, remainingAlarmLines } from "./alarm-lines.js";
import { inputLines, loopChannels, wireLines } from "./input-lines.js";
import type { Line } from "./line.js";
import { emergencyLines, modeLines, remoteLines } from "./sailing-lines.js";
import { deviceLines, failureLines, weatherLines } from "./ship-lines.js";
import { loadLines, loadWireLines, relayLines, unitLines } from "./unit-lines.js";

/** What NR206 Sec 9 asks for and no signal shows: id, clause, what to do, and what to see. */
const WITNESSED = [
  [
    "insulation",
    "[2.1.2]",
    "Test the dielectric strength and the insulation of the electric circuits.",
    "the readings meet the approved programme",
  ],
  [
    "mechanical-devices",
    "[2.1.2]",
    "Work each safety valve and limit switch that is not wired to Reefline.",
    "each acts at its setting",
  ],
  [
    "sounders",
    "[2.1.2]",
    "Raise an alarm, acknowledge it, and run the lamp test at each station.",
    "every sounder and lamp works",
  ],
  [
    "local-control",
    "[2.1.2]",
    "With Reefline switched off, secure each unit from its own controls, and by the last emergency means.",
    "each unit reaches its safe position",
  ],
  [
    "restart",
    "[2.1.2]",
    "On a ship with an AUT notation, restore power after the black-out.",
    "the auxiliaries restart; the units wait for a reset",
  ],
  [
    "pretension",
    "[2.1.2]",
    "Measure rig tension, mast jack load and the preload of the main bolts, where fitted.",
    "the figures are the designer's",
  ],
  ["leaks", "[2.1.3]", "Inspect the piping at working pressure.", "nothing leaks"],
  [
    "passage",
    "[3.1.1], [3.1.2]",
    "Sail for a period in each mode. Note the wind and the ship's speed.",
    "the ship and the units handle well",
  ],
  [
    "stopping-distance",
    "[3.1.3]",
    "Note the wind, the stopping distance and the ship's behaviour in the black-out and the crash stop.",
    "the figures are posted for the crew",
  ],
  [
    "piping-at-power",
    "[3.2.1]",
    "Run the piping systems at nominal power. Note pressure, temperature and consumption.",
    "the figures are within the maker's",
  ],
] as const;

const witnessedLines = (): Line[] =>
  WITNESSED.map(([id, clause, action, witness]) => ({
    id: `witness/${id}`,
    group: "Witnessed",
    clause: `Sec 9 ${clause}`,
    action,
    responses: [],
    witness,
  }));

/**
 * The programme in running order. Relays and sensors are proved at rest, before any line relies on them, so that a
 * fault fails its own line and no unit runs on a wrong signal.
 */
export function programmeOf(vessel: Vessel): Line[] {
  const alarms = alarmsOf(vessel);
  const ofUnits = (...makers: ((vessel: Vessel) => Line[])[]): Line[] =>
    vessel.units.length > 0 ? makers.flatMap((make) => make(vessel)) : [];
  const lines = [
    ...relayLines(vessel),
    ...inputLines(vessel),
    ...loadLines(vessel),
    ...loadWireLines(vessel, loopChannels(vessel)),
    ...alarmLines(vessel, alarms),
    ...unitLines(vessel),
    ...wireLines(vessel),
    ...deviceLines(vessel),
    ...ofUnits(failureLines, remoteLines, modeLines, emergencyLines, weatherLines),
  ];
  return [...lines, ...remainingAlarmLines(alarms, lines), ...witnessedLines()];
}

/** The lines with these ids. The first part of an id, such as `relay`, stands for all that begin with it. */
export function chosenLines(lines: readonly Line[], ids: readonly string[] | undefined): Line[] {
  const named = ({ id }: Line, given: string): boolean => id === given || id.startsWith(`${given}/`);
  const unknown = ids?.find((given) => !lines.some((line) => named(line, given)));
  if (unknown === undefined) return lines.filter((line) => ids?.some((given) => named(line, given)) ?? true);
  const near = nearest(
    unknown,
    lines.map(({ id }) => id),
  );
  const hint = near ? `Did you mean ${near}?` : "--list prints them.";
  throw new InputError(`--only: the programme has no line "${unknown.slice(0, 80)}". ${hint}`);
}
