import type { Indicators } from "../messages/payloads.js";
import type { Request } from "../messages/requests.js";
import type { Peers } from "../signals/peers.js";
import { readingOf, type Readings, type Sample } from "../signals/reading.js";
import type { Truth } from "../signals/truth.js";
import type { SHIP_OUTPUTS } from "../vessel/channels.js";
import { isButton, PANEL_USER } from "../vessel/panel-wiring.js";
import type { Vessel } from "../vessel/schema.js";
import { deviceOutputs, devicesOf, sensorsOf } from "../vessel/wiring.js";
import { inListOrder, stateOf } from "./lifecycle.js";
import type { WatchedAlarm } from "./monitor.js";

/** A flashing lamp is on for this long, and off for as long. */
const FLASH_MS = 400;
/** An order has this long to show in its read-back, and a read-back this long to count. */
const READ_BACK_MS = 1000;

interface Button {
  sensor: string;
  channel: string;
  device: string;
  /** It was released at the last tick. One that was unknown then may have been held all along. */
  armed: boolean;
}

interface Output {
  /** `<device>/<output>` */
  id: string;
  drives: string;
  level: number;
  sinceMs: number;
  /** The level that it failed to take. Only taking that one clears the fault. */
  failedAt: number | null;
  faulty: Truth;
}

/** The monitor's buttons and outputs, on whichever of its devices they are wired. */
export interface Panel {
  buttons: Button[];
  /** In the order of the monitor's output frame. */
  outputs: Output[];
  /** By board: how often its link has seen it reset, and whether that rose at this tick. */
  boards: Record<string, { restarts: number; justReset: boolean }>;
  presses: number;
}

/** What the lamps show. */
export interface PanelView {
  sounding: boolean;
  alarms: readonly WatchedAlarm[];
  indicators: Indicators;
  peers: Peers;
}

type Lamp = boolean | "flashing";
type Owners = typeof SHIP_OUTPUTS;
type MonitorOutput = { [Name in keyof Owners]: Owners[Name] extends "monitor" ? Name : never }[keyof Owners];

const awaitsAcknowledgement = ({ life }: WatchedAlarm): boolean => !life.acknowledged;

const indicator =
  (name: keyof Indicators) =>
  ({ indicators }: PanelView): Lamp =>
    indicators[name] === "unknown" ? "flashing" : indicators[name] === "failure";

function securedLamp({ peers }: PanelView): Lamp {
  const states = Object.values(peers.safety?.units ?? {}).map(({ state }) => state);
  if (states.length > 0 && states.every((state) => state === "secured")) return true;
  return states.some((state) => state !== "armed" && state !== "starting") && "flashing";
}

const OUTPUTS: Record<MonitorOutput, (view: PanelView) => Lamp> = {
  sounderQuiet: ({ sounding }) => !sounding,
  alarmLamp: ({ alarms }) =>
    alarms.some(awaitsAcknowledgement) ? "flashing" : alarms.some(({ life }) => stateOf(life) === "acknowledged"),
  runningLamp({ peers: { safety, control } }) {
    if (!safety || !control) return "flashing";
    return Object.entries(control.units).some(([id, { state }]) => state === "running" && safety.units[id]?.permit);
  },
  securedLamp,
  localLamp: ({ peers }) => peers.control?.mode === "local",
  controlFailureLamp: indicator("control"),
  powerFailureLamp: indicator("power"),
  stabilityFailureLamp: indicator("stability"),
};

export function createPanel(vessel: Vessel): Panel {
  const devices = devicesOf(vessel, "monitor");
  const boards = devices.filter(({ protocol }) => protocol === "firmata");
  return {
    buttons: sensorsOf(vessel, "monitor")
      .filter(({ channel }) => isButton(channel))
      .map(({ id, channel, device }) => ({ sensor: id, channel, device: device.id, armed: false })),
    outputs: devices.flatMap((device) =>
      deviceOutputs(device).map((drives) => {
        return { id: `${device.id}/${drives}`, drives, level: 0, sinceMs: NaN, failedAt: null, faulty: undefined };
      }),
    ),
    boards: Object.fromEntries(boards.map(({ id }) => [id, { restarts: 0, justReset: false }])),
    presses: 0,
  };
}

/** Notes the boards that have reset, and the outputs that do not hold what they were told. */
export function watchPanel(panel: Panel, readBack: readonly Sample[], { links }: Peers, nowMs: number): void {
  for (const [id, board] of Object.entries(panel.boards)) {
    const restarts = links[id]?.restarts ?? board.restarts;
    board.justReset = restarts > board.restarts;
    board.restarts = restarts;
  }
  panel.outputs.forEach((output, at) => {
    const { value, receivedMs } = readBack[at] as Sample;
    const telling = nowMs - receivedMs <= READ_BACK_MS && receivedMs - output.sinceMs >= READ_BACK_MS;
    if (telling && value !== output.level) output.failedAt = output.level;
    else if (value === output.level && value === output.failedAt) output.failedAt = null;
    output.faulty = nowMs - receivedMs <= READ_BACK_MS ? output.failedAt !== null : undefined;
  });
}

/** The requests of the buttons that went down at this tick. A press acknowledges one alarm: the first of the list. */
export function pressedRequests(panel: Panel, readings: Readings, alarms: readonly WatchedAlarm[]): Request[] {
  const requests: Request[] = [];
  for (const button of panel.buttons) {
    const value = panel.boards[button.device]?.justReset ? NaN : readingOf(readings, button.sensor).value;
    const pressed = button.armed && value === 1;
    button.armed = value === 0;
    if (!pressed) continue;
    const sender = { id: ++panel.presses, user: PANEL_USER };
    const [first] = alarms.filter(awaitsAcknowledgement).sort(inListOrder);
    if (button.channel === "resetButton") requests.push({ ...sender, command: "reset", unit: "all" });
    else if (first)
      requests.push({ ...sender, command: "acknowledge", alarm: first.id, occurrence: first.life.occurrence });
  }
  return requests;
}

/** Fills the monitor's output frame. */
export function lightPanel(panel: Panel, view: PanelView, frame: number[], nowMs: number): void {
  panel.outputs.forEach((output, at) => {
    const lamp = OUTPUTS[output.drives as MonitorOutput](view);
    const level = lamp === "flashing" ? Math.floor(nowMs / FLASH_MS) % 2 : Number(lamp);
    if (level !== output.level || Number.isNaN(output.sinceMs)) output.sinceMs = nowMs;
    frame[at] = output.level = level;
  });
}
