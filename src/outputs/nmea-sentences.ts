import { sentenceOf } from "../../drivers/nmea0183/checksum.js";
import { rounded } from "../messages/values.js";
import type { PortView } from "../roles/monitor-ports.js";
import { bearingDeg, MPS_PER_KNOT } from "../signals/angles.js";
import { readingOf } from "../signals/reading.js";
import type { Unit, Vessel } from "../vessel/schema.js";
import { loadChannel } from "../vessel/units.js";
import { strainChannels } from "../vessel/wiring.js";
import { fittedChannels } from "./fitted.js";

/** What an XDR of 82 characters leaves for a name and its suffix, beside the longest value. */
const NAME_LENGTH = 48;

type Sentence = (view: PortView) => string;

const sentence = (...fields: string[]): string => `${sentenceOf(fields.join(","))}\r\n`;

const field = (value: number, decimals = 1): string => rounded(value, decimals)?.toFixed(decimals) ?? "";
/** Rounded first, so that 359.96 is 0.0 and not 360.0. */
const bearingField = (deg: number): string => field(bearingDeg(Math.round(deg * 10) / 10));
const seen = ({ readings }: PortView, channel: string): number => readingOf(readings, channel).value;

function mwv(reference: "R" | "T", angleChannel: string, speedChannel: string): Sentence {
  return (view) => {
    const [angle, speed] = [bearingField(seen(view, angleChannel)), field(seen(view, speedChannel))];
    return sentence("WIMWV", angle, reference, speed, "M", angle && speed ? "A" : "V");
  };
}

function mwd(view: PortView): string {
  const [direction, mps] = [bearingField(seen(view, "trueWindDirectionDeg")), seen(view, "trueWindSpeedMps")];
  return sentence("WIMWD", direction, "T", "", "M", field(mps / MPS_PER_KNOT), "N", field(mps), "M");
}

function xdr(type: string, unit: string, name: string, value: (view: PortView) => string): Sentence {
  return (view) => sentence("YXXDR", type, value(view), unit, name);
}

/** Names are made of ids, which hold no character that a sentence reserves. One too long gives way to numbers. */
function unitSentences(unit: Unit, unitAt: number): Sentence[] {
  const loads = unit.parts.map((part, at) => {
    const [channel, ids] = [loadChannel(unit, part), `${unit.id}.${part.id}`];
    const name = ids.length <= NAME_LENGTH ? ids : `U${unitAt + 1}.P${at + 1}`;
    return channel.endsWith("KNm")
      ? xdr("G", "", `${name}.KNM`, (view) => field(seen(view, channel)))
      : xdr("N", "N", name, (view) => field(1000 * seen(view, channel), 0));
  });
  const use = xdr("G", "", `${unit.id}.USE`, ({ safety }) => field(100 * (safety?.units[unit.id]?.utilisation ?? NaN)));
  return [use, ...loads];
}

/** Gives each round's sentences. Where `bytesPerRound` cannot hold them all, the wind goes first and loads take turns. */
export function recorderSentences(vessel: Vessel, bytesPerRound = Infinity): (view: PortView) => string[] {
  const fitted = fittedChannels(vessel);
  const wind = [
    ...(fitted.has("apparentWindSpeedMps") ? [mwv("R", "apparentWindAngleDeg", "apparentWindSpeedMps")] : []),
    ...(fitted.has("trueWindSpeedMps") ? [mwv("T", "trueWindAngleDeg", "trueWindSpeedMps"), mwd] : []),
  ];
  const strains = strainChannels(vessel)
    .filter((channel) => fitted.has(channel))
    .map((channel) => xdr("G", "", channel.replace(/strainMicro$/, "STRAIN"), (view) => field(seen(view, channel), 0)));
  const loads = [...vessel.units.flatMap(unitSentences), ...strains];
  let next = 0;

  return (view) => {
    const lines = wind.map((write) => write(view));
    let room = bytesPerRound - lines.join("").length;
    for (const write of [...loads.slice(next), ...loads.slice(0, next)]) {
      const line = write(view);
      room -= line.length;
      if (room < 0) break;
      lines.push(line);
      next = (next + 1) % loads.length;
    }
    return lines;
  };
}
