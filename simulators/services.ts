import type { Condition } from "./conditions.js";
import type { Terminal, Wiring } from "./wiring.js";

const AIR_BAR = 7.5;

/** The ship's electric and pneumatic supplies, the drive computer's watchdog, and the outside thermometer. */
export class Services {
  powered = true;
  sagging = false;
  airLeaking = false;
  /** These are on batteries, and outlast a black-out. */
  readonly instrumentV: Terminal;
  readonly insulationKOhm: Terminal;
  readonly watchdogClosed: Terminal;
  private readonly supplyV: Terminal;
  private readonly airBar: Terminal;
  private readonly airC: Terminal;

  constructor(
    wiring: Wiring,
    private readonly airTemperatureC: Condition,
  ) {
    this.instrumentV = wiring.feed("instrumentVoltageV", 24);
    this.insulationKOhm = wiring.feed("insulationKOhm", 5000);
    this.watchdogClosed = wiring.feed("watchdogClosed", 1);
    this.supplyV = wiring.feed("supplyVoltageV", 440);
    this.airBar = wiring.feed("airPressureBar", AIR_BAR);
    this.airC = wiring.feed("airTemperatureC", airTemperatureC.value);
  }

  step(dtS: number): void {
    const { powered, airLeaking, airBar } = this;
    this.supplyV.value = !powered ? 0 : this.sagging ? 370 : 440;
    this.airC.value = this.airTemperatureC.value;
    const balanceBar = !powered ? 0 : airLeaking ? 1 : AIR_BAR;
    airBar.value += ((balanceBar - airBar.value) * dtS) / (airLeaking ? 40 : powered ? 8 : 300);
  }
}
