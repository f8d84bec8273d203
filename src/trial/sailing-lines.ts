import { isWired } from "../alarms/level.js";
import type { Command } from "../messages/requests.js";
import { profileOf } from "../safety/profiles.js";
import type { Unit, Vessel } from "../vessel/schema.js";
import { nameOf, outputsOf } from "../vessel/wiring.js";
import { atRest, type Line, type Response, running, setAbove, setBelow, setting, untimed, within } from "./line.js";
import { alarm, controlShows, past, reads, type Sign, tripped, truly } from "./signs.js";
import { permitDrops, stop } from "./unit-lines.js";

const MODE = { group: "Modes", clause: "Sec 9 [2.1.2], [3.1.2]" } as const;
const EMERGENCY = { group: "Emergencies", clause: "Sec 9 [2.1.2], [3.1.2]" } as const;
const MANOEUVRE = { group: "Emergencies", clause: "Sec 9 [3.1.3]" } as const;

const orders = (...given: Command[]): Line["simulate"] => given.map((order) => ({ order }));

const ordered = ({ id }: Unit, side: "above" | "below", percent: number): Sign => ({
  words: `${id} ordered ${side} ${percent}%`,
  at: ["control", "units", id, "orderPercent"],
  [side]: percent,
});

/** The first steps of securing, each within its own limit and those before it. */
function stepsDone(unit: Unit, count = Infinity): Response[] {
  let limitS = 0;
  return profileOf(unit)
    .steps.slice(0, count)
    .flatMap((step, at) =>
      within((limitS += step.limitS), {
        words: `${unit.id} step ${step.id} done`,
        at: ["safety", "units", unit.id, "steps", at, "state"],
        is: ["done"],
      }),
    );
}

function remoteLine(unit: Unit): Line {
  return {
    ...MODE,
    id: `remote/${unit.id}`,
    action: `Select remote mode, deploy ${nameOf(unit)} alone and set it to 20%.`,
    needs: atRest(unit),
    signal: ordered(unit, "above", 15),
    responses: untimed(setAbove(unit, 15)),
    simulate: orders(
      { command: "mode", mode: "remote" },
      { command: "deploy", unit: unit.id },
      { command: "set", unit: unit.id, settingPercent: 20 },
    ),
    channels: [setting(unit, 0)[0]],
  };
}

function sharingLines(vessel: Vessel): Line[] {
  if (!vessel.engine || !outputsOf(vessel, "control").includes("engineEasePercent")) return [];
  const eased = { words: "the engine is eased", at: ["control", "engineEasePercent"], above: 0.2 } as const;
  const effects = {
    off: within(0, controlShows("sharingInService", false, "sharing out of service")),
    time: within(0, controlShows("sharingInService", true, "sharing in service")),
    fuel: untimed(eased),
  };
  return (["off", "time", "fuel"] as const).map((sharing) => ({
    ...MODE,
    id: `sharing/${sharing}`,
    action: `Select power sharing "${sharing}"${sharing === "time" ? ', coming from "off"' : ""}.`,
    needs: running(...vessel.units),
    signal: controlShows("sharing", sharing),
    responses: effects[sharing],
    from: orders({ command: "sharing", sharing: sharing === "off" ? "fuel" : "off" }),
    simulate: orders({ command: "sharing", sharing }),
  }));
}

export function modeLines(vessel: Vessel): Line[] {
  const { units } = vessel;
  const operation = (state: "manoeuvring" | "harbour"): Line => ({
    ...MODE,
    id: `operation/${state}`,
    action: `Select the ${state} state.`,
    needs: running(...units),
    signal: controlShows("operation", state),
    responses: within(1, ...units.map((unit) => ordered(unit, "below", 1))),
    simulate: orders({ command: "operation", operation: state }),
  });
  const key: Line = {
    ...EMERGENCY,
    id: "local-key",
    action: "Turn the key switch at the units to local.",
    signal: reads("localControl", 1),
    responses: within(0, controlShows("mode", "local"), controlShows("station", "local")),
    simulate: [{ fault: "local-key" }],
    channels: ["localControl"],
  };
  const selected = (mode: "remote" | "local"): Line => ({
    ...MODE,
    id: `mode/${mode}`,
    action: `Select ${mode} mode on the bridge.`,
    responses: untimed(controlShows("mode", mode)),
    simulate: orders({ command: "mode", mode }),
  });
  return [
    selected("local"),
    ...(isWired(vessel, "localControl") ? [key] : []),
    selected("remote"),
    {
      ...MODE,
      id: "mode/automatic",
      action: "In a wind that pays, go from remote to automatic mode and deploy every unit.",
      needs: atRest(...units),
      signal: controlShows("mode", "automatic"),
      responses: untimed(...units.flatMap((unit) => [setAbove(unit, 15), truly(unit.id, "running", true, "draws")])),
      from: orders({ command: "mode", mode: "remote" }),
      simulate: orders({ command: "mode", mode: "automatic" }, { command: "deploy", unit: "all" }),
    },
    ...sharingLines(vessel),
    operation("manoeuvring"),
    operation("harbour"),
  ];
}

export const remoteLines = ({ units }: Vessel): Line[] => units.map(remoteLine);

export function emergencyLines(vessel: Vessel): Line[] {
  const { units, engine } = vessel;
  const needs = running(...units);
  const securing = (cause: string): Response[] => [
    ...within(0.1, alarm(cause), ...units.flatMap((unit) => [tripped(unit.id, cause), ...permitDrops(vessel, unit)])),
    ...units.flatMap((unit) => stepsDone(unit, 1)),
  ];
  const emergencyStop: Line = {
    ...EMERGENCY,
    id: "emergency-stop",
    action: "Press the emergency stop. Repeat the line for each button.",
    needs,
    signal: reads("emergencyStopClosed", 0),
    responses: securing("emergency-stop"),
    simulate: [{ fault: "emergency-stop" }],
    channels: ["emergencyStopClosed"],
  };
  const blackOut: Line = {
    ...MANOEUVRE,
    clause: "Sec 9 [2.1.2], [3.1.3]",
    id: "black-out",
    action: "Black out the ship's supply.",
    needs,
    signal: reads("powerAvailable", 0),
    responses: securing("power-lost"),
    simulate: [{ fault: "black-out" }],
    channels: ["powerAvailable"],
  };
  const crashStop: Line = {
    ...MANOEUVRE,
    id: "crash-stop",
    action: "With headway, put the telegraph to full astern.",
    needs,
    signal: { ...past("telegraphOrder", "below", (engine?.crashStopOrder ?? 0) + 0.5), words: "telegraph astern" },
    responses: [
      ...within(1, alarm("crash-stop"), ...units.map((unit) => ordered(unit, "below", 1))),
      ...untimed(...units.map((unit) => setBelow(unit, 4))),
    ],
    simulate: [{ fault: "crash-stop" }],
    channels: ["telegraphOrder"],
  };
  const wired = [emergencyStop, blackOut, ...(engine ? [crashStop] : [])];
  return [
    ...wired.filter(({ channels = [] }) => channels.every((channel) => isWired(vessel, channel))),
    ...units.map((unit) => ({
      ...EMERGENCY,
      id: `secure/${unit.id}`,
      action: `Order a stop of ${nameOf(unit)}, and let it secure to the end.`,
      needs: running(unit),
      signal: tripped(unit.id, "stop-order"),
      responses: [...stepsDone(unit), ...untimed(truly(unit.id, "safe", true, "at least load"))],
      simulate: [stop(unit)],
      batch: "secure",
    })),
  ];
}
