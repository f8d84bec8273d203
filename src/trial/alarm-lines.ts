import { CATALOGUE } from "../alarms/catalogue.js";
import type { AlarmKind, Subject } from "../alarms/kind.js";
import { createSafety } from "../safety/system.js";
import { gaugesOf } from "../structure/assess.js";
import type { Vessel } from "../vessel/schema.js";
import { deviceSensors } from "../vessel/wiring.js";
import { atRest, force, type Line, signsOf, untimed, within } from "./line.js";
import { alarm, controlShows, figure, past, reads, tripped } from "./signs.js";

const CHANNEL = { group: "Alarm channels", clause: "Sec 9 [2.1.2]" } as const;
/** The monitor looks at a quiet, slow alarm once a second. */
const SWEEP_S = 1;

export interface VesselAlarm {
  id: string;
  kind: AlarmKind;
  subject: Subject;
}

/** Every alarm that this vessel can raise. */
export function alarmsOf(vessel: Vessel): VesselAlarm[] {
  const gauges = gaugesOf(vessel);
  return CATALOGUE.flatMap((kind) =>
    kind.subjects(vessel, gauges).map((subject) => ({
      id: subject.id ? `${kind.id}/${subject.id}` : kind.id,
      kind,
      subject,
    })),
  );
}

const delayS = ({ kind, subject }: VesselAlarm): number => (subject.delayMs ?? kind.delayMs) / 1000 + SWEEP_S;

/** An alarm's level, a value past it, and a batch in which no other alarm hides it. The slowest go first. */
function levels({ machinery: m, engine }: Vessel, { limits }: Subject): Record<string, [number, number, string]> {
  const [motion, overload] = [limits?.stowed ?? NaN, engine?.overloadPercent ?? NaN];
  return {
    "oil-level-low": [m.oilLevelLowPercent, 0.5 * m.oilLevelLowPercent, "losses"],
    "air-lost": [m.airLostBar, 0.5 * m.airLostBar, "losses"],
    icing: [m.icingBelowC, m.icingBelowC - 5, "levels"],
    "oil-hot": [m.oilHighC, m.oilHighC + 10, "levels"],
    "insulation-low": [m.insulationLowKOhm, 0.5 * m.insulationLowKOhm, "levels"],
    vibration: [m.vibrationHighMmps, 1.5 * m.vibrationHighMmps, "levels"],
    "bearing-hot": [m.bearingHighC, m.bearingHighC + 10, "levels"],
    "oil-pressure-low": [m.hydraulicLowBar, (m.hydraulicLowBar + m.hydraulicVeryLowBar) / 2, "levels"],
    "air-pressure-low": [m.airLowBar, (m.airLowBar + m.airLostBar) / 2, "levels"],
    "supply-voltage-low": [m.supplyLowV, 0.9 * m.supplyLowV, "levels"],
    "instrument-voltage-low": [m.instrumentLowV, 0.9 * m.instrumentLowV, "levels"],
    "engine-overload": [overload, overload + 10, "levels"],
    acceleration: [motion, 1.2 * motion, "levels"],
  };
}

function levelLine(each: VesselAlarm, limit: number, value: number): Line {
  const channel = each.subject.channel ?? "";
  return {
    ...CHANNEL,
    id: `alarm/${each.id}`,
    action: `At the sensor, step ${channel} to ${figure(value)}.`,
    signal: past(channel, value > limit ? "above" : "below", limit),
    responses: within(delayS(each), alarm(each.id)),
    simulate: [force(channel, value)],
    // A tank that reads low hides these two.
    channels: [channel, ...(["oil-hot", "oil-pressure-low"].includes(each.id) ? ["oilLevelPercent"] : [])],
  };
}

function contactLine(each: VesselAlarm, channel: string, value: number, action: string): Line {
  const responses = within(delayS(each), alarm(each.id));
  const simulate = [force(channel, value)];
  const common = { ...CHANNEL, id: `alarm/${each.id}`, batch: "levels", channels: [channel] };
  return { ...common, action, signal: reads(channel, value), responses, simulate };
}

/** The stand-by pump starts before any other line lowers the pressure, since it runs on for minutes. */
function standbyLine({ machinery }: Vessel): Line {
  const channel = "hydraulicPressureBar";
  const lowBar = (machinery.hydraulicLowBar + machinery.hydraulicVeryLowBar) / 2;
  return {
    ...CHANNEL,
    id: "alarm/standby-pump",
    action: `Stop the main pump, and let the oil pressure fall below ${machinery.hydraulicLowBar} bar.`,
    signal: past(channel, "below", machinery.hydraulicLowBar),
    responses: [
      ...within(2, controlShows("standbyPump", true, "stand-by pump ordered")),
      ...untimed(alarm("standby-pump")),
    ],
    simulate: [{ ...force(channel, lowBar), forS: 3 }],
    batch: "losses",
    channels: [channel],
  };
}

/** With a unit that needs oil to secure, the safety action tells of the loss in place of the plain alarm. */
function oilLostLine(vessel: Vessel, each: VesselAlarm): Line {
  const { hydraulicVeryLowBar } = vessel.machinery;
  const line = levelLine(each, hydraulicVeryLowBar, 0.7 * hydraulicVeryLowBar);
  const guarded = createSafety(vessel, {}).units;
  const units = vessel.units.filter((_, at) => guarded[at]?.leastOilBar !== null);
  if (units.length === 0) return line;
  const trips = units.map(({ id }) => tripped(id, "hydraulics-low"));
  return { ...line, needs: atRest(...units), responses: within(1, ...trips, alarm("hydraulics-low", each.id)) };
}

/** One anemometer is made to differ from the others. */
function disagreementLine(vessel: Vessel, each: VesselAlarm): Line[] {
  const channel = each.subject.id;
  const value = { apparentWindSpeedMps: 2, apparentWindAngleDeg: 125 }[channel];
  const sensor = vessel.devices.flatMap(deviceSensors).find((fitted) => fitted.channel === channel);
  if (value === undefined || !sensor) return [];
  const terminal = `${sensor.device.id}/${channel}`;
  return [
    {
      ...CHANNEL,
      id: `alarm/${each.id}`,
      action: `Make ${sensor.id} alone read far from the others, for half a minute.`,
      responses: untimed(alarm(each.id)),
      simulate: [force(terminal, value)],
      batch: "levels",
      channels: [terminal],
    },
  ];
}

/** The alarms that a value or a contact raises. */
export function alarmLines(vessel: Vessel, alarms: readonly VesselAlarm[]): Line[] {
  const lines = alarms
    .toSorted((a, b) => delayS(b) - delayS(a))
    .flatMap((each): Line | Line[] => {
      const { kind, subject } = each;
      const level = levels(vessel, subject)[kind.id];
      if (level) return { ...levelLine(each, level[0], level[1]), batch: level[2] };
      if (kind.id === "standby-pump") return standbyLine(vessel);
      if (kind.id === "oil-pressure-very-low") return oilLostLine(vessel, each);
      if (kind.id === "sensors-disagree") return disagreementLine(vessel, each);
      if (kind.id === "drive-watchdog") return contactLine(each, "watchdogClosed", 0, "Open a drive's watchdog relay.");
      if (kind.id !== "button-stuck") return [];
      return contactLine(each, subject.id.split("/")[1] ?? "", 1, `Hold down ${subject.name}.`);
    });
  return ["losses", "levels", undefined].flatMap((wanted) => lines.filter(({ batch }) => batch === wanted));
}

/** The alarms that no other line raises. The engineer finds a way; those of a long list are left to a witness. */
export function remainingAlarmLines(alarms: readonly VesselAlarm[], lines: readonly Line[]): Line[] {
  const covered = new Set(lines.flatMap(signsOf).flatMap(({ has }) => has ?? []));
  return CATALOGUE.flatMap((kind): Line[] => {
    const left = alarms.filter((each) => each.kind === kind && !covered.has(each.id));
    const action = `Bring about the condition. ${kind.condition.replaceAll("`", "")}.`;
    if (left.length <= 4)
      return left.map(({ id }) => ({ ...CHANNEL, id: `alarm/${id}`, action, responses: untimed(alarm(id)) }));
    const witness = `alarm ${kind.id} for each of ${left.map(({ subject }) => subject.id).join(", ")}`;
    return [{ ...CHANNEL, id: `alarm/${kind.id}`, action, responses: [], witness }];
  });
}
