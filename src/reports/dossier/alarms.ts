import { CATALOGUE } from "../../alarms/catalogue.js";
import type { AlarmKind, Subject } from "../../alarms/kind.js";
import { CAUSE_NAMES } from "../../safety/wording.js";
import { gaugesOf } from "../../structure/assess.js";
import { loadLevels } from "../../vessel/limits.js";
import type { Vessel } from "../../vessel/schema.js";
import { seconds } from "../safety-pages.js";
import { type VesselCause, vesselCauses } from "./causes.js";
import { type Body, byText, listOf, listTable, paragraphs } from "./document.js";

interface VesselAlarm {
  kind: AlarmKind;
  subjects: Subject[];
}

/** Alarms of the whole ship that only a unit can raise. */
const NEED_A_UNIT = ["reduced", "high-wind", "no-loading-condition"];
/** On the page, a longer list of subjects is only counted. The spreadsheet has them all. */
const MOST_NAMED = 6;

function canRaise(vessel: Vessel, causes: VesselCause[], { id }: AlarmKind, { unit }: Subject): boolean {
  if (id in CAUSE_NAMES)
    return causes.some((cause) => cause.id === id && (unit === null || cause.units.includes(unit)));
  if (id === "released") return vessel.units.some((each) => each.id === unit && each.automaticRelease);
  return vessel.units.length > 0 || !NEED_A_UNIT.includes(id);
}

function settingOf(vessel: Vessel, causes: VesselCause[], { kind, subjects }: VesselAlarm): string {
  if (kind.id === "high-load")
    return byText(
      vessel.units.map((unit) => [unit.id, `${(100 * loadLevels(unit, vessel).warn).toFixed(1)}% of permissible`]),
    );
  const ofCauses = causes
    .filter(({ id, action }) => (kind.id === "reduced" ? action === "reduce" : id === kind.id && action !== "reduce"))
    .map(
      ({ id, action, setting, confirmed }) =>
        `${kind.id === "reduced" ? id : action}${setting && ` at ${setting}`}, ` +
        `${confirmed === seconds(0) ? confirmed : `after ${confirmed}`}`,
    );
  const given: Record<string, number> = { ...vessel.machinery, ...vessel.engine };
  const ofFile = [...kind.condition.matchAll(/`(\w+)`/g)].flatMap(([, key = ""]) =>
    key in given ? `${key} = ${given[key]}` : [],
  );
  const ofSubjects = subjects.flatMap(({ id, limits }) =>
    limits ? `${id}: ${limits.working} m/s² at work, ${limits.stowed} m/s² put away` : [],
  );
  return [...ofCauses, ...ofFile, ...ofSubjects].join("\n") || "as in the condition";
}

export function alarmList(vessel: Vessel): Body {
  const causes = vesselCauses(vessel);
  const gauges = gaugesOf(vessel);
  const alarms = CATALOGUE.map((kind) => ({
    kind,
    subjects: kind.subjects(vessel, gauges).filter((subject) => canRaise(vessel, causes, kind, subject)),
  })).filter(({ subjects }) => subjects.length > 0);
  const columns = (mostNamed: number): Record<string, (alarm: VesselAlarm) => string> => ({
    Id: ({ kind }) => kind.id,
    Title: ({ kind }) => kind.title,
    Priority: ({ kind }) => `${kind.priority}${kind.escalates ? ", escalates" : ""}`,
    For: ({ subjects }) =>
      subjects.length > mostNamed
        ? `each of ${subjects.length}`
        : subjects.map(({ id }) => id || "the ship").join(", "),
    Condition: ({ kind }) => kind.condition.replaceAll("`", ""),
    Setting: (alarm) => settingOf(vessel, causes, alarm),
    Delay: ({ kind, subjects }) => byText(subjects.map(({ id, delayMs }) => [id, seconds(delayMs ?? kind.delayMs)])),
    "Advice to the crew": ({ kind }) => kind.advice,
    NR206: ({ kind }) => kind.clause,
  });
  const count = alarms.reduce((sum, { subjects }) => sum + subjects.length, 0);
  return {
    lead: paragraphs(
      `This vessel can raise ${count} alarms of ${alarms.length} kinds. A kind whose sensor or equipment is ` +
        "not in the vessel file is left out. The spreadsheet beside this page names every subject.",
      "The priorities are alarm, warning and caution. Alarms and warnings sound until they are acknowledged, " +
        "and stay listed while their condition stands. A warning marked as escalating becomes an alarm if it is " +
        "ignored. The delay counts from the condition, which for a safety action is the action itself. Delays " +
        "are Reefline's own; wind and heel settings are those of the strictest loading condition.",
    ),
    sections: [
      { id: "alarms", title: "Alarms", body: listTable(listOf(alarms, columns(MOST_NAMED)), ["Delay", "NR206"]) },
    ],
    list: listOf(alarms, columns(Infinity)),
  };
}
