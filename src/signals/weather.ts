import { RAD_PER_DEG } from "./angles.js";
import { type StaticHeel, staticHeel, stepStaticHeel } from "./attitude.js";
import { type Reading, type Readings, readingOf } from "./reading.js";
import { stepTrueWind, type TrueWind, trueWind, type TrueWindSources } from "./true-wind.js";
import { stepWindAverage, type WindAverage, windAverage, type WindNow } from "./wind-average.js";

/** NR206 Sec 4 [2.1]: a gust lasts 3 s, and the mean is over 10 minutes. */
export const GUST_MS = 3000;
export const MEAN_MS = 600_000;

/** What follows from the voted wind and attitude. */
export interface Weather {
  now: WindNow;
  gust: WindAverage;
  mean: WindAverage;
  sources: TrueWindSources;
  trueWind: TrueWind;
  heel: Reading;
  staticHeel: StaticHeel;
}

/** Adds the derived readings to `readings`. */
export function createWeather(readings: Readings): Weather {
  const speed = readingOf(readings, "apparentWindSpeedMps");
  const angle = readingOf(readings, "apparentWindAngleDeg");
  const weather: Weather = {
    now: { speed, angle, ahead: NaN, starboard: NaN },
    gust: windAverage(GUST_MS, 100),
    mean: windAverage(MEAN_MS, 5000),
    sources: {
      apparentSpeed: speed,
      apparentAngle: angle,
      heading: readingOf(readings, "headingTrueDeg"),
      course: readingOf(readings, "courseOverGroundDeg"),
      groundSpeed: readingOf(readings, "speedOverGroundMps"),
    },
    trueWind: trueWind(),
    heel: readingOf(readings, "heelDeg"),
    staticHeel: staticHeel(),
  };
  Object.assign(readings, {
    apparentWindGustMps: weather.gust.speed,
    apparentWindGustAngleDeg: weather.gust.angle,
    apparentWindMeanMps: weather.mean.speed,
    apparentWindMeanAngleDeg: weather.mean.angle,
    trueWindSpeedMps: weather.trueWind.speed,
    trueWindAngleDeg: weather.trueWind.angle,
    trueWindDirectionDeg: weather.trueWind.direction,
    staticHeelDeg: weather.staticHeel.reading,
    rollAmplitudeDeg: weather.staticHeel.roll,
  });
  return weather;
}

export function stepWeather(weather: Weather, nowMs: number, elapsedMs: number): void {
  const { now } = weather;
  now.ahead = Math.cos(now.angle.value * RAD_PER_DEG);
  now.starboard = Math.sin(now.angle.value * RAD_PER_DEG);
  stepWindAverage(weather.gust, now, nowMs, elapsedMs);
  stepWindAverage(weather.mean, now, nowMs, elapsedMs);
  stepTrueWind(weather.trueWind, weather.sources);
  stepStaticHeel(weather.staticHeel, weather.heel, elapsedMs);
}
