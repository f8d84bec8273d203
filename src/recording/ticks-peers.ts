import type { LinkHealth } from "../messages/payloads.js";
import { noPeers, type Peers } from "../signals/peers.js";
import { type Quality, type Reading, unknownReading } from "../signals/reading.js";
import { type Figure, setFigure } from "./ticks-record.js";

/** A value that a core reads only now and then is also recorded at every so many ticks. */
const REFRESH_TICKS = 5;

/** What is recorded of `Peers`. */
export interface HeardPeers extends Pick<Peers, "safety" | "control"> {
  /** A good reading whose value the core has never read is just "good". */
  readings: Record<string, Figure>;
  links: Record<string, Pick<LinkHealth, "up" | "errors" | "lastFault" | "restarts">>;
  heardMs: Partial<Peers["heardMs"]>;
  /** Counts the states of `safety`, since the monitor judges each one as it comes. */
  safetyStates: number;
}

/** Passes a reading on unchanged, and notes when its value is read. */
class TappedReading implements Reading {
  read = false;
  recorded: number | undefined;

  constructor(public source: Reading) {}

  get value(): number {
    this.read = true;
    return this.source.value;
  }

  get quality(): Quality {
    return this.source.quality;
  }

  figure(refresh: boolean): Figure {
    const { value, quality } = this.source;
    if (quality === "good" && (this.read || (refresh && this.recorded !== undefined))) this.recorded = value;
    this.read = false;
    return quality === "good" ? (this.recorded ?? quality) : quality;
  }
}

export interface PeerTap {
  /** The peers as they stand, for the core to read in this tick. */
  show(peers: Peers): Peers;
  /** After the tick: all that the core can have gone by. */
  heard(): HeardPeers;
}

/** Most of what roles tell each other is for the display. The tap finds the part that a core reads. */
export function tapPeers(role: "control" | "monitor"): PeerTap {
  // `control` goes by the readings and the state of `safety` alone.
  const judgesHealth = role === "monitor";
  const readings: Record<string, TappedReading> = {};
  const heard: HeardPeers = { readings: {}, safety: null, control: null, links: {}, heardMs: {}, safetyStates: 0 };
  let shown = noPeers();
  let ticks = 0;
  return {
    show(peers) {
      for (const id in peers.readings) {
        const source = peers.readings[id] as Reading;
        (readings[id] ??= new TappedReading(source)).source = source;
      }
      if (peers.safety !== shown.safety) {
        heard.safety = peers.safety && { ...peers.safety, time: "" };
        heard.safetyStates++;
      }
      if (judgesHealth && peers.control !== shown.control)
        heard.control = peers.control && { ...peers.control, time: "" };
      return (shown = { ...peers, readings });
    },
    heard() {
      const refresh = ++ticks % REFRESH_TICKS === 0;
      for (const id in readings) heard.readings[id] = (readings[id] as TappedReading).figure(refresh);
      if (!judgesHealth) return heard;
      heard.heardMs = shown.heardMs;
      heard.links = {};
      for (const id in shown.links) {
        const { up, errors, lastFault, restarts } = shown.links[id] as LinkHealth;
        heard.links[id] = { up, errors, lastFault, restarts };
      }
      return heard;
    },
  };
}

/** Makes `Peers` again from what was recorded, in place. */
export function peerPlayer(): { peers: Peers; play(heard: HeardPeers): void } {
  const peers = noPeers();
  let safetyStates = NaN;
  return {
    peers,
    play(heard) {
      for (const id in heard.readings)
        setFigure((peers.readings[id] ??= unknownReading()), heard.readings[id] as Figure);
      if (heard.safetyStates !== safetyStates) peers.safety = heard.safety && { ...heard.safety };
      safetyStates = heard.safetyStates;
      peers.control = heard.control;
      Object.assign(peers.heardMs, heard.heardMs);
      peers.links = {};
      for (const [id, link] of Object.entries(heard.links)) peers.links[id] = { received: 0, ...link };
    },
  };
}
