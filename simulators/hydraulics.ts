import type { Terminal, Wiring } from "./wiring.js";

const WORKING_BAR = 180;
const LEAK_PERCENT_PER_S = 1.5;
const SUCTION_PERCENT = 15;
const FULL_PERCENT = 80;

/** A power pack: a tank, a main and a stand-by pump, and an accumulator. */
export class Hydraulics {
  powered = true;
  leaking = false;
  mainFailed = false;
  readonly pressureBar: Terminal;
  readonly levelPercent: Terminal;
  readonly temperatureC: Terminal;
  private readonly mainRunning: Terminal;
  private readonly standby: Terminal;

  constructor(wiring: Wiring) {
    this.mainRunning = wiring.feed("mainPumpRunning", 1);
    this.standby = wiring.feed("standbyPump", 0);
    this.pressureBar = wiring.feed("hydraulicPressureBar", WORKING_BAR, 0.3);
    this.levelPercent = wiring.feed("oilLevelPercent", FULL_PERCENT, 0.1);
    this.temperatureC = wiring.feed("oilTemperatureC", 45, 0.1);
  }

  step(dtS: number): void {
    const { pressureBar, levelPercent, temperatureC } = this;
    // Mending the leak includes topping up the tank.
    const change = (this.leaking ? -LEAK_PERCENT_PER_S : 2 * LEAK_PERCENT_PER_S) * dtS;
    levelPercent.value = Math.max(0, Math.min(FULL_PERCENT, levelPercent.value + change));
    this.mainRunning.value = this.powered && !this.mainFailed ? 1 : 0;
    const pumping =
      this.powered && (!this.mainFailed || this.standby.value !== 0) && levelPercent.value > SUCTION_PERCENT;
    const balanceBar = pumping ? WORKING_BAR * (this.leaking ? 0.4 : 1) : 0;
    // While there is power the actuators go on drawing from the accumulator.
    const lagS = this.leaking ? 10 : pumping ? 4 : this.powered ? 90 : 300;
    pressureBar.value += ((balanceBar - pressureBar.value) * dtS) / lagS;
    const balanceC = pumping ? (this.leaking ? 75 : 45) : 20;
    temperatureC.value += ((balanceC - temperatureC.value) * dtS) / 240;
  }
}
