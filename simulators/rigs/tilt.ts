import { RAD_PER_DEG } from "../../src/signals/angles.js";
import type { Terminal, Wiring } from "../wiring.js";
import { approach, type RigCircuit } from "./rig.js";

const DOWN_DEG = 90;
const TRAVEL_S = 90;
/** What a unit lying on deck still catches of the wind. */
const LYING_SHARE = 0.05;

/** The hinge under a unit. It starts upright, and holds wherever it is while `mayTilt` is off. */
export class Tilt {
  readonly deg: Terminal;
  readonly deckClear: Terminal;
  private readonly allowed: Terminal;

  constructor(unitId: string, wiring: Wiring) {
    this.deg = wiring.feed(`${unitId}.tiltDeg`, 0, 0.02);
    this.deckClear = wiring.feed(`${unitId}.deckClear`, 1);
    this.allowed = wiring.feed(`${unitId}.mayTilt`, 0);
  }

  step(circuit: RigCircuit, wanted: boolean, dtS: number): void {
    if (this.allowed.value === 0 || (circuit.enabled && !wanted)) return;
    this.deg.value = approach(
      this.deg.value,
      circuit.enabled ? 0 : DOWN_DEG,
      (DOWN_DEG * dtS * circuit.vigour) / TRAVEL_S,
    );
  }

  /** The share of the upright unit's wind force. */
  exposure(): number {
    return this.deg.value === 0 ? 1 : Math.max(LYING_SHARE, Math.cos(this.deg.value * RAD_PER_DEG) ** 2);
  }
}
