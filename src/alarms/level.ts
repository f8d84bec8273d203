import { above, below, type Truth } from "../signals/truth.js";
import type { Vessel } from "../vessel/schema.js";
import { deviceSensors } from "../vessel/wiring.js";
import { type AlarmKind, eachUnit, type Scene, seen, type Subject } from "./kind.js";

export function isWired({ devices }: Vessel, channel: string): boolean {
  return devices.flatMap(deviceSensors).some((sensor) => sensor.channel === channel);
}

export function shipWith(channel: string): (vessel: Vessel) => Subject[] {
  return (vessel) => (isWired(vessel, channel) ? [{ id: "", name: "", unit: null, channel }] : []);
}

export function unitsWith(quantity: string): (vessel: Vessel) => Subject[] {
  return (vessel) =>
    eachUnit(vessel)
      .map((unit) => ({ ...unit, channel: `${unit.id}.${quantity}` }))
      .filter(({ channel }) => isWired(vessel, channel));
}

export const valueOf = (scene: Scene, { channel }: Subject): number => seen(scene, channel as string).value;

/** A measured value against a level of the vessel file. */
export interface Level {
  /** The value's name in a sentence, and its unit. */
  what: string;
  unit: string;
  side: "above" | "below";
  limit(vessel: Vessel): number;
  /** How far back the value must come before the alarm clears. */
  margin(limit: number): number;
  /** Another alarm tells the cause. */
  toldBy?(scene: Scene): Truth;
}

const tenths = (value: number): number => Number(value.toFixed(1));

/** While another alarm tells the cause, this one can clear but cannot be raised. */
export function past({ what, unit, side, limit, margin, toldBy }: Level): Pick<AlarmKind, "when" | "text"> {
  const beyond = side === "above" ? above : below;
  return {
    when(scene, subject) {
      const level = limit(scene.vessel);
      const holds = beyond(valueOf(scene, subject), level, margin(level));
      return holds && toldBy?.(scene) ? undefined : holds;
    },
    text: (scene, subject) =>
      `${subject.name && `${subject.name}: `}${what} ${tenths(valueOf(scene, subject))} ${unit}, ${side} ${limit(scene.vessel)} ${unit}.`,
  };
}
