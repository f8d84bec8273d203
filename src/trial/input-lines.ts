import type { Vessel } from "../vessel/schema.js";
import { deviceSensors, type Sensor } from "../vessel/wiring.js";
import { force, type Line, within } from "./line.js";
import { alarm, figure } from "./signs.js";

/** By quantity: a harmless value that a ship at rest does not show, and how near to it the reading must come. */
const TEST_VALUES: Record<string, [value: number, tolerance: number]> = {
  apparentWindSpeedMps: [4, 1],
  apparentWindAngleDeg: [110, 5],
  headingTrueDeg: [200, 5],
  courseOverGroundDeg: [200, 5],
  speedOverGroundMps: [2, 0.5],
  speedThroughWaterMps: [2, 0.5],
  heelDeg: [4, 0.4],
  pitchDeg: [2, 0.3],
  rpm: [15, 3],
  setPercent: [15, 3],
  angleDeg: [35, 4],
  tiltDeg: [60, 4],
  tetherM: [15, 3],
  drivePowerKW: [50, 5],
  shaftPowerKW: [100, 30],
  rudderAngleDeg: [8, 1],
  mainPumpRunning: [0, 0.5],
};

const sensorsOn = ({ devices }: Vessel): Sensor[] => devices.flatMap(deviceSensors);

/** The simulator's name for what a sensor is wired to. Only anemometers have a terminal each. */
const terminalOf = ({ channel, device }: Sensor): string =>
  channel.startsWith("apparentWind") ? `${device.id}/${channel}` : channel;

/** The channels on 4 to 20 mA loops, on which a broken wire shows. */
export function loopChannels({ devices }: Vessel): string[] {
  return devices.flatMap(({ signals }) =>
    signals.flatMap((each) => ("loop" in each && each.loop ? each.measures : [])),
  );
}

/** Shows that each sensor without an alarm level of its own is wired to the input that the vessel file names. */
export function inputLines(vessel: Vessel): Line[] {
  // A low shaft speed at service power would read as an overloaded propeller.
  const tests: typeof TEST_VALUES = { ...TEST_VALUES, shaftRpm: [figure(1.05 * (vessel.propeller?.rpm ?? 100)), 2] };
  return sensorsOn(vessel).flatMap((sensor): Line | [] => {
    const test = tests[sensor.channel.slice(sensor.channel.lastIndexOf(".") + 1)];
    if (!test) return [];
    const [value, tolerance] = test;
    const [above, below] = [value - tolerance, value + tolerance];
    const words = `${sensor.id} reads ${value === 0 ? 0 : `${figure(above)} to ${figure(below)}`}`;
    return {
      id: `input/${sensor.id}`,
      group: "Inputs",
      clause: "Sec 9 [2.1.1]",
      action: `At the sensor, bring ${sensor.id} to ${value}.`,
      signal: { words, at: ["values", sensor.id, "value"], above, below, signed: true },
      responses: [],
      simulate: [force(terminalOf(sensor), value)],
      channels: [terminalOf(sensor)],
    };
  });
}

/** A broken loop raises its own alarm, unless it secures a unit. */
export function wireLines(vessel: Vessel): Line[] {
  const loops = loopChannels(vessel);
  const ofUnit = ({ channel, device }: Sensor): boolean => device.owner === "safety" && channel.includes(".");
  return sensorsOn(vessel)
    .filter((sensor) => loops.includes(sensor.channel) && !ofUnit(sensor))
    .map(({ id, channel }) => ({
      id: `wire/${id}`,
      group: "Alarm channels",
      clause: "Sec 9 [2.1.2]",
      action: `Lift the wire of ${id}.`,
      signal: { words: `${id} is bad`, at: ["values", id, "quality"], is: ["out-of-range", "invalid"] },
      responses: within(6, alarm(`sensor-fault/${id}`)),
      simulate: [{ fault: `cut:${channel}` }],
      batch: "wires",
      channels: [channel],
    }));
}
