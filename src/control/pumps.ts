import type { Machinery } from "../vessel/machinery-schema.js";

/** A shorter dip is an actuator taking oil. */
const START_MS = 1000;
const RUN_ON_MS = 300_000;
/** After a black-out the main pump has this long to bring the pressure back by itself. */
const RESTART_MS = 15_000;

export interface StandbyPump {
  running: boolean;
  lowMs: number;
  runOnMs: number;
  waitMs: number;
}

/** NaN where a figure is not known or not wired. */
export interface PowerPack {
  pressureBar: number;
  mainPumpRunning: number;
  powerAvailable: number;
}

export const stoppedPump = (): StandbyPump => ({ running: false, lowMs: 0, runOnMs: 0, waitMs: 0 });

/** NR206 Sec 7 Tab 4: low pressure starts the stand-by pump. An unknown pressure neither starts nor stops it. */
export function stepPump(pump: StandbyPump, pack: PowerPack, { hydraulicLowBar }: Machinery, elapsedMs: number): void {
  pump.waitMs = pack.powerAvailable === 0 ? RESTART_MS : Math.max(0, pump.waitMs - elapsedMs);
  if (Number.isNaN(pack.pressureBar) || pump.waitMs > 0) return;
  pump.lowMs = pack.pressureBar < hydraulicLowBar ? pump.lowMs + elapsedMs : 0;
  const needed = pump.lowMs >= START_MS || (pump.running && pack.mainPumpRunning === 0);
  pump.runOnMs = needed ? RUN_ON_MS : Math.max(0, pump.runOnMs - elapsedMs);
  pump.running = pump.runOnMs > 0;
}
