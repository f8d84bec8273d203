import { execFileSync } from "node:child_process";
import { createShip } from "../simulators/ship.js";
import { loadVessel } from "../src/files/vessel-file.js";
import { openDevices } from "../src/roles/devices.js";
import { ROLE_NODE_FLAGS } from "../src/roles/supervisor.js";
import { createSafety, stepSafety } from "../src/safety/system.js";
import { percentile, whole } from "./figures.js";

const TICKS = 30_000;

/** Every tick from a cold start, through the squall and its trip: signals, cause table and outputs. */
export function timeTicks(): string[] {
  const { vessel } = loadVessel("rotor-bulker");
  const ship = createShip(vessel, { scenario: "squall", running: true });
  let nowMs = 0;
  const devices = openDevices(vessel, "safety", ship.open, () => nowMs);
  const safety = createSafety(vessel, {});
  const tookMs = new Float64Array(TICKS);
  for (let tick = 0; tick < TICKS; tick++) {
    nowMs += vessel.settings.tickMs;
    ship.advance(vessel.settings.tickMs);
    const startMs = performance.now();
    stepSafety(safety, { frame: devices.frame, requests: [], controlHeardMs: nowMs, wallMs: nowMs }, nowMs);
    tookMs[tick] = performance.now() - startMs;
    devices.write(safety.outputs);
  }
  const [median, p99] = [0.5, 0.99].map((share) => percentile(tookMs, share).toFixed(4));
  return [`Safety tick: median ${median} ms, p99 ${p99} ms over ${whole(TICKS)} ticks (aim: p99 under 1 ms)`];
}

/** In a process with the flags that the role has. */
export function benchTick(): string[] {
  const script = `console.log((await import(${JSON.stringify(import.meta.url)})).timeTicks().join())`;
  return [
    execFileSync(process.execPath, [...ROLE_NODE_FLAGS, "--input-type=module", "-e", script], {
      encoding: "utf8",
    }).trim(),
  ];
}
