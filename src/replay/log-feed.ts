import type { DevicePort, OpenDevice } from "../../drivers/link.js";
import { IMPOSABLE_SIGNALS, type Ship } from "../../simulators/ship.js";
import { type Reading, readingOf, type Readings } from "../signals/reading.js";
import type { Vessel } from "../vessel/schema.js";
import { CSV_MESSAGE } from "./logs/csv/reader.js";
import type { LoggedReading } from "./logs/index.js";

/** A source that has been silent this long gives up its sensor to another. */
const HAND_OVER_MS = 5000;

/** One sensor of the vessel, and the source in the logs that speaks for it. */
interface Seat {
  port: DevicePort;
  signal: number;
  holder: LoggedReading | null;
  /** The simulated sensor is silenced. */
  claimed: boolean;
}

/** The load on a part of a unit. */
export const isLoad = (channel: string): boolean => channel.endsWith(".loadKN") || channel.endsWith(".momentKNm");

/** The plant feels the weather and the ship's motion. Any other logged signal reaches the sensors alone. */
const isFelt = (channel: string): boolean => IMPOSABLE_SIGNALS.includes(channel);

/** Sentences give the weather and the ship's motion. A column of a CSV file may be mapped to any signal. */
const isTaken = ({ signal, message }: LoggedReading): boolean =>
  message === CSV_MESSAGE || isFelt(signal) || isLoad(signal);

/** The vessel as a log sees it: slow signals are allowed for, and every logged wind stands at the reference height. */
export function vesselForLogs(vessel: Vessel, staleAfterMs: number): Vessel {
  const copy = structuredClone(vessel);
  const heightM = copy.devices.find(({ anemometer }) => anemometer)?.anemometer?.heightM;
  for (const device of copy.devices) {
    if (device.anemometer && heightM) device.anemometer.heightM = heightM;
    for (const signal of device.signals) signal.staleMs = staleAfterMs;
  }
  return copy;
}

/** Puts logged readings in the place of the simulated sensors of the same channel, from the first one on. */
export class LogFeed {
  readonly logged = new Set<string>();
  private readonly fresh = new Set<string>();
  private readonly seats = new Map<string, Seat[]>();

  constructor(private readonly ship: Ship) {}

  readonly open: OpenDevice = (device, port) => {
    const seats = device.signals.map(({ measures }, signal) => {
      const seat: Seat = { port, signal, holder: null, claimed: false };
      this.seats.set(measures, [...(this.seats.get(measures) ?? []), seat]);
      return seat;
    });
    const report: DevicePort["report"] = (signal, value, quality) => {
      if (!(seats[signal] as Seat).claimed) port.report(signal, value, quality);
    };
    return this.ship.open(device, { report, readBack: port.readBack });
  };

  /** Before time starts: the ship has been sailing in what the log first shows. */
  prime(reading: LoggedReading): void {
    const { signal, value } = reading;
    if (!this.seats.has(signal) || !isTaken(reading) || this.logged.has(signal)) return;
    this.claim(signal);
    if (isFelt(signal)) this.ship.impose(signal, value);
  }

  /** Silences the simulated sensors of a channel, if the vessel has any. */
  claim(channel: string): void {
    for (const seat of this.seats.get(channel) ?? []) seat.claimed = true;
    if (this.seats.has(channel)) this.logged.add(channel);
  }

  /** Has every sensor of a channel report a reading, good or not. */
  give(channel: string, { value, quality }: Reading): void {
    for (const { port, signal } of this.seats.get(channel) ?? []) port.report(signal, value, quality);
  }

  /** Each source speaks for one sensor, by one kind of sentence. Sensors left over repeat the first that has a source. */
  take(reading: LoggedReading): void {
    const seats = this.seats.get(reading.signal);
    if (!seats || !isTaken(reading)) return;
    if (!seats[0]?.claimed) this.claim(reading.signal);
    const held = ({ holder }: Seat): boolean => holder !== null && reading.timeMs - holder.timeMs < HAND_OVER_MS;
    const own = seats.find(
      (seat) => held(seat) && seat.holder?.file === reading.file && seat.holder.source === reading.source,
    );
    const seat = own ?? seats.find((other) => !held(other));
    if (!seat || (own && own.holder?.message !== reading.message)) return;
    seat.holder = reading;
    if (isFelt(reading.signal)) this.fresh.add(reading.signal);
    const leads = seats.find(held) === seat;
    for (const other of seats) {
      if (other === seat || (leads && !held(other))) other.port.report(other.signal, reading.value, "good");
    }
    if (reading.last) seat.holder = null;
  }

  /** The plant feels what the controller believes, so a sample that was discarded as impossible loads nothing. */
  impose(readings: Readings): void {
    if (this.fresh.size === 0) return;
    for (const channel of this.fresh) {
      const { value, quality } = readingOf(readings, channel);
      if (quality === "good") this.ship.impose(channel, value);
    }
    this.fresh.clear();
  }
}
