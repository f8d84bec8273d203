import type { DeviceLink, DevicePort } from "../drivers/link.js";
import { bearingDeg, signedDeg } from "../src/signals/angles.js";
import { miscalibrator } from "../src/signals/calibration.js";
import type { Quality } from "../src/signals/reading.js";
import type { Device } from "../src/vessel/schema.js";
import type { Masthead, Plant } from "./plant.js";
import type { Random } from "./random.js";
import type { Terminal } from "./wiring.js";

const WIND_PERIOD_MS = 250;
const NAVIGATION_PERIOD_MS = 100;
const SOUNDER_TIMEOUT_MS = 5000;

class Sensor {
  value = NaN;
  min = -Infinity;
  max = Infinity;
  readonly round: "angle" | "bearing" | undefined;
  /** How a cut wire reads. */
  readonly cutQuality: Quality;
  /** It errs by just what the vessel file's calibration takes out. */
  readonly misread: ((truth: number) => number) | undefined;

  constructor(
    private readonly meant: Terminal,
    signal: Device["signals"][number],
  ) {
    const { measures, calibration } = signal;
    this.misread = calibration && miscalibrator(measures, calibration);
    const loop = "loop" in signal ? signal.loop : undefined;
    if (measures === "apparentWindAngleDeg") this.round = "angle";
    if (measures === "headingTrueDeg" || measures === "courseOverGroundDeg") this.round = "bearing";
    if (measures === "apparentWindSpeedMps" || measures === "speedOverGroundMps") this.min = 0;
    this.cutQuality = loop ? "out-of-range" : "invalid";
    if (!loop) return;
    // A live transmitter stays between 3.8 and 20.5 mA.
    const ends = [3.8, 20.5].map((mA) => loop.at4mA + ((mA - 4) / 16) * (loop.at20mA - loop.at4mA));
    this.min = Math.max(this.min, Math.min(...ends));
    this.max = Math.min(this.max, Math.max(...ends));
  }

  get terminal(): Terminal {
    return this.meant.crossed ?? this.meant;
  }
}

/** One device of the vessel file: its sensors, its outputs and its watchdog, behind no protocol. */
export class Instrument {
  /** It neither talks nor listens. */
  silent = false;
  /** Its wind readings stay as they last were. */
  frozen = false;
  /** It answers, but its outputs stay as they are. */
  deaf = false;
  restarts = 0;
  /** The terminals that its sensors are meant to read, by name. */
  readonly inputs: [string, Terminal][] = [];
  readonly outputs: readonly Terminal[];
  private readonly sensors: Sensor[];
  private readonly masthead: Masthead | undefined;
  private readonly periodMs: number;
  private readonly heartbeat: number;
  private readonly watchdogMs: number;
  private port: DevicePort | undefined;
  private lastBeat = NaN;
  private unfedMs = 0;
  private dueInMs = 0;
  private received = 0;

  constructor(
    readonly device: Device,
    watchdogMs: number,
    private readonly plant: Plant,
    private readonly random: Random,
  ) {
    const { wiring } = plant;
    const drives = "outputs" in device ? device.outputs.map((output) => output.drives) : [];
    // A Firmata board has no watchdog, and a sounder of its own.
    const board = device.protocol === "firmata";
    this.masthead = plant.mastheads.find((masthead) => masthead.device === device);
    this.sensors = device.signals.map((signal) => {
      const own = signal.measures.startsWith("apparentWind");
      const name = own ? `${device.id}/${signal.measures}` : signal.measures;
      this.inputs.push([name, wiring.at(name)]);
      return new Sensor(wiring.at(name), signal);
    });
    this.outputs = drives.map((name) => wiring.feed(board || name === "heartbeat" ? `${device.id}/${name}` : name, 0));
    this.heartbeat = drives.indexOf("heartbeat");
    this.watchdogMs =
      this.heartbeat >= 0 ? watchdogMs : !board && drives.includes("sounderQuiet") ? SOUNDER_TIMEOUT_MS : Infinity;
    const talkMs = this.masthead ? WIND_PERIOD_MS : NAVIGATION_PERIOD_MS;
    this.periodMs = "pollMs" in device ? device.pollMs : talkMs;
  }

  /** A heartbeat feeds the watchdog by changing. A module without one is fed by any write. */
  write(output: number, value: number): void {
    const terminal = this.outputs[output];
    if (this.silent || this.deaf || !terminal || !Number.isFinite(value)) return;
    terminal.value = value;
    if (this.heartbeat < 0) this.unfedMs = 0;
    if (output !== this.heartbeat || value === this.lastBeat) return;
    this.lastBeat = value;
    this.unfedMs = 0;
  }

  /** A board boots with its outputs low. */
  restart(): void {
    this.restarts++;
    for (const terminal of this.outputs) terminal.value = 0;
  }

  watch(dtMs: number): void {
    if (this.masthead) this.masthead.failed = this.silent || this.frozen;
    this.unfedMs += dtMs;
    if (this.unfedMs < this.watchdogMs) return;
    for (let index = 0; index < this.outputs.length; index++) (this.outputs[index] as Terminal).value = 0;
  }

  /** Reports to whoever has it open, when a sample is due. */
  talk(dtMs: number): void {
    this.dueInMs -= dtMs;
    if (this.dueInMs > 0) return;
    this.dueInMs = Math.max(0, this.dueInMs + this.periodMs);
    this.report();
  }

  report(): void {
    const { port, sensors, outputs } = this;
    if (this.silent || !port) return;
    if (this.masthead) this.plant.feelWind(this.masthead);
    this.received++;
    for (let index = 0; index < sensors.length; index++) {
      const sensor = sensors[index] as Sensor;
      if (sensor.terminal.mute) continue;
      this.measure(sensor);
      if (sensor.terminal.cut || Number.isNaN(sensor.value)) port.report(index, NaN, sensor.cutQuality);
      else port.report(index, sensor.value, "good");
    }
    for (let index = 0; index < outputs.length; index++) port.readBack(index, (outputs[index] as Terminal).value);
  }

  /** A device has one owner, so opening it again takes it from the last. */
  open(port: DevicePort): DeviceLink {
    this.port = port;
    this.received = 0;
    return {
      write: (values) => {
        if (this.port !== port) return;
        for (let index = 0; index < values.length; index++) this.write(index, values[index] as number);
      },
      health: () => ({
        up: this.port === port && !this.silent,
        received: this.received,
        errors: 0,
        lastFault: this.silent ? "The device is silent." : null,
        ...(this.device.protocol === "firmata" && !this.silent ? { restarts: this.restarts } : {}),
      }),
      close: () => {
        if (this.port === port) this.port = undefined;
        return Promise.resolve();
      },
    };
  }

  private measure(sensor: Sensor): void {
    const { terminal } = sensor;
    const iced = this.frozen && (terminal === this.masthead?.speedMps || terminal === this.masthead?.angleDeg);
    if ((terminal.stuck || iced) && !Number.isNaN(sensor.value)) return;
    let value = terminal.forced ?? terminal.value;
    if (terminal.noise > 0) value += terminal.noise * this.random.normal();
    if (sensor.misread) value = sensor.misread(value);
    if (sensor.round) value = sensor.round === "angle" ? signedDeg(value) : bearingDeg(value);
    else if (value < sensor.min) value = sensor.min;
    else if (value > sensor.max) value = sensor.max;
    sensor.value = value;
  }
}
