import { InputError } from "../src/input-error.js";
import { isModbus } from "../src/vessel/device-schema.js";
import { suggestion } from "../src/vessel/problems.js";
import type { Device } from "../src/vessel/schema.js";
import type { Instrument } from "./instrument.js";
import { measuresWind, type Plant } from "./plant.js";
import type { UnitHealth } from "./unit-health.js";
import { setWiringFault } from "./wiring-faults.js";

/** Something that can fail, and the fault names that make it fail. */
interface Weakness {
  names: string[];
  apply(failed: boolean): void;
}

const NO_POWER = ["power-lost", "black-out"];
const DRIFTED_GAIN = 0.5;

function hasOutput(device: Device, output: RegExp): boolean {
  return isModbus(device) && device.outputs.some(({ drives }) => output.test(drives));
}

function deviceWeaknesses(instrument: Instrument, plant: Plant): Weakness[] {
  const { device } = instrument;
  const both = (name: string): string[] => [name, `${name}:${device.id}`];
  const names = [
    ...(measuresWind(device) ? both("wind-silent") : []),
    ...(device === plant.mastheads[0]?.device ? ["anemometer-silent"] : []),
    ...(measuresWind(device) ? [`anemometer-silent:${device.id}`] : []),
    ...(device.signals.some(({ measures }) => measures === "headingTrueDeg") ? ["navigation-silent"] : []),
    ...(hasOutput(device, /^heartbeat$|\.permit$/) ? ["safety-io-silent"] : []),
    ...(hasOutput(device, /Order$/) ? ["drives-silent"] : []),
    `device-silent:${device.id}`,
  ];
  return [
    { names, apply: (failed) => (instrument.silent = failed) },
    { names: measuresWind(device) ? both("wind-frozen") : [], apply: (failed) => (instrument.frozen = failed) },
  ];
}

function boardWeaknesses(instrument: Instrument): Weakness[] {
  const { id, protocol } = instrument.device;
  if (protocol !== "firmata") return [];
  let wasReset = false;
  const reset = (active: boolean): void => {
    if (active && !wasReset) instrument.restart();
    wasReset = active;
  };
  return [
    { names: ["board-reset", `board-reset:${id}`], apply: reset },
    { names: ["board-outputs-stuck", `board-outputs-stuck:${id}`], apply: (failed) => (instrument.deaf = failed) },
  ];
}

function plantWeaknesses(plant: Plant): Weakness[] {
  const ofUnits = plant.units.flatMap((unit): Weakness[] => {
    const both = (name: string): string[] => [name, `${name}:${unit.id}`];
    return [
      { names: [...NO_POWER, "emergency-stop"], apply: (failed) => (unit.supplied = !failed) },
      { names: both("welded-relay"), apply: (failed) => (unit.welded = failed) },
      {
        names: [...both("brake-failed"), ...both("stuck-actuator")],
        apply: (failed) => (unit.circuit.brakeFailed = failed),
      },
      {
        names: unit.tilt ? both("deck-blocked") : [],
        apply: (failed) => unit.tilt && (unit.tilt.deckClear.value = failed ? 0 : 1),
      },
      ...unit.parts.map((part) => ({
        names: [...both("load-cell-cut"), `load-cell-cut:${unit.id}.${part.id}`],
        apply: (failed: boolean) => (part.load.cut = failed),
      })),
      ...unit.parts.map((part) => ({
        names: [...both("load-cell-stuck"), `load-cell-stuck:${unit.id}.${part.id}`],
        apply: (failed: boolean) => (part.load.stuck = failed),
      })),
    ];
  });
  return [
    { names: NO_POWER, apply: (failed) => (plant.powerAvailable.value = failed ? 0 : 1) },
    { names: NO_POWER, apply: (failed) => (plant.hydraulics.powered = !failed) },
    { names: ["emergency-stop"], apply: (failed) => (plant.stopClosed.value = failed ? 0 : 1) },
    { names: ["local-key"], apply: (turned) => (plant.localControl.value = turned ? 1 : 0) },
    { names: ["acknowledge-button"], apply: (held) => (plant.acknowledgeButton.value = held ? 1 : 0) },
    { names: ["reset-button"], apply: (held) => (plant.resetButton.value = held ? 1 : 0) },
    { names: ["hydraulic-leak"], apply: (failed) => (plant.hydraulics.leaking = failed) },
    ...ofUnits,
  ];
}

function machineryWeaknesses({ services, hydraulics, engine, health, mastheads }: Plant): Weakness[] {
  const ofEngine: Weakness[] = [
    { names: ["crash-stop"], apply: (ordered) => (engine.crashStop = ordered) },
    { names: ["engine-overload"], apply: (failed) => (engine.overloaded = failed) },
  ];
  const ofRotor = (rotor: UnitHealth): Weakness[] => [
    { names: ["bearing-hot", `bearing-hot:${rotor.id}`], apply: (failed) => (rotor.bearingDry = failed) },
    { names: ["rotor-unbalance", `rotor-unbalance:${rotor.id}`], apply: (failed) => (rotor.unbalanced = failed) },
  ];
  return [
    { names: ["black-out"], apply: (failed) => (services.powered = !failed) },
    { names: ["low-voltage"], apply: (failed) => (services.sagging = failed) },
    { names: ["air-leak"], apply: (failed) => (services.airLeaking = failed) },
    { names: ["instrument-voltage-low"], apply: (failed) => (services.instrumentV.value = failed ? 20 : 24) },
    { names: ["earth-fault"], apply: (failed) => (services.insulationKOhm.value = failed ? 20 : 5000) },
    { names: ["drive-watchdog"], apply: (failed) => (services.watchdogClosed.value = failed ? 0 : 1) },
    { names: ["pump-failed"], apply: (failed) => (hydraulics.mainFailed = failed) },
    ...(Number.isNaN(engine.powerKW()) ? [] : ofEngine),
    ...health.filter(({ maxRpm }) => maxRpm).flatMap(ofRotor),
    ...mastheads.map((masthead, at) => ({
      names: [...(at === 0 ? ["anemometer-drift"] : []), `anemometer-drift:${masthead.device.id}`],
      apply: (failed: boolean) => (masthead.gain = failed ? DRIFTED_GAIN : 1),
    })),
  ];
}

/** The faults that a vessel can have. A thing stays failed while any fault that names it is active. */
export class Faults {
  readonly names: readonly string[];
  readonly active = new Set<string>();
  private readonly weaknesses: Weakness[];

  constructor(
    plant: Plant,
    private readonly instruments: readonly Instrument[],
  ) {
    this.weaknesses = [
      ...plantWeaknesses(plant),
      ...machineryWeaknesses(plant),
      ...instruments.flatMap((each) => deviceWeaknesses(each, plant)),
      ...instruments.flatMap(boardWeaknesses),
    ];
    this.names = [...new Set(this.weaknesses.flatMap(({ names }) => names))].sort();
  }

  set(name: string, active: boolean): void {
    const ofWiring = setWiringFault(this.instruments, name, active);
    if (!ofWiring && !this.names.includes(name)) {
      const kind = name.split(":")[0] ?? "";
      const ofKind = this.names.filter((known) => known.startsWith(`${kind}:`));
      const choices = ofKind.length > 0 ? ofKind : this.names.filter((known) => !known.includes(":"));
      throw new InputError(`"${name.slice(0, 80)}" is not a fault of this vessel. ${suggestion(name, choices)}`);
    }
    if (active) this.active.add(name);
    else this.active.delete(name);
    if (ofWiring) return;
    for (const weakness of this.weaknesses) weakness.apply(weakness.names.some((each) => this.active.has(each)));
  }
}
