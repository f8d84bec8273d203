import { createShip, type Ship } from "../../simulators/ship.js";
import { rounded } from "../messages/values.js";
import { resetBlockers } from "../safety/machine.js";
import { latchesOf } from "../safety/system.js";
import type { Vessel } from "../vessel/schema.js";
import { ClosedLoop } from "./closed-loop.js";
import { LogFeed } from "./log-feed.js";
import { collect, type ReplayResult } from "./result.js";
import { measuredChannels, Tally } from "./tally.js";

export const WIND = "apparentWindSpeedMps";
/** How long the crew of `autoReset` takes to look at the panel again. */
const CREW_EVERY_MS = 30_000;
/** From its reset to its order to deploy. */
const CREW_DEPLOYS_MS = 1000;

export interface RerunOptions {
  windScale: number;
  autoReset: boolean;
  /** Called after every tick. The replay waits for a promise, and ends with what is thrown. */
  onTick?(loop: ClosedLoop): void | Promise<void>;
}

/** A closed loop in weather that comes from outside, with what a replay reports of it. */
export class Rerun {
  readonly ship: Ship;
  readonly feed: LogFeed;
  readonly loop: ClosedLoop;
  readonly tally: Tally;
  /** The units that the real crew had put away, which the played one leaves so. */
  readonly keptStowed = new Set<string>();
  /** Time that was left out, by which the loop's clock is behind. */
  skippedMs = 0;
  private readonly found: Pick<ReplayResult, "actions" | "alarms"> = { actions: [], alarms: [] };
  private maxGustMps = -Infinity;

  constructor(
    readonly vessel: Vessel,
    private readonly options: RerunOptions,
  ) {
    this.ship = createShip(vessel, { scenario: "steady", running: true });
    this.feed = new LogFeed(this.ship);
    this.loop = new ClosedLoop(vessel, this.ship, {
      open: this.feed.open,
      onEvent: (event) => collect(this.found, { ...event, timeS: Math.round(this.loop.nowMs + this.skippedMs) / 1000 }),
    });
    this.tally = new Tally(vessel, this.loop.gauges);
    this.tally.takeUp(this.loop.safety);
  }

  /** Gives a promise only where `onTick` has, because awaiting every tick would cost more than the tick. */
  runUntil(untilMs: number): Promise<void> | undefined {
    while (this.loop.nowMs < untilMs) {
      this.tick();
      const paused = this.options.onTick?.(this.loop);
      if (paused instanceof Promise) return this.resume(paused, untilMs);
    }
    return undefined;
  }

  /** Only a unit that the crash itself latches has an action to announce. */
  crashSafety(): void {
    const kept = latchesOf(this.loop.safety);
    this.loop.restart("safety");
    for (const { id, told } of this.loop.safety.units) told.action = kept[id]?.action ?? told.action;
  }

  skip(gapMs: number): void {
    this.skippedMs += gapMs;
    this.loop.startWallMs += gapMs;
  }

  result(maxApparentMps: number): Omit<ReplayResult, "durationS" | "lines" | "warnings"> {
    const { logged } = this.feed;
    return {
      vessel: this.vessel.id,
      windScale: this.options.windScale,
      wind: {
        maxApparentMps: rounded(maxApparentMps, 3),
        maxGustMps: logged.has(WIND) ? rounded(this.maxGustMps, 3) : null,
      },
      signals: {
        logged: [...logged],
        simulated: measuredChannels(this.vessel).filter((channel) => !logged.has(channel)),
      },
      ...this.tally.totals((channel) => logged.has(channel)),
      ...this.found,
    };
  }

  private async resume(paused: Promise<void>, untilMs: number): Promise<void> {
    await paused;
    while (this.loop.nowMs < untilMs) {
      this.tick();
      await this.options.onTick?.(this.loop);
    }
  }

  private tick(): void {
    const { loop, feed, tally } = this;
    loop.tick();
    feed.impose(loop.safety.board.readings);
    if (this.options.autoReset) this.playCrew();
    tally.safety(loop.safety);
    if (loop.control.lastMs === loop.nowMs) {
      tally.control(loop.control);
      tally.structure(loop.structure);
    }
    const gustMps = loop.safety.ship.gust.value;
    if (gustMps > this.maxGustMps && feed.logged.has(WIND)) this.maxGustMps = gustMps;
  }

  /** A crew that resets and deploys whatever may be reset and deployed. */
  private playCrew(): void {
    const { loop } = this;
    const sinceRoundMs = loop.nowMs % CREW_EVERY_MS;
    const { tickMs } = loop.vessel.settings;
    if (sinceRoundMs < tickMs) {
      for (const { id, machine } of loop.safety.units) {
        if (machine.latch && resetBlockers(machine).length === 0 && !this.keptStowed.has(id))
          loop.order({ command: "reset", unit: id });
      }
    } else if (sinceRoundMs >= CREW_DEPLOYS_MS && sinceRoundMs < CREW_DEPLOYS_MS + tickMs) {
      const latches = latchesOf(loop.safety);
      for (const { id, deployed } of loop.control.units) {
        if (!deployed && !latches[id] && !this.keptStowed.has(id)) loop.order({ command: "deploy", unit: id });
      }
    }
  }
}
