import { Random } from "../simulators/random.js";

const LEG_S = 300;
/** The mean true wind, as a share of the gust at which the units are secured. */
const WIND_SHARE = { least: 0.3, most: 0.72 };
const OFF_BOW_DEG = { least: 50, most: 160 };
const TURBULENCE = { least: 0.08, most: 0.14 };

export interface Weather {
  trueWindMps: number;
  trueWindAngleDeg: number;
  turbulence: number;
}

type Span = typeof WIND_SHARE;

/** A walk that turns back at the ends of its span, so that it is as often in one part of it as in another. */
function wander(random: Random, { least, most }: Span, stride: number, legs: number): (timeS: number) => number {
  let place = random.uniform();
  const marks = Array.from({ length: legs + 2 }, () => {
    place = 1 - Math.abs(1 - Math.abs(place + stride * (2 * random.uniform() - 1)));
    return least + (most - least) * place;
  });
  return (timeS) => {
    const leg = Math.floor(timeS / LEG_S);
    const [from, to] = [marks[leg] as number, marks[leg + 1] as number];
    return from + (to - from) * (timeS / LEG_S - leg);
  };
}

/** The mean weather of a passage at each second. The plant adds its eddies and gusts. Odd seeds are on starboard tack. */
export function passageWeather(seed: number, secureMps: number, durationS: number): Weather[] {
  const random = new Random(7919 * seed);
  const legs = Math.ceil(durationS / LEG_S);
  const share = wander(random, WIND_SHARE, 0.5, legs);
  const offBowDeg = wander(random, OFF_BOW_DEG, 0.3, legs);
  const turbulence = wander(random, TURBULENCE, 0.3, legs);
  return Array.from({ length: durationS }, (_, timeS) => ({
    trueWindMps: secureMps * share(timeS),
    trueWindAngleDeg: (seed % 2 === 1 ? 1 : -1) * offBowDeg(timeS),
    turbulence: turbulence(timeS),
  }));
}
