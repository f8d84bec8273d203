import { bearingDeg, signedDeg } from "../../src/signals/angles.js";
import { quantityOf } from "../../src/vessel/channels.js";
import type { GillDevice, NmeaDevice } from "../../src/vessel/device-schema.js";
import type { DevicePort } from "../link.js";
import type { Origin, ReadingSink } from "./message.js";

type Wanted = Pick<NmeaDevice["signals"][number], "measures"> & Partial<NmeaDevice["signals"][number]>;

/** The endings of signal names that a transducer can have. */
const UNITS = ["Deg", "KN", "Bar", "Rpm", "C"];

/** A named transducer feeds a channel in the same unit. A generic one has no unit, and feeds any. */
function acceptor(wanted: Wanted): (signal: string, origin: Origin) => boolean {
  const quantity = wanted.measures.slice(wanted.measures.lastIndexOf(".") + 1);
  const transducer = wanted.transducer?.trim().toUpperCase();
  if (transducer === undefined) return (signal) => signal === quantity;
  const unit = quantity === "rpm" ? "Rpm" : UNITS.find((ending) => quantity.endsWith(ending));
  return (signal, origin) =>
    (signal === "transducerValue" || (unit !== undefined && signal.endsWith(unit))) &&
    origin.transducer.toUpperCase() === transducer;
}

function converter(wanted: Wanted): (value: number) => number {
  const sign = wanted.invert ? -1 : 1;
  const { vote } = quantityOf(wanted.measures);
  if (vote === "bearing") return (value) => bearingDeg(sign * value + 0);
  if (vote === "angle") return (value) => signedDeg(sign * value + 0);
  return (value) => sign * value + 0;
}

/** Hands each reading to the signals of the device that ask for it. */
export function routeReadings(device: NmeaDevice | GillDevice, port: DevicePort): ReadingSink {
  const gill = device.protocol === "gill";
  const routes = device.signals.map((wanted: Wanted, index) => ({
    index,
    sentence: wanted.sentence,
    source: wanted.source,
    accepts: acceptor(wanted),
    convert: converter(wanted),
  }));
  return {
    reading(signal, value, origin) {
      if ((origin.message === "GILL") !== gill) return;
      for (const { index, sentence, source, accepts, convert } of routes) {
        if (sentence !== undefined && sentence !== origin.message) continue;
        if (source !== undefined && source !== origin.source && source !== origin.talker) continue;
        if (accepts(signal, origin)) port.report(index, convert(value), "good");
      }
    },
  };
}
