import { COUNTER_HEELING_MARGIN, counterHeeling, stabilityStowed } from "../rules/nr206/base-ship/dynamic-stability.js";
import { MIN_GM_M, MIN_RESIDUAL_AREA_MRAD, stabilityInOperation } from "../rules/nr206/base-ship/stability.js";
import { heelingLever, stowedHeelingLever } from "../rules/nr206/base-ship/windage.js";
import type { Vessel } from "../vessel/schema.js";
import { curveOf, type HeelingCase, heelingCases, loadingOf } from "../vessel/stability-limits.js";
import type { LoadingCondition, Stability } from "../vessel/stability-schema.js";
import { stowedRig, windageOf } from "../vessel/windage.js";
import { type Check, type CheckHead, judge, notAssessed, type Work } from "./check.js";
import type { Component } from "./component.js";

type HeadOf = (id: string, title: string, unit: string, clause?: string) => CheckHead;

function headsOf({ id, name }: LoadingCondition, configuration?: string): HeadOf {
  return (criterion, title, unit, clause = "3.2.4") => ({
    id: ["stability", id, configuration, criterion].filter(Boolean).join("."),
    subject: configuration ? `${name}, rig ${configuration}` : name,
    title,
    clause: `NR206 Sec 8 [${clause}]`,
    unit,
  });
}

function stowedChecks(vessel: Vessel, stability: Stability, condition: LoadingCondition): Check[] {
  const head = headsOf(condition);
  const heel = head("stowed-heel", "Steady heel with the rig stowed", "deg", "3.2.3");
  const area = head("stowed-area", "Reserve against gust and roll with the rig stowed", "m·rad", "3.2.3");
  const rig = stowedRig(vessel, stability);
  const { weather } = condition;
  if (!rig || !weather) {
    const why = rig
      ? "Give the condition's weather figures, from NR467."
      : "Give stowedWindage for the sails or wings.";
    return [notAssessed(heel, why), notAssessed(area, why)];
  }
  const { grossTonnage } = stability;
  const stowed = (work: Work): ReturnType<typeof stabilityStowed> => {
    const windage = windageOf(vessel, stability, condition, rig);
    const { uprightLeverM } = work(stowedHeelingLever, { ...windage, grossTonnage });
    return work(stabilityStowed, { ...curveOf(condition.gz), uprightLeverM, grossTonnage, ...weather });
  };
  const note = "The roll, gust factor and limiting angles are inputs, from NR467.";
  return [
    judge(heel, (work) => ({ demand: stowed(work).steadyHeelDeg, capacity: weather.steadyHeelLimitDeg, note })),
    judge(area, (work) => {
      const { areaAMRad, areaBMRad } = stowed(work);
      return { demand: areaAMRad, capacity: areaBMRad, note };
    }),
  ];
}

/** The wind that the controller allows, unless it allows none or the file claims the manual's. */
function checkedWind(condition: LoadingCondition, heeling: HeelingCase): { gustMps: number; note: string } {
  const { manualGustMps, stabilityGustMps } = heeling;
  const [manual, allowed] = [`the manual's ${manualGustMps} m/s`, `${stabilityGustMps.toFixed(2)} m/s`];
  if (stabilityGustMps === 0) return { gustMps: manualGustMps, note: `At ${manual}. Stability allows no wind.` };
  if (stabilityGustMps >= manualGustMps) {
    return { gustMps: manualGustMps, note: `At ${manual}. Stability alone would allow ${allowed}.` };
  }
  return condition.holdsManualWind
    ? { gustMps: manualGustMps, note: `At ${manual}, which the file claims. Stability allows only ${allowed}.` }
    : {
        gustMps: stabilityGustMps,
        note: `Stability lowers the wind limit from ${manual} to ${allowed}, checked here.`,
      };
}

function operationChecks(condition: LoadingCondition, heeling: HeelingCase): Check[] {
  const head = headsOf(condition, heeling.id);
  const { gustMps, note } = checkedWind(condition, heeling);
  const lever = (work: Work): number => {
    const wind = { windMps: gustMps * heeling.toTenMetres, liftLeverM: heeling.liftLeverM(gustMps) };
    return work(heelingLever, { ...wind, ...heeling.windage }).uprightLeverM;
  };
  const heeled = (work: Work): ReturnType<typeof stabilityInOperation> =>
    work(stabilityInOperation, { ...loadingOf(condition), uprightLeverM: lever(work) });
  const checks = [
    judge(head("heel", "Static heel", "deg"), (work) => {
      const { staticHeelDeg, heelLimitDeg } = heeled(work);
      return { demand: staticHeelDeg, capacity: heelLimitDeg, note };
    }),
    judge(head("area", "Residual area to downflooding", "m·rad"), (work) => ({
      demand: MIN_RESIDUAL_AREA_MRAD,
      capacity: heeled(work).residualAreaMRad,
      note,
    })),
  ];
  const { counterHeelingGz, downfloodingDeg } = condition;
  if (!counterHeelingGz) return checks;
  const loss = judge(head("counter-heeling", "Sudden loss of the wind's moment", "m·rad", "3.3.2"), (work) => {
    const swing = work(counterHeeling, { ...curveOf(counterHeelingGz), downfloodingDeg, uprightLeverM: lever(work) });
    if (swing.applies) return { demand: COUNTER_HEELING_MARGIN * swing.area1MRad, capacity: swing.area2MRad, note };
    return { demand: 0, capacity: swing.area2MRad, note: "The ship still heels to leeward, so Note 1 exempts it." };
  });
  return [...checks, loss];
}

function conditionChecks(vessel: Vessel, stability: Stability, condition: LoadingCondition): Check[] {
  return [
    judge(headsOf(condition)("gm", "Metacentric height", "m"), () => ({ demand: MIN_GM_M, capacity: condition.gmM })),
    ...stowedChecks(vessel, stability, condition),
    ...heelingCases(vessel, stability, condition).flatMap((heeling) => operationChecks(condition, heeling)),
  ];
}

/** NR206 Sec 8 [3], for every loading condition and configuration. */
export const stability: Component = {
  checks(vessel) {
    const block = vessel.stability;
    return block?.conditions.flatMap((condition) => conditionChecks(vessel, block, condition)) ?? [];
  },
  gauges: () => [],
};
