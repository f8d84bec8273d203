import type { SafetyUnit } from "../../messages/payloads.js";
import { CAUSES, overridable } from "../../safety/causes.js";
import { CAUSE_NAMES } from "../../safety/wording.js";
import { capitalised } from "../orders.js";
import type { SpeedUnit } from "../page.js";

export const OVERRIDABLE = [...new Set(CAUSES.filter(overridable).map(({ id }) => id))];

export const INTERLOCKS: Record<NonNullable<SafetyUnit["interlock"]>, string> = {
  wind: "Tilting is barred: the wind is too strong, or not known.",
  roll: "Tilting is barred: the roll is too great, or not known.",
  deck: "Tilting is barred: the deck is not shown to be clear.",
};

export function causeText(cause: string): string {
  return capitalised(CAUSE_NAMES[cause] ?? cause.replaceAll("-", " "));
}

/** The figures of a trip, a gust in the display's unit. Null where they would only repeat the cause. */
export function tripFigures({ firstCause, trip }: SafetyUnit, speed: SpeedUnit): string | null {
  if (!trip || firstCause === null || trip.text === `${causeText(firstCause)}.`) return null;
  if (firstCause !== "wind" || trip.value === null || trip.limit === null || speed.name === "m/s") return trip.text;
  // Rounded apart, so that a gust just above its limit never reads as equal to it.
  const gust = (Math.ceil(10 * trip.value * speed.perMps) / 10).toFixed(1);
  const limit = (Math.floor(10 * trip.limit * speed.perMps) / 10).toFixed(1);
  return `Gust ${gust} ${speed.name}, above the limit of ${limit} ${speed.name}.`;
}

export function minutesAndSeconds(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}
