import { columns } from "../reports/table.js";
import { SHIP_QUANTITIES } from "../vessel/channels.js";
import { lineAddress } from "../vessel/line-schema.js";
import { entryHead, type EntryChoices, figure, type Keys, type Probed, signalItem } from "./device-entry.js";
import { type Heard, rateHz, type Stream } from "./survey.js";
import type { Talk } from "./talker.js";

/** A signal that comes less often than this would go stale at the usual 3 s after one lost message. */
const SLOW_HZ = 0.7;
const MAX_NAME_LENGTH = 120;

interface Offer extends Heard {
  stream: Stream;
  count: number;
}

/** What the streams give, with the checksummed and the most frequent first. */
function offersOf(streams: Stream[]): Offer[] {
  return streams
    .flatMap((stream) => [...stream.values.values()].map((heard) => ({ ...heard, stream })))
    .filter(({ stream, transducer }) => Math.max(stream.source.length, transducer.length) <= MAX_NAME_LENGTH)
    .sort((a, b) => Number(b.stream.verified) - Number(a.stream.verified) || b.count - a.count);
}

function streamTable(streams: Stream[], listenedMs: number): string[] {
  const rows = streams.map((stream) => {
    const rate = rateHz(stream, listenedMs);
    const values = [...stream.values.values()].map(
      ({ signal, transducer, value }) => `${signal}${transducer && ` (${transducer})`} ${figure(value)}`,
    );
    return [
      stream.source.slice(0, 20),
      `${stream.message}${stream.verified ? "" : " (no checksum)"}`,
      Number.isNaN(rate) ? "once" : `${rate.toFixed(1)} Hz`,
      values.join(", ") || "nothing that Reefline reads",
    ];
  });
  return columns([["Talker", "Message", "Rate", "Last read"], ...rows], "").split("\n");
}

/** Two sources in one signal would take turns, so where there are several, one is named. */
function signalKeys(offer: Offer, rivals: Offer[], listenedMs: number): Keys {
  const { signal, stream, transducer, count } = offer;
  const differs = (of: (each: Offer) => string): boolean => rivals.some((rival) => of(rival) !== of(offer));
  const hz = rateHz({ ...stream, count }, listenedMs);
  const staleMs = hz < SLOW_HZ ? Math.min(60_000, 1000 * Math.round(3 / hz)) : undefined;
  const source = differs((each) => each.stream.source) ? stream.source : undefined;
  const named = differs((each) => each.transducer) ? transducer : "";
  if (stream.protocol === "nmea2000") {
    return {
      measures: signal,
      source: source && Number(source),
      instance: named ? Number(named.slice(1)) : undefined,
      staleMs,
    };
  }
  return {
    measures: signal,
    sentence: differs((each) => each.stream.message) ? stream.message : undefined,
    source,
    transducer: named && /(Deg|Rpm)$/.test(signal) ? named : undefined,
    staleMs,
  };
}

function entryOf({ line, gateway, listenedMs }: Talk, streams: Stream[], choices: EntryChoices): string[] | undefined {
  const all = offersOf(streams);
  const isChannel = ({ signal }: Offer): boolean => Object.hasOwn(SHIP_QUANTITIES, signal);
  const protocol = all.find(isChannel)?.stream.protocol;
  if (!protocol) return undefined;
  const offers = all.filter((offer) => offer.stream.protocol === protocol && isChannel(offer));
  const chosen = Object.keys(SHIP_QUANTITIES).flatMap((name) => offers.find(({ signal }) => signal === name) ?? []);
  const rivalsOf = (offer: Offer): Offer[] => offers.filter(({ signal }) => signal === offer.signal);
  const channels = chosen.map(({ signal }) => signal);
  const unchecked = chosen.some(({ stream }) => !stream.verified);
  return [
    ...entryHead(protocol, { ...line, gateway }, channels, choices),
    ...(unchecked ? ["    checksum: optional # Noise can pass for a reading. Turn checksums on if it has them."] : []),
    "    signals:",
    ...chosen.map((offer) => `      ${signalItem(signalKeys(offer, rivalsOf(offer), listenedMs))}`),
  ];
}

function adviceOf({ survey, line }: Talk, streams: Stream[], usable: boolean): string[] {
  if (survey.bytes === 0) return ["Nothing arrived. Check the power and the wiring. A Modbus device needs --modbus."];
  if (streams.length === 0) {
    const serial = line.transport === "serial" ? " Check --baud and --parity, and whether A and B are swapped." : "";
    return [`Bytes arrived, but no sound message.${serial}`];
  }
  const named = offersOf(streams).filter(({ signal, transducer }) => signal.startsWith("transducer") && transducer);
  const advice = named.map(
    ({ transducer }) => `To read ${transducer}, add to signals: ${signalItem({ measures: "CHANNEL", transducer })}`,
  );
  if (survey.unlisted > 0) advice.push(`${survey.unlisted} messages of further kinds are not listed.`);
  if (!usable) advice.push("None of this is a channel of the ship, so there is no entry to paste.");
  return advice;
}

/** What a talker said, and the entry that reads it. */
export function describeTalk(talk: Talk, choices: EntryChoices): Probed {
  const { line, listenedMs, survey, faults, lost } = talk;
  const streams = survey.streams();
  const entry = entryOf(talk, streams, choices);
  const baud = line.baud && streams.length > 0 ? ` at ${line.baud} baud` : "";
  const counts = [...faults].map(([reason, count]) => `${count} ${reason}`);
  const findings = [
    `${lineAddress(line)}${baud}: ${survey.bytes} bytes in ${(listenedMs / 1000).toFixed(1)} s.`,
    ...(lost ? [`The line ended early: ${lost}`] : []),
    ...(streams.length > 0 ? streamTable(streams, listenedMs) : []),
    ...(counts.length > 0 ? [`Not read: ${counts.join(", ")}.`] : []),
    ...adviceOf(talk, streams, entry !== undefined),
  ];
  return { findings, entry };
}
