import { LIVE_SHARE, MISSES_UNTIL_DEAD } from "../../src/vessel/poll-budget.js";
import { deviceAnswered, MissedReply, type Request } from "./connection.js";

/** One request, and where its outcome goes. */
export interface Exchange {
  request: Request;
  answered(words: number[]): void;
  failed(thrown: unknown): void;
}

/** A device on a line. It keeps no queue: it chooses a request at the moment the line is free to send it. */
export interface Station {
  readonly drivesSafety: boolean;
  next(): Exchange | undefined;
  /** No connection could be made. */
  unreachable(thrown: unknown): void;
}

interface Seat {
  station: Station;
  /** In a row. */
  misses: number;
  restUntilMs: number;
}

const isDead = ({ misses }: Seat): boolean => misses >= MISSES_UNTIL_DEAD;

/** Whose turn it is on a line. Dead devices, however many, share a small part of its time. */
export class Rota {
  /** The longest unserved first. */
  private seats: Seat[] = [];
  private deadWaitUntilMs = -Infinity;

  constructor(private readonly nowMs: () => number = () => performance.now()) {}

  add(station: Station): void {
    this.seats.push({ station, misses: 0, restUntilMs: -Infinity });
  }

  next(): Exchange | undefined {
    const nowMs = this.nowMs();
    const deadWait = nowMs < this.deadWaitUntilMs && !this.seats.every(isDead);
    for (const [index, seat] of this.seats.entries()) {
      if (nowMs < seat.restUntilMs || (deadWait && isDead(seat))) continue;
      const exchange = seat.station.next();
      if (!exchange) continue;
      this.seats.push(...this.seats.splice(index, 1));
      return this.watched(seat, exchange);
    }
    return undefined;
  }

  unreachable(thrown: unknown): void {
    for (const { station } of this.seats) station.unreachable(thrown);
  }

  private watched(seat: Seat, exchange: Exchange): Exchange {
    return {
      request: exchange.request,
      answered(words) {
        seat.misses = 0;
        exchange.answered(words);
      },
      failed: (thrown) => {
        if (deviceAnswered(thrown)) seat.misses = 0;
        else this.missed(seat, exchange.request.timeoutMs, thrown);
        exchange.failed(thrown);
      },
    };
  }

  private missed(seat: Seat, timeoutMs: number, thrown: unknown): void {
    seat.misses++;
    // A late reply should come while nothing is asked of that device.
    if (thrown instanceof MissedReply) seat.restUntilMs = this.nowMs() + timeoutMs;
    if (isDead(seat)) this.deadWaitUntilMs = this.nowMs() + Math.round((timeoutMs * LIVE_SHARE) / (1 - LIVE_SHARE));
    // When many devices die at once, a trip still waits for only one of them.
    const urgent = ({ station, misses }: Seat): number => Number(station.drivesSafety && misses === 0);
    this.seats.sort((a, b) => urgent(b) - urgent(a));
  }
}
