import type { Vessel } from "../src/vessel/schema.js";
import type { Conditions } from "./conditions.js";
import type { Terminal, Wiring } from "./wiring.js";

const FULL_AHEAD = 5;
/** At full ahead and service speed, with no help from the wind. */
const SERVICE_PERCENT = 80;
const GOVERNED_PERCENT = 97;
const OVERLOADED_PERCENT = 112;
const PROPULSIVE_EFFICIENCY = 0.7;
const MOST_SPEED_GAIN = 0.08;
const LOAD_LAG_S = 3;
const SPEED_LAG_S = 120;

/** The main engine and its telegraph. Wind power that is not taken off the engine goes into speed. */
export class MainEngine {
  crashStop = false;
  overloaded = false;
  /** The ship's speed over that which is set. */
  speedShare = 1;
  readonly loadPercent: Terminal;
  private readonly telegraph: Terminal;
  private readonly ease: Terminal;

  constructor(
    private readonly vessel: Vessel,
    private readonly conditions: Conditions,
    wiring: Wiring,
  ) {
    this.loadPercent = wiring.feed("engineLoadPercent", SERVICE_PERCENT);
    this.telegraph = wiring.feed("telegraphOrder", FULL_AHEAD);
    this.ease = wiring.feed("engineEasePercent", 0);
  }

  /** NaN for a vessel file without an engine. */
  powerKW(): number {
    return (this.loadPercent.value * (this.vessel.engine?.ratedKW ?? NaN)) / 100;
  }

  step(dtS: number, rigThrustKN: number): void {
    const { engine, ship } = this.vessel;
    if (!engine) return;
    this.telegraph.value = this.crashStop ? -FULL_AHEAD : Math.round(this.conditions.telegraphOrder.value);
    const lever = this.telegraph.value / FULL_AHEAD;
    const setMps = this.conditions.shipSpeedMps.value;
    const pace = Math.abs(lever * setMps) / ship.serviceSpeedMps;
    const orderedPercent = Math.min(GOVERNED_PERCENT, SERVICE_PERCENT * pace * pace * pace);
    const easePercent = lever > 0 ? Math.min(orderedPercent, Math.max(0, this.ease.value)) : 0;
    const wantedPercent = this.overloaded ? OVERLOADED_PERCENT : orderedPercent - easePercent;
    this.loadPercent.value += ((wantedPercent - this.loadPercent.value) * dtS) / LOAD_LAG_S;

    const windPercent = (100 * rigThrustKN * setMps) / PROPULSIVE_EFFICIENCY / engine.ratedKW;
    const spare = Math.max(0, windPercent - easePercent) / SERVICE_PERCENT;
    const wantedShare = lever * (1 + (MOST_SPEED_GAIN * spare) / (1 + spare));
    this.speedShare = Math.max(0, this.speedShare + ((wantedShare - this.speedShare) * dtS) / SPEED_LAG_S);
  }
}
