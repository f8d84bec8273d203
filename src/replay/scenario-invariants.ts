import type { Terminal } from "../../simulators/wiring.js";
import type { Action } from "../messages/payloads.js";
import type { GuardedUnit } from "../safety/system.js";
import type { ClosedLoop } from "./closed-loop.js";

/** Counted only while the monitor can know. A silent `safety` takes it longer to be sure of. */
const ALARM_WITHIN_MS = 2000;
const SILENCE_ALARM_WITHIN_MS = 5000;

/** An action that has yet to raise its alarm. */
interface Debt {
  what: string;
  alarms: string[];
  sinceMs: number;
  leftMs: number;
  /** A warning that still stands from the last reduction will do. */
  mayStand: boolean;
}

/** Watches one unit for the two invariants that are a matter of history. Each field keeps its first breach. */
export class UnitInvariants {
  unalarmed: string | null = null;
  restarted: string | null = null;
  trips = 0;
  private readonly coil: Terminal;
  private energised = false;
  private needsReset = false;
  private latchedMs = 0;
  private action: Action = "none";
  private debt: Debt | null = null;

  constructor(
    private readonly loop: ClosedLoop,
    private readonly at: number,
    readonly id: string,
  ) {
    this.coil = loop.ship.plant.wiring.at(`${id}.permit`);
  }

  /** `resetAsked`: `safety` answered a reset of this unit in this tick. */
  look(resetAsked: boolean): void {
    const { loop } = this;
    const { action, latch } = (loop.safety.units[this.at] as GuardedUnit).machine;
    const energised = this.coil.value !== 0;
    const dropped = this.energised && !energised;
    if (dropped) this.trips++;
    if (dropped || latch) this.needsReset = true;
    else if (resetAsked) this.needsReset = false;
    if (energised && !this.energised && this.needsReset) this.restarted ??= `${this.id} got its permit with no reset`;
    this.latchedMs = latch && energised ? this.latchedMs + loop.vessel.settings.tickMs : 0;
    if (this.latchedMs > 2 * loop.vessel.settings.watchdogMs) this.restarted ??= `${this.id} kept its permit in a trip`;
    this.energised = energised;

    if (dropped && !latch) this.owe("lost its permit", ["safety-silent"], SILENCE_ALARM_WITHIN_MS);
    if (action !== this.action) this.acted(action, latch?.first.cause ?? "");
    this.action = action;
    if (this.debt) this.collect(this.debt);
  }

  private get canKnow(): boolean {
    const { frozen } = this.loop;
    return !frozen.monitor && !frozen.hub;
  }

  private acted(action: Action, cause: string): void {
    const { id } = this;
    if (action === "reduce") this.owe("was reduced", ["reduced"], ALARM_WITHIN_MS, true);
    else if (action === "secure") this.owe(`was secured (${cause})`, [cause, `${cause}/${id}`], ALARM_WITHIN_MS);
    else if (action === "release") this.owe("was released", [`released/${id}`, `overload/${id}`], ALARM_WITHIN_MS);
    // The monitor never can know of an action that began and ended unheard.
    else if (!this.canKnow) this.debt = null;
  }

  private owe(what: string, alarms: string[], leftMs: number, mayStand = false): void {
    this.debt = { what, alarms, leftMs, mayStand, sinceMs: this.loop.nowMs };
  }

  private collect(debt: Debt): void {
    const { loop } = this;
    if (!this.canKnow) return;
    const awaited = loop.frozen.safety ? ["safety-silent"] : debt.alarms;
    const paid = loop.monitor.alarms.some(
      ({ id, life }) =>
        life.present &&
        awaited.includes(id) &&
        (debt.mayStand || !life.acknowledged || life.raisedWallMs >= debt.sinceMs),
    );
    if (loop.frozen.safety && debt.alarms[0] !== "safety-silent") {
      this.debt = { ...debt, alarms: awaited, leftMs: SILENCE_ALARM_WITHIN_MS };
      return;
    }
    debt.leftMs -= loop.vessel.settings.tickMs;
    if (!paid && debt.leftMs < 0)
      this.unalarmed ??= `${this.id} ${debt.what} at ${debt.sinceMs / 1000} s with no alarm`;
    if (paid || debt.leftMs < 0) this.debt = null;
  }
}
