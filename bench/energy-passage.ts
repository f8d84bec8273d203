import { createShip, type ShipState } from "../simulators/ship.js";
import { netPowerKW, SAIL_POLARS } from "../src/control/polars.js";
import type { Control } from "../src/control/system.js";
import { safetyState } from "../src/messages/safety-state.js";
import { raisedAlarms } from "../src/alarms/monitor.js";
import { ClosedLoop, type LoopEvent } from "../src/replay/closed-loop.js";
import { signedDeg } from "../src/signals/angles.js";
import { readingOf } from "../src/signals/reading.js";
import { gustLimitMps } from "../src/vessel/limits.js";
import type { Vessel } from "../src/vessel/schema.js";
import type { Weather } from "./energy-weather.js";

/** The crew resets and deploys when nothing has stood in the way for this long. */
export const CREW_DELAY_S = 120;
const ACKNOWLEDGE_EVERY_S = 20;
const THRESHOLD = { share: 0.9, holdS: 60, spinRatio: 3, stallShare: 0.8, kiteDeg: 30, closestDeg: 25 };

/** Who trims. With `stowed` nobody does, which shows the wind and the trips that no controller can avoid. */
export type Trimmer = "automatic" | "threshold" | "stowed";

/** One second of a passage: the plant's truth, the gust as `safety` measured it, and the units that it had latched. */
export interface Second {
  truth: ShipState;
  gustMps: number;
  gustDeg: number;
  latched: boolean[];
}

export interface Passage {
  netKWh: number;
  peakUtilisation: number;
  /** Units that are secured or reduced together count once. */
  trips: number;
  reductions: number;
  alarms: string[];
  /** Kept for a stowed passage alone. */
  seconds: Second[];
}

/** Sets all that the manual allows in the last minute's highest gust, at a fixed angle of attack or spin ratio. */
function trimByThreshold({ units, situation }: Control, highestMps: number): void {
  const { windMps, angleDeg } = situation;
  if (Number.isNaN(windMps + angleDeg + highestMps)) return;
  const side = Math.sign(angleDeg);
  for (const { unit, order, configurations, deployed } of units) {
    if (!deployed) continue;
    const fitting = configurations.find((each) => highestMps <= THRESHOLD.share * gustLimitMps(each, angleDeg));
    const allowedPercent = (fitting ?? configurations.at(-1))?.settingPercent ?? 0;
    const pays = Math.abs(angleDeg) > THRESHOLD.closestDeg;
    order.percent = pays ? allowedPercent : 0;
    if (unit.rig === "rotor-sail") {
      const rpm = (60 * THRESHOLD.spinRatio * windMps) / (Math.PI * unit.rotor.diameterM);
      order.percent = side * Math.min(order.percent, (100 * rpm) / unit.rotor.maxRpm);
    } else if (unit.rig === "kite") order.angleDeg = THRESHOLD.kiteDeg;
    else {
      const attackDeg = pays ? THRESHOLD.stallShare * SAIL_POLARS[unit.rig].stallDeg : 0;
      order.angleDeg = signedDeg(angleDeg - side * attackDeg);
    }
  }
}

/** Runs one second, and gives the highest true utilisation so far. The truth is dear, so it is read near a peak alone. */
function runSecond(loop: ClosedLoop, peak: number): number {
  const endMs = loop.nowMs + 1000;
  while (loop.nowMs < endMs) {
    loop.tick();
    if (!loop.safety.units.some(({ inputs }) => inputs.utilisation > 0.9 * peak)) continue;
    peak = Math.max(peak, ...Object.values(loop.ship.state().units).map(({ utilisation }) => utilisation));
  }
  return peak;
}

/** The real cores against the plant, with a crew that acknowledges, resets and deploys. */
export function sailPassage(vessel: Vessel, seed: number, weather: Weather[], trimmer: Trimmer): Passage {
  const passage: Passage = { netKWh: 0, peakUtilisation: 0, trips: 0, reductions: 0, alarms: [], seconds: [] };
  const heard = new Set<string>();
  const onEvent = (event: LoopEvent): void => {
    if (event.type !== "alarm" || event.state === "normal" || heard.has(`${event.id} ${event.occurrence}`)) return;
    heard.add(`${event.id} ${event.occurrence}`);
    passage.alarms.push(String(event.id));
  };
  const ship = createShip(vessel, { seed, scenario: "steady" });
  ship.set(weather[0]);
  const loop = new ClosedLoop(vessel, ship, { onEvent });
  if (trimmer === "threshold") loop.order({ command: "mode", mode: "remote" });
  if (trimmer === "stowed") loop.order({ command: "stow", unit: "all" });
  const gusts: number[] = [];
  let [clearS, wasLatched, wasReducing, deployAtS] = [0, false, false, NaN];
  for (const [timeS, mean] of weather.entries()) {
    ship.set(mean);
    passage.peakUtilisation = runSecond(loop, passage.peakUtilisation);
    const truth = ship.state();
    for (const { thrustKN, drivePowerKW } of Object.values(truth.units))
      passage.netKWh += netPowerKW({ thrustKN, driveKW: drivePowerKW }, truth.shipSpeedMps) / 3600;

    const latched = loop.safety.units.map(({ machine }) => machine.latch !== null);
    const reducing = loop.safety.units.some(({ machine }) => machine.action === "reduce");
    if (latched.includes(true) && !wasLatched) passage.trips++;
    if (reducing && !wasReducing) passage.reductions++;
    [wasLatched, wasReducing] = [latched.includes(true), reducing];
    const guards = wasLatched ? Object.values(safetyState(loop.safety, "").units) : [];
    clearS = wasLatched && guards.every(({ blocking }) => blocking.length === 0) ? clearS + 1 : 0;
    if (clearS >= CREW_DELAY_S) {
      loop.order({ command: "reset", unit: "all" });
      deployAtS = timeS + 2;
    }
    if (timeS === deployAtS && trimmer !== "stowed") loop.order({ command: "deploy", unit: "all" });
    if (timeS % ACKNOWLEDGE_EVERY_S === 0)
      for (const { id } of raisedAlarms(loop.monitor)) loop.order({ command: "acknowledge", alarm: id });

    const { readings } = loop.safety.board;
    const gustMps = readingOf(readings, "apparentWindGustMps").value;
    gusts[timeS % THRESHOLD.holdS] = gustMps || 0;
    if (trimmer === "threshold") trimByThreshold(loop.control, Math.max(...gusts));
    if (trimmer === "stowed")
      passage.seconds.push({ truth, gustMps, gustDeg: readingOf(readings, "apparentWindGustAngleDeg").value, latched });
  }
  return passage;
}
