import type { OpenDevice } from "../drivers/link.js";
import { InputError } from "../src/input-error.js";
import { RAD_PER_DEG, signedDeg } from "../src/signals/angles.js";
import { suggestion } from "../src/vessel/problems.js";
import type { Vessel } from "../src/vessel/schema.js";
import { checkedConditions, type Condition, type Conditions, initialConditions } from "./conditions.js";
import { Faults } from "./faults.js";
import { Instrument } from "./instrument.js";
import { gustRiseMps, OPERATING_GUST_S, operatingGustMps } from "./operating-gust.js";
import { Logged, Plant } from "./plant.js";
import { Random } from "./random.js";
import type { Scenario, ScenarioStep } from "./scenario-schema.js";
import { DEFAULT_SCENARIO, loadScenario } from "./scenarios.js";
import type { UnitState } from "./unit.js";

export { scenarioNames } from "./scenarios.js";
export type { UnitState };

const MAX_STEP_MS = 50;

/** What `impose` takes. */
export const IMPOSABLE_SIGNALS: readonly string[] = Object.keys(new Logged());

export interface ShipOptions {
  /** In place of the scenario's own. */
  seed?: number;
  /** A name, a path, or a scenario that has been read. */
  scenario?: string | Scenario;
  /** Start with the outputs energised and the units making thrust. */
  running?: boolean;
}

/** The plant's truth. Winds are at the first anemometer's height. */
export interface ShipState {
  timeS: number;
  units: Record<string, UnitState>;
  /** The mean, as set. */
  trueWindMps: number;
  trueWindAngleDeg: number;
  apparentWindSpeedMps: number;
  apparentWindAngleDeg: number;
  heelDeg: number;
  pitchDeg: number;
  shipSpeedMps: number;
  headingDeg: number;
  turbulence: number;
  waveHeightM: number;
  loadFactor: number;
  netPowerKW: number;
  hydraulicPressureBar: number;
  oilLevelPercent: number;
  sounding: boolean;
  /** The outputs of each Firmata board. */
  panels: Record<string, Record<string, boolean>>;
  faults: string[];
}

export interface Ship {
  /** Moves simulated time on. Open devices report meanwhile. */
  advance(dtMs: number): void;
  readonly open: OpenDevice;
  /** The device behind `open`, for a server that writes its outputs one at a time. */
  instrument(deviceId: string): Instrument;
  state(): ShipState;
  /** The truth itself, for a judge that looks at every tick. */
  readonly plant: Plant;
  /** Takes the names of `conditions.ts`. They are checked here, so they may come straight from a user. */
  set(values: unknown): void;
  fault(name: string, active: boolean): void;
  faultNames(): string[];
  /** Makes a logged value the truth until the next. With NaN the last stays true, and its sensors fall silent. */
  impose(signal: string, value: number): void;
}

class Voyage {
  timeMs = 0;
  readonly conditions: Conditions;
  readonly plant: Plant;
  readonly instruments: Instrument[];
  readonly faults: Faults;
  private readonly ramps: Condition[];
  private readonly script: readonly ScenarioStep[];
  private readonly startsRunning: boolean;
  private nextStep = 0;
  private gustMps = 0;
  private gustAgeS = OPERATING_GUST_S;

  constructor(vessel: Vessel, { scenario = DEFAULT_SCENARIO, running = false, ...options }: ShipOptions) {
    const read = typeof scenario === "string" ? loadScenario(scenario) : scenario;
    const seed = options.seed ?? read.seed ?? 1;
    this.script = read.steps;
    this.startsRunning = running;
    this.conditions = initialConditions(vessel);
    this.ramps = Object.values(this.conditions);
    this.plant = new Plant(vessel, this.conditions, new Random(seed));
    // Sensor noise has its own stream, so the weather is the same whichever devices are open.
    const noise = new Random(~seed);
    const { watchdogMs } = vessel.settings;
    this.instruments = vessel.devices.map((device) => new Instrument(device, watchdogMs, this.plant, noise));
    this.faults = new Faults(this.plant, this.instruments);
    // A fault that this vessel cannot have is refused at its line, and not when its time comes.
    if (typeof scenario === "string" && this.script.some(({ faults }) => faults)) {
      loadScenario(scenario, { faults: this.faults.names });
    }
    this.followScript();
    this.settleAtStart();
  }

  advance(dtMs: number): void {
    if (!(dtMs >= 0 && dtMs < Infinity)) throw new RangeError(`Simulated time cannot advance by ${dtMs} ms.`);
    for (let leftMs = dtMs; leftMs > 0; leftMs -= MAX_STEP_MS) this.step(Math.min(leftMs, MAX_STEP_MS));
  }

  set(values: unknown): void {
    for (const [name, value] of checkedConditions(values)) {
      if (name.startsWith("trueWind")) {
        this.conditions.trueWindMps.takeOver();
        this.conditions.trueWindAngleDeg.takeOver();
      }
      this.conditions[name].takeOver();
      this.conditions[name].ramp(value, this.timeMs === 0 ? 0 : undefined);
    }
    this.settleAtStart();
  }

  impose(signal: string, value: number): void {
    if (!IMPOSABLE_SIGNALS.includes(signal)) {
      throw new InputError(`"${signal}" cannot be imposed. ${suggestion(signal, IMPOSABLE_SIGNALS)}`);
    }
    const { plant } = this;
    const known = Number.isFinite(value);
    if (known) plant.logged[signal as keyof Logged] = value;
    const terminals = signal.startsWith("apparentWind")
      ? plant.mastheads.map((masthead) => (signal === "apparentWindSpeedMps" ? masthead.speedMps : masthead.angleDeg))
      : [plant.wiring.at(signal)];
    for (const terminal of terminals) {
      terminal.noise = 0;
      terminal.mute = !known;
    }
    this.settleAtStart();
  }

  private step(dtMs: number): void {
    const { ramps, instruments } = this;
    const dtS = dtMs / 1000;
    this.followScript();
    this.timeMs += dtMs;
    for (let index = 0; index < ramps.length; index++) (ramps[index] as Condition).step(dtS);
    for (let index = 0; index < instruments.length; index++) (instruments[index] as Instrument).watch(dtMs);
    if (this.gustAgeS < OPERATING_GUST_S) this.stepInGust(dtS);
    else this.plant.step(dtS);
    for (let index = 0; index < instruments.length; index++) (instruments[index] as Instrument).talk(dtMs);
  }

  /** The gust rides on the mean wind, whose own ramp goes on beneath it. */
  private stepInGust(dtS: number): void {
    const wind = this.conditions.trueWindMps;
    const meanMps = wind.value;
    this.gustAgeS += dtS;
    wind.value = Math.max(0, meanMps + gustRiseMps(this.gustMps, this.gustAgeS));
    this.plant.step(dtS);
    wind.value = meanMps;
  }

  private followScript(): void {
    while (this.nextStep < this.script.length) {
      const step = this.script[this.nextStep] as ScenarioStep;
      if (step.atS * 1000 > this.timeMs) return;
      this.nextStep++;
      for (const [name, value] of checkedConditions(step.set ?? {})) {
        if (!this.conditions[name].heldByHand) this.conditions[name].ramp(value, step.overS ?? 0);
      }
      for (const [name, active] of Object.entries(step.faults ?? {})) this.faults.set(name, active);
      if (!step.gust || this.conditions.trueWindMps.heldByHand) continue;
      this.gustMps = operatingGustMps(this.conditions.trueWindMps.value, step.gust.intensity);
      this.gustAgeS = 0;
    }
  }

  /** Whatever is given before time starts is how the ship has been sailing. */
  private settleAtStart(): void {
    if (this.timeMs > 0) return;
    this.plant.step(0);
    if (!this.startsRunning) return;
    for (const unit of this.plant.units) unit.setRunning();
    this.plant.sounderQuiet.value = 1;
    this.plant.step(0);
  }
}

function panelsOf(instruments: readonly Instrument[]): ShipState["panels"] {
  const panels: ShipState["panels"] = {};
  for (const { device, outputs } of instruments) {
    if (device.protocol !== "firmata") continue;
    panels[device.id] = Object.fromEntries(device.outputs.map(({ drives }, at) => [drives, outputs[at]?.value === 1]));
  }
  return panels;
}

function stateOf({ timeMs, plant, conditions, faults, instruments }: Voyage): ShipState {
  const units = plant.units.map((unit) => [unit.id, unit.state(plant.waterMps.value)] as const);
  return {
    timeS: timeMs / 1000,
    units: Object.fromEntries(units),
    trueWindMps: conditions.trueWindMps.value,
    trueWindAngleDeg: signedDeg(conditions.trueWindAngleDeg.value),
    apparentWindSpeedMps: Math.hypot(plant.apparent.aheadMps, plant.apparent.starboardMps),
    apparentWindAngleDeg: Math.atan2(plant.apparent.starboardMps, plant.apparent.aheadMps) / RAD_PER_DEG,
    heelDeg: plant.heelDeg.value,
    pitchDeg: plant.pitchDeg.value,
    shipSpeedMps: plant.waterMps.value,
    headingDeg: plant.headingDeg.value,
    turbulence: conditions.turbulence.value,
    waveHeightM: conditions.waveHeightM.value,
    loadFactor: conditions.loadFactor.value,
    netPowerKW: units.reduce((sum, [, unit]) => sum + unit.netPowerKW, 0),
    hydraulicPressureBar: plant.hydraulics.pressureBar.value,
    oilLevelPercent: plant.hydraulics.levelPercent.value,
    sounding: plant.sounderQuiet.value === 0,
    panels: panelsOf(instruments),
    faults: [...faults.active],
  };
}

/** The ship of a vessel file, in simulated time. */
export function createShip(vessel: Vessel, options: ShipOptions = {}): Ship {
  const voyage = new Voyage(vessel, options);
  const instrument = (deviceId: string): Instrument => {
    const found = voyage.instruments.find(({ device }) => device.id === deviceId);
    if (!found) throw new Error(`${deviceId} is not a device of ${vessel.id}`);
    return found;
  };
  return {
    advance: (dtMs) => voyage.advance(dtMs),
    open: (device, port) => instrument(device.id).open(port),
    instrument,
    state: () => stateOf(voyage),
    plant: voyage.plant,
    set: (values) => voyage.set(values),
    fault: (name, active) => voyage.faults.set(name, active),
    faultNames: () => [...voyage.faults.names],
    impose: (signal, value) => voyage.impose(signal, value),
  };
}
