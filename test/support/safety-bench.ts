// The safety core on a test bench: inputs and vessels built by hand, with no plant and no vessel file.
import { createMachine, stepMachine } from "../../src/safety/machine.js";
import { profileOf } from "../../src/safety/profiles.js";

export const SETTINGS = {
  tickMs: 50,
  watchdogMs: 1000,
  loadLevels: {},
  overloadConfirmMs: 200,
  windLostMs: 2500,
  controlLostMs: 5000,
  windFrozenS: 600,
  reduceWithinS: 4,
};

/** All is known and well, and the unit is sailing. */
export const healthy = (changes = {}) => ({
  gustMps: 10,
  windKnown: true,
  windAngleKnown: true,
  windLimitMps: 20,
  secureWindMps: 30,
  utilisation: 0.3,
  loadsKnown: true,
  levels: { warn: 0.6, reduce: 0.7, secure: 0.8, release: 0.9 },
  staticHeelDeg: 0,
  heelLimitDeg: 10,
  emergencyStop: false,
  powerLost: false,
  hydraulicsLow: false,
  controlSilent: false,
  positionKnown: true,
  unresponsive: false,
  surging: false,
  stepsDone: [false, false, false],
  unloaded: false,
  interlock: null,
  outputsUnconfirmed: false,
  stuckOff: false,
  stuckOn: false,
  stalled: false,
  ...changes,
});

export const because = (cause) => ({ cause, value: NaN, limit: NaN });

/** One machine. `run` ticks it for a time, on healthy inputs with some changes. */
export function onBench({ rig = "rotor-sail", canRelease = true, latch = null, started = true, ...unit } = {}) {
  const machine = createMachine(SETTINGS, profileOf({ rig, ...unit }), canRelease, latch);
  const run = (ms, changes = {}) => {
    const inputs = healthy(changes);
    for (let left = ms; left > 0; left -= SETTINGS.tickMs) stepMachine(machine, inputs, SETTINGS.tickMs);
    return machine;
  };
  if (started) run(100);
  return { machine, run };
}
