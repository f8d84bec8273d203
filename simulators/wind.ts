import { RAD_PER_DEG } from "../src/signals/angles.js";
import type { Conditions } from "./conditions.js";
import type { Random } from "./random.js";

const SHEAR_EXPONENT = 0.14;
const EDDY_S = 4;
const GUST_S = 10.5;
const MEAN_GUST_GAP_S = 90;

export const AIR_DENSITY_KGM3 = 1.225;

/** Where the wind comes from, in the ship's axes. */
export class Airflow {
  aheadMps = NaN;
  starboardMps = NaN;
}

export function shearFactor(heightM: number, referenceM: number): number {
  return (heightM / referenceM) ** SHEAR_EXPONENT;
}

/** The true wind at the reference height: the set mean, eddies, and a gust now and then. */
export class TrueWind extends Airflow {
  /** Eddies and gusts are in standard deviations, so they grow with the wind. */
  private along = 0;
  private across = 0;
  private gustSize = 0;
  /** Since the gust began; negative while it is awaited. */
  private gustAgeS = GUST_S;

  constructor(
    private readonly conditions: Conditions,
    private readonly random: Random,
  ) {
    super();
  }

  step(dtS: number): void {
    const { trueWindMps, trueWindAngleDeg, turbulence } = this.conditions;
    const decay = dtS / EDDY_S;
    const kick = Math.sqrt(decay * (2 - decay));
    this.along += kick * this.random.normal() - decay * this.along;
    this.across += kick * this.random.normal() - decay * this.across;
    this.gustAgeS += dtS;
    if (this.gustAgeS >= GUST_S) {
      this.gustAgeS = MEAN_GUST_GAP_S * Math.log(1 - this.random.uniform());
      this.gustSize = 1 + 2.3 * this.random.uniform();
    }
    // The shape of IEC 61400-1's operating gust: a lull, the peak, a lull.
    const phase = (Math.PI * this.gustAgeS) / GUST_S;
    const gust = phase > 0 ? -0.37 * this.gustSize * Math.sin(3 * phase) * (1 - Math.cos(2 * phase)) : 0;
    const alongMps = trueWindMps.value * Math.max(0, 1 + turbulence.value * (this.along + gust));
    const acrossMps = trueWindMps.value * 0.8 * turbulence.value * this.across;
    const cos = Math.cos(trueWindAngleDeg.value * RAD_PER_DEG);
    const sin = Math.sin(trueWindAngleDeg.value * RAD_PER_DEG);
    this.aheadMps = alongMps * cos - acrossMps * sin;
    this.starboardMps = alongMps * sin + acrossMps * cos;
  }
}
