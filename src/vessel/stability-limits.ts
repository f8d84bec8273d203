import { interpolated, windLever } from "../rules/nr206/base-ship/gz-curve.js";
import { heelLimit, stabilityLeverLimit, windAtLeverMps } from "../rules/nr206/base-ship/stability.js";
import { GRAVITY_MPS2, type Windage, windHeeling } from "../rules/nr206/base-ship/windage.js";
import { shearFactor } from "../rules/nr206/wind.js";
import type { Vessel } from "./schema.js";
import { configurationsOf } from "./units.js";
import type { LoadingCondition, Stability } from "./stability-schema.js";
import { configurationAt, shipConfigurations, windageOf, workingRig } from "./windage.js";

export interface ConditionLimits {
  id: string;
  name: string;
  heelDeg: number;
  /** By unit and configuration: the gust at the first anemometer past which NR206 Sec 8 [3.2.4] fails. */
  windMps: Record<string, number[]>;
}

/** One loading condition with all units in one configuration. Gusts are at the first anemometer. */
export interface HeelingCase {
  id: string;
  manualGustMps: number;
  stabilityGustMps: number;
  /** The lower of the two, which the controller applies. */
  gustMps: number;
  /** Times a gust, gives the wind at 10 m. */
  toTenMetres: number;
  windage: Windage;
  liftLeverM(gustMps: number): number;
}

export interface StabilityCurves {
  id: string;
  name: string;
  heelLimitDeg: number;
  downfloodingDeg: number;
  heelDeg: number[];
  gzM: number[];
  /** `leverM` is the heeling lever at `gustMps`, for each of `heelDeg`. */
  configurations: (Pick<HeelingCase, "id" | "manualGustMps" | "stabilityGustMps" | "gustMps"> & { leverM: number[] })[];
}

export function curveOf(rows: LoadingCondition["gz"]): { heelDeg: number[]; gzM: number[] } {
  return { heelDeg: rows.map(({ heelDeg }) => heelDeg), gzM: rows.map(({ gzM }) => gzM) };
}

/** A condition as the formulas take it. */
export function loadingOf(condition: LoadingCondition): Parameters<typeof stabilityLeverLimit>[0] {
  const { gz, gmM, deckImmersionDeg, downfloodingDeg } = condition;
  return { ...curveOf(gz), gmM, deckImmersionDeg, downfloodingDeg };
}

export function heelingCases(vessel: Vessel, stability: Stability, condition: LoadingCondition): HeelingCase[] {
  const anemometerM = vessel.devices.find(({ anemometer }) => anemometer)?.anemometer?.heightM ?? 10;
  const toTenMetres = shearFactor(anemometerM, 10);
  const allowedM = stabilityLeverLimit(loadingOf(condition)).uprightLeverM;
  return shipConfigurations(vessel).map(({ id }, index) => {
    const manualGustMps = Math.max(
      ...vessel.units.map((unit) => configurationAt(vessel, unit, index)?.maxGustMps ?? 0),
    );
    const windage = windageOf(vessel, stability, condition, workingRig(vessel, stability, index));
    // With its lift unknown, a configuration is allowed no wind.
    const liftKNm = stability.configurations[index]?.liftMomentKNm ?? Infinity;
    const liftM = liftKNm / (GRAVITY_MPS2 * condition.displacementT);
    const liftAtMps = stability.liftFollowsWind ? manualGustMps * toTenMetres : undefined;
    const limitMps = windAtLeverMps(allowedM, windHeeling(windage, 1).uprightLeverM, liftM, liftAtMps);
    const stabilityGustMps = Math.floor((100 * limitMps) / toTenMetres) / 100;
    return {
      id,
      manualGustMps,
      stabilityGustMps,
      gustMps: Math.min(manualGustMps, stabilityGustMps),
      toTenMetres,
      windage,
      liftLeverM: (gustMps) => (stability.liftFollowsWind ? liftM * (gustMps / manualGustMps) ** 2 : liftM),
    };
  });
}

const heelLimitOf = ({ deckImmersionDeg }: { deckImmersionDeg: number }): number =>
  heelLimit({ deckImmersionDeg }).heelLimitDeg;

/** The heel and wind limits of each loading condition. A file with none has the one condition `default`. */
export function conditionLimits(vessel: Vessel): ConditionLimits[] {
  const { stability } = vessel;
  if (!stability) return [{ id: "default", name: "Default", heelDeg: heelLimitOf(vessel.ship), windMps: {} }];
  return stability.conditions.map((condition) => {
    const gustsMps = heelingCases(vessel, stability, condition).map(({ stabilityGustMps }) => stabilityGustMps);
    const windMps = Object.fromEntries(
      vessel.units.map((unit) => [unit.id, gustsMps.slice(0, configurationsOf(vessel, unit).length)]),
    );
    return { id: condition.id, name: condition.name, heelDeg: heelLimitOf(condition), windMps };
  });
}

/** For drawing: each condition's GZ curve and heeling levers, at every whole degree and every point of its table. */
export function stabilityCurves(vessel: Vessel): StabilityCurves[] {
  const { stability } = vessel;
  if (!stability) return [];
  return stability.conditions.map((condition) => {
    const { id, name, downfloodingDeg } = condition;
    const curve = curveOf(condition.gz);
    const wholeDeg = Array.from({ length: Math.ceil(Math.max(...curve.heelDeg)) }, (_, degree) => degree);
    const heelDeg = [...new Set([...wholeDeg, ...curve.heelDeg])].sort((a, b) => a - b);
    const configurations = heelingCases(vessel, stability, condition).map((heeling) => {
      const { manualGustMps, stabilityGustMps, gustMps } = heeling;
      const windM = windHeeling(heeling.windage, gustMps * heeling.toTenMetres).uprightLeverM;
      const leverM = heelDeg.map(windLever(windM + heeling.liftLeverM(gustMps)));
      return { id: heeling.id, manualGustMps, stabilityGustMps, gustMps, leverM };
    });
    const gzM = heelDeg.map(interpolated(curve));
    return { id, name, heelLimitDeg: heelLimitOf(condition), downfloodingDeg, heelDeg, gzM, configurations };
  });
}
