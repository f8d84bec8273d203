import type { UnitSummary } from "../../messages/vessel-summary.js";
import { capitalised } from "../orders.js";

/** The endings of channel names. Of two that fit a name, the longer stands first. */
const ENDINGS: [ending: string, unit: string, digits: number][] = [
  ["Mps2", "m/s²", 2],
  ["Mmps", "mm/s", 1],
  ["Mps", "m/s", 1],
  ["KNm", "kNm", 0],
  ["KN", "kN", 1],
  ["KW", "kW", 0],
  ["KOhm", "kΩ", 0],
  ["Deg", "°", 1],
  ["Bar", "bar", 1],
  ["Percent", "%", 0],
  ["Micro", "µε", 0],
  ["Rpm", "rpm", 0],
  ["C", "°C", 1],
  ["V", "V", 1],
  ["M", "m", 0],
];
const CONTACT = /(Closed|Available|Control|Button|Running|Clear|Contact)$/;

export interface ChannelWords {
  name: string;
  text(value: number): string;
}

/** How a channel such as `rotor-1.tower.momentKNm` is named and written for the crew. */
export function channelWords(
  channel: string,
  units: UnitSummary[],
  speed: { name: string; perMps: number },
): ChannelWords {
  const path = channel.split(".");
  const quantity = (path.pop() ?? "").replace(/^rpm$/, "speedRpm").replace("shaftRpm", "shaftSpeedRpm");
  const unit = units.find(({ id }) => id === path[0]);
  const part = unit?.parts.find(({ id }) => id === path[1]);
  const place = path.map((id, at) => [unit, part][at]?.name ?? id).join(", ");
  const [ending, symbol, digits] = ENDINGS.find(([each]) => quantity.endsWith(each)) ?? ["", "", 0];
  const words = quantity
    .slice(0, quantity.length - ending.length)
    .replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  const [factor, shownIn] = ending === "Mps" ? [speed.perMps, speed.name] : [1, symbol];
  return {
    name: capitalised(place ? `${place}: ${words}` : words),
    text(value) {
      if (CONTACT.test(quantity)) return value >= 0.5 ? "Yes" : "No";
      const number = (Number((value * factor).toFixed(digits)) + 0).toFixed(digits);
      return shownIn === "°" || shownIn === "%" ? number + shownIn : `${number} ${shownIn}`.trim();
    },
  };
}
