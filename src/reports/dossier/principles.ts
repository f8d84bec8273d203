import { SELF_CHECK_MS } from "../../safety/machine.js";
import { profileOf } from "../../safety/profiles.js";
import type { Unit, Vessel } from "../../vessel/schema.js";
import { nameOf, outputsOf } from "../../vessel/wiring.js";
import { isWired } from "../../alarms/level.js";
import type { Section } from "../html/page.js";
import { seconds } from "../safety-pages.js";
import { type Body, distinct, listOf, listTable, paragraphs } from "./document.js";

function sizeOf(unit: Unit): string {
  if (unit.rig === "kite") return `${unit.kite.areaM2} m², on ${unit.kite.tetherM} m of tether`;
  if (unit.rig !== "rotor-sail") return `${unit.sail.areaM2} m², ${unit.sail.heightM} m high`;
  const { heightM, diameterM, maxRpm, driveKW } = unit.rotor;
  return `${heightM} m × ${diameterM} m, up to ${maxRpm} rpm, drive ${driveKW} kW`;
}

function arrangement({ units }: Vessel): Section {
  const list = listOf(units, {
    Unit: (unit) => `${nameOf(unit)} (${unit.id})`,
    "Rig type": ({ rig }) => rig,
    Size: sizeOf,
    "Forward of midships (m)": ({ xM }) => xM,
    "To starboard (m)": ({ yM }) => yM,
    "Foot above water (m)": ({ baseHeightM }) => baseHeightM,
    "Automatic release": ({ automaticRelease }) => (automaticRelease ? "yes" : "no"),
  });
  return { id: "arrangement", title: "Wind propulsion units", body: listTable(list, ["Rig type"]) };
}

function roles({ devices, ports, settings, flows, shore, units }: Vessel): Section {
  const guarded = (text: string): string => (units.length > 0 ? `An alarm. ${text}` : "An alarm.");
  const silent = guarded(`The units are secured after ${seconds(settings.controlLostMs)}.`);
  const rows: [string, string, string][] = [
    [
      "safety",
      `Reads its own sensors and judges the causes every ${settings.tickMs} ms.`,
      guarded(`The I/O module drops every output after ${seconds(settings.watchdogMs)}.`),
    ],
    ["control", "Deploys, trims, reefs and stows. It cannot hold off a safety action.", silent],
    ["monitor", "Raises the alarms, and watches the structure.", "Every display says so, and a wired sounder sounds."],
    ["hub", "Carries messages between the roles, and serves the displays.", silent],
    ["logger", `Keeps the history${shore ? ", and sends it ashore" : ""}.`, "A warning."],
  ];
  if (flows?.enabled) rows.push(["flows", "Runs the owner's Node-RED flows, which give no orders.", "A caution."]);
  const list = listOf(rows, {
    Role: ([role]) => role,
    Job: ([, job]) => job,
    "Its devices": ([role]) =>
      devices
        .filter(({ owner }) => owner === role)
        .map(nameOf)
        .join("\n") || "none",
    "When it stops": ([, , effect]) => effect,
  });
  const served = ports.map((port) => `${nameOf(port)} (${port.serves})`).join(", ");
  const text = paragraphs(
    "Each role is a process of its own, and each device belongs to one role. Roles that run on one computer " +
      "share that computer and its supply.",
    ports.length > 0 && `The monitor serves the ship's other systems through: ${served}.`,
  );
  return { id: "roles", title: "Parts of the automation", body: [text, listTable(list)] };
}

function modes(vessel: Vessel): Section {
  const rigs = distinct(vessel.units.map(({ rig }) => rig));
  const eased = distinct(
    rigs.map((rig) =>
      rig === "rotor-sail"
        ? "rotors stop"
        : rig === "kite"
          ? "the kite comes in"
          : rig === "rigid-wing" || rig === "suction-wing"
            ? "wings feather"
            : "sails furl",
    ),
  );
  const key = isWired(vessel, "localControl")
    ? "The key switch at the units selects it, and goes before the bridge's choice."
    : "No key switch is wired, so only the bridge selects it.";
  const list = listOf(
    [
      [
        "Automatic",
        "Reefline trims each unit for the most net power within the load limits, and reefs ahead of the expected gust.",
      ],
      [
        "Remote",
        "The crew sets each unit, or all, from the station in command. A setting that the manual forbids in the " +
          "present wind is refused.",
      ],
      ["Local", `The crew works the unit by hand. Of the bridge's orders only the stop is taken. ${key}`],
      ["At sea", "The units sail once they are ordered to deploy."],
      ["Manoeuvring", `The thrust is taken off: ${eased.join(", ")}. Back at sea, automatic mode sails on.`],
      ["Harbour", "The units are stowed, and an order to deploy is refused."],
    ] as const,
    { Mode: ([mode]) => mode, "What happens": ([, text]) => text },
  );
  const text = paragraphs(
    "The bridge selects who trims and the phase of the voyage. One station is in command at a time, and the " +
      "bridge can always take command back. The safety system acts alike in every mode.",
  );
  return { id: "modes", title: "Modes of control", body: [text, listTable(list)] };
}

function propulsion(vessel: Vessel): Section {
  const { engine } = vessel;
  const shares = engine && outputsOf(vessel, "control").includes("engineEasePercent");
  const body = paragraphs(
    engine
      ? `The ship can go on its main engine of ${engine.ratedKW} kW alone, or on engine and wind together. The ` +
          "telegraph stays the crew's."
      : "The vessel file describes no main engine, so Reefline does not coordinate the units with one.",
    shares
      ? "Power sharing can save fuel or time. To save fuel, the governor is eased by the power that the wind " +
          `gives, at a propulsive efficiency of ${engine.propulsiveEfficiency} and by ${engine.mostEasePercent}% ` +
          "at most. To save time, the engine keeps its load."
      : "No output to a governor is wired, so there is no power sharing.",
    engine && isWired(vessel, "telegraphOrder")
      ? `A telegraph order of ${engine.crashStopOrder} or further astern, with headway, is a crash stop: units ` +
          "that are not under local control are stowed."
      : "No telegraph is read, so the crew must stop the units in a crash stop.",
  );
  return { id: "propulsion", title: "Working with the main engine", body };
}

function securing(unit: Unit): string {
  const steps = profileOf(unit).steps.map(({ name, limitS }, at) => `${at + 1}. ${name}, within ${limitS} s`);
  const tilt = unit.rig !== "kite" && unit.tilt;
  if (tilt)
    steps.push(`It tilts only with the deck clear, in up to ${tilt.maxWindMps} m/s and ${tilt.maxRollDeg}° of roll.`);
  return steps.join("\n");
}

function safety({ units }: Vessel): Section {
  const list = listOf(units, {
    Unit: nameOf,
    Reduce: (unit) => profileOf(unit).reduce,
    Secure: securing,
    Release: (unit) => (unit.automaticRelease ? profileOf(unit).release : "Not fitted: the unit is secured"),
  });
  const text = paragraphs(
    "There are three actions, and the most severe that is called for wins. A reduction ends with its cause. " +
      "Securing and release latch with their first cause until a manual reset, which is refused while a cause " +
      "stands. Neither a reset nor the return of power starts a unit: the crew must deploy it.",
    "Every safety output is energised to run, so a cut wire or a dead computer stops the unit. At a start " +
      `the outputs stay off until every input is there; one that is missing after ${seconds(SELF_CHECK_MS)} is ` +
      "a trip. A step ends only on feedback. One that runs out of time becomes a release, or a failure where " +
      "no release is fitted.",
    "The emergency stops are to be wired into the permit circuit, where they need no computer; Reefline " +
      "observes that circuit. An engineer may override some causes for an hour at most, which every station " +
      "shows.",
  );
  return { id: "safety", title: "Safety actions", body: [text, listTable(list)] };
}

export function principles(vessel: Vessel): Body {
  const { lengthM, beamM, displacementT, serviceSpeedMps } = vessel.ship;
  const sails = vessel.units.length > 0;
  return {
    lead: paragraphs(
      `The ship is ${lengthM} m long and ${beamM} m wide, displaces ${displacementT} t, and has a service ` +
        `speed of ${serviceSpeedMps} m/s.`,
      !sails && "Reefline only monitors this vessel. It controls no unit, and takes no safety action.",
    ),
    sections: sails
      ? [arrangement(vessel), roles(vessel), modes(vessel), propulsion(vessel), safety(vessel)]
      : [roles(vessel)],
  };
}
