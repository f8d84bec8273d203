import { type Quantity, quantityOf } from "../vessel/channels.js";
import { partLimit } from "../vessel/limits.js";
import type { Owner, Vessel } from "../vessel/schema.js";
import { shearFactor } from "../rules/nr206/wind.js";
import { type Sensor, sensorsOf } from "../vessel/wiring.js";
import { type Anemometer, anemometer, stepAnemometer } from "./anemometer.js";
import { type AngleRate, angleRate, stepAngleRate } from "./attitude.js";
import type { Frame } from "./frame.js";
import { type Reading, type Readings, type Sample, unknownReading } from "./reading.js";
import { type SensorFilter, sensorFilter, stepSensor } from "./sensor.js";
import { type Ballot, ballot, stepBallot } from "./voting.js";
import { createWeather, stepWeather, type Weather } from "./weather.js";

/** A role's signals, from its input frame to voted and derived readings. Plain data, like all state of a core. */
export interface Board {
  readings: Readings;
  filters: SensorFilter[];
  roll: AngleRate;
  pitch: AngleRate;
  anemometers: Anemometer[];
  /** Only the channels with more than one sensor. */
  ballots: Ballot[];
  /** On the role that reads the wind. */
  weather: Weather | null;
}

type Fitted = Sensor & { filter: SensorFilter; voter: Reading };

/** A load's jump and tolerance are shares of what its part may carry. */
function quantityFor(vessel: Vessel, channel: string): Quantity {
  const parts = vessel.units.flatMap((unit) => unit.parts.map((part) => partLimit(unit, part)));
  const permissible = parts.find((part) => part.channel === channel)?.permissible;
  const quantity = quantityOf(channel);
  return permissible ? { ...quantity, jump: 0.5 * permissible, tolerance: 0.15 * permissible } : quantity;
}

/** Pairs each wind speed with its device's vane, and lets the corrected values vote. The first is the reference. */
function fitAnemometers(sensors: Fitted[]): Anemometer[] {
  const speeds = sensors.filter(({ channel }) => channel === "apparentWindSpeedMps");
  const vanes = new Set(sensors.filter(({ channel }) => channel === "apparentWindAngleDeg"));
  const heightOf = (sensor: Fitted | undefined): number => sensor?.device.anemometer?.heightM ?? 10;
  return speeds.map((speed) => {
    const vane = [...vanes].find(({ device }) => device === speed.device);
    const shear = shearFactor(heightOf(speed), heightOf(speeds[0]));
    const corrected = anemometer(speed.voter, vane?.voter ?? unknownReading(), heightOf(speed), shear);
    speed.voter = corrected.speed;
    if (vane) {
      vane.voter = corrected.angle;
      vanes.delete(vane);
    }
    return corrected;
  });
}

export function createBoard(vessel: Vessel, owner: Owner): Board {
  const sensors = sensorsOf(vessel, owner).map((sensor): Fitted => {
    const frozenMs = sensor.channel === "apparentWindSpeedMps" ? 1000 * vessel.settings.windFrozenS : Infinity;
    const filter = sensorFilter(quantityFor(vessel, sensor.channel), sensor.staleMs, frozenMs);
    return { ...sensor, filter, voter: filter.reading };
  });
  const anemometers = fitAnemometers(sensors);
  const on = (channel: string): Fitted[] => sensors.filter((sensor) => sensor.channel === channel);
  const ballots = [...new Set(sensors.map(({ channel }) => channel))].map((channel) => {
    const voters = on(channel).map(({ voter }) => voter);
    return ballot(channel, voters, quantityFor(vessel, channel));
  });
  const readings: Readings = Object.fromEntries([
    ...ballots.map(({ channel, result }): [string, Reading] => [channel, result]),
    ...sensors.map(({ id, filter }): [string, Reading] => [id, filter.reading]),
  ]);
  return {
    readings,
    filters: sensors.map(({ filter }) => filter),
    roll: angleRate(on("heelDeg").map(({ filter }) => filter)),
    pitch: angleRate(on("pitchDeg").map(({ filter }) => filter)),
    anemometers,
    ballots: ballots.filter(({ voters }) => voters.length > 1),
    weather: anemometers.length > 0 ? createWeather(readings) : null,
  };
}

export function stepBoard(board: Board, { samples }: Frame, nowMs: number, elapsedMs: number): void {
  const { filters } = board;
  for (let at = 0; at < filters.length; at++) stepSensor(filters[at] as SensorFilter, samples[at] as Sample, nowMs);
  stepAngleRate(board.roll, nowMs);
  stepAngleRate(board.pitch, nowMs);
  for (const sensor of board.anemometers) stepAnemometer(sensor, board.roll.radPerS, board.pitch.radPerS);
  for (const vote of board.ballots) stepBallot(vote, elapsedMs);
  if (board.weather) stepWeather(board.weather, nowMs, elapsedMs);
}

/** The channels whose sensors have been far apart for a while. */
export function disagreeing({ ballots }: Board): string[] {
  return ballots.filter((vote) => vote.disagreeing).map(({ channel }) => channel);
}
