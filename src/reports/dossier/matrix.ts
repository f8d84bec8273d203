import { createMachine, trip } from "../../safety/machine.js";
import { createSafety, type GuardedUnit } from "../../safety/system.js";
import { drive } from "../../safety/unit-outputs.js";
import type { Vessel } from "../../vessel/schema.js";
import { type Html, html } from "../html/markup.js";
import { type VesselCause, vesselCauses } from "./causes.js";
import { type Body, listOf, paragraphs } from "./document.js";

const OUTPUTS = ["permit", "noReduce", "noRelease", "furl", "mayTilt"] as const;
const UNITS_TO_A_TABLE = 3;

interface UnitColumns {
  id: string;
  heads: string[];
  cells(cause: VesselCause): string[];
}

/** Takes the action on a fresh state machine, and reads what the safety system's own code does to each output. */
function effects(vessel: Vessel, guard: GuardedUnit, { id, action }: VesselCause): Record<string, string> {
  const machine = createMachine(vessel.settings, guard.machine.profile, guard.machine.canRelease, null);
  const ordered = (): number[] => {
    const orders: number[] = [];
    drive(guard.outputs, machine, { ...guard.inputs, interlock: null }, orders);
    return OUTPUTS.map((output) => orders[guard.outputs[output][0] ?? -1] ?? 0);
  };
  machine.state = "armed";
  const sailing = ordered();
  if (action !== "reduce") {
    trip(machine, action, { cause: id, value: NaN, limit: NaN });
    machine.state = "securing";
  }
  machine.action = machine.latch?.action ?? "reduce";
  const atOnce = ordered();
  machine.sequence.step = machine.profile.steps.length - 1;
  const atLast = ordered();
  const marks = OUTPUTS.map((output, at): [string, string] => {
    const levels = [sailing[at], atOnce[at], atLast[at]];
    const changes = levels.filter((level, step) => step > 0 && level !== levels[step - 1]);
    return [output, changes.map((level) => (level ? "on" : "off")).join(", ") || "·"];
  });
  // A stuck step has no further action on a unit that cannot be released.
  const fails = !machine.canRelease && (id === "step-stuck" || id === "wind-direction-lost");
  return { action: fails ? "failed" : machine.action, ...Object.fromEntries(marks) };
}

function unitColumns(vessel: Vessel, guard: GuardedUnit): UnitColumns {
  const heads = ["action", ...OUTPUTS.filter((output) => guard.outputs[output].length > 0)];
  return {
    id: guard.id,
    heads,
    cells(cause) {
      const found = cause.units.includes(guard.id) ? effects(vessel, guard, cause) : {};
      return heads.map((head) => found[head] ?? "n/a");
    },
  };
}

function grid(causes: VesselCause[], units: UnitColumns[]): Html {
  const edge = (at: number): string => (at === 0 ? "mark first" : "mark");
  const row = (cause: VesselCause): Html =>
    html`<tr>
      <td class="tight">${cause.id}</td>
      <td>${cause.condition}</td>
      <td>${cause.setting.replaceAll("\n", "; ")}</td>
      <td class="tight">${cause.confirmed}</td>
      <td>${cause.overridable ? "yes" : "no"}</td>
      <td class="tight">${cause.clause}</td>
      ${units.map((unit) => unit.cells(cause).map((mark, at) => html`<td class="${edge(at)}">${mark}</td>`))}
    </tr>`;
  const shared = ["Cause", "Condition", "Limit", "Confirmed", "Override", "NR206"];
  return html`<div class="table">
    <table class="matrix">
      <thead>
        <tr>
          ${shared.map((head) => html`<th scope="col" rowspan="2">${head}</th>`)}
          ${units.map(({ id, heads }) => html`<th scope="colgroup" class="mark first" colspan="${heads.length}">${id}</th>`)}
        </tr>
        <tr>
          ${units.map(({ heads }) => heads.map((head, at) => html`<th scope="col" class="${edge(at)}"><span class="upright">${head}</span></th>`))}
        </tr>
      </thead>
      <tbody>
        ${causes.map(row)}
      </tbody>
    </table>
  </div>`;
}

export function matrix(vessel: Vessel): Body {
  const causes = vesselCauses(vessel);
  const units = createSafety(vessel, {}).units.map((guard) => unitColumns(vessel, guard));
  const list = listOf(causes, {
    Cause: ({ id }) => id,
    Condition: ({ condition }) => condition,
    Limit: ({ setting }) => setting,
    Confirmed: ({ confirmed }) => confirmed,
    Override: ({ overridable }) => (overridable ? "yes" : "no"),
    NR206: ({ clause }) => clause,
    ...Object.fromEntries(
      units.flatMap((unit) =>
        unit.heads.map((head, at) => [`${unit.id}.${head}`, (cause: VesselCause) => unit.cells(cause)[at] as string]),
      ),
    ),
  });
  const sections = Array.from({ length: Math.ceil(units.length / UNITS_TO_A_TABLE) }, (_, at) => {
    const shown = units.slice(at * UNITS_TO_A_TABLE, (at + 1) * UNITS_TO_A_TABLE);
    return {
      id: `units-${at + 1}`,
      title: `Effects on ${shown.map(({ id }) => id).join(", ")}`,
      body: grid(causes, shown),
    };
  });
  const lead =
    units.length === 0
      ? paragraphs("This vessel has no unit, so no cause has a safety action.")
      : paragraphs(
          "Each unit is judged by itself: a cause of the ship strikes them all, and a cause of one unit strikes " +
            "that unit. A cell says what happens to an output of a sailing unit: it goes off, it comes on when its " +
            "step is reached, or it stays as it was (·). With n/a, the cause cannot arise on that unit. To secure or " +
            "release latches until a manual reset; a reduction ends by itself.",
          "Limits are those of the strictest loading condition, with the wind from full to reduced and before any " +
            "sector. The operating limits give the rest.",
        );
  return { lead, sections, list };
}
