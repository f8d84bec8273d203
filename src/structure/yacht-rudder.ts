import * as dnv from "../rules/dnv0490/index.js";
import { requireThat } from "../rules/formula.js";
import type { Vessel } from "../vessel/schema.js";
import type { YachtRudder } from "../vessel/yacht-schema.js";
import { type Check, judge, notAssessed, unrecorded, type Work } from "./check.js";
import type { Gauge } from "./component.js";
import { headsOf, MICROSTRAIN_PER_PERCENT, strainLimits, whereCovered } from "./yacht-limits.js";

const DESIGN_SPEED_MPS = (dnv.RUDDER_SPEED_KN * 1852) / 3600;

function loadsOf(work: Work, rudder: YachtRudder): ReturnType<typeof dnv.rudderLoads> {
  const { areaM2, spanM, leadM, effortToLowerBearingM, bearingSpacingM } = rudder;
  return work(dnv.rudderLoads, { areaM2, spanM, leadM, effortToLowerBearingM, bearingSpacingM });
}

/** At the lower bearing, with the shear force of whichever side of it has more. */
function strainsOf(work: Work, rudder: YachtRudder): ReturnType<typeof dnv.rudderStockStrains> {
  requireThat(
    rudder.stock !== undefined,
    "The rudder has no stock block. The rule gives limits for a composite stock only.",
  );
  const { widthMm, chordMm, plies } = rudder.stock;
  const loads = loadsOf(work, rudder);
  const wall = work(dnv.multiplyStiffness, { plies });
  return work(dnv.rudderStockStrains, {
    bendingKNm: loads.bendingKNm,
    shearKN: Math.max(loads.forceKN, loads.upperBearingKN),
    torqueKNm: Math.max(loads.torqueKNm, loads.overbalanceKNm),
    widthMm,
    ...(chordMm !== undefined && { chordMm }),
    wallMm: wall.thicknessMm,
    modulusMPa: wall.exMPa,
    shearModulusMPa: wall.gxyMPa,
  });
}

export function rudderChecks(rudder: YachtRudder | undefined): Check[] {
  const head = headsOf("yacht-rudder", "Rudder");
  if (!rudder) return [notAssessed(head("loads", "Rudder loads", "[2.4.2]", "kN"), "The yacht has no rudder block.")];
  const stock = (key: string, title: string, kind: "strainPercent" | "shearStrainPercent"): Check =>
    judge(head(key, title, "[3.3.9.1]", "%"), (work) => ({
      demand: strainsOf(work, rudder)[kind],
      capacity: strainLimits(work, rudder.stock?.plies ?? [], rudder.stock?.agreedStrains)[kind],
    }));
  const bearing = (key: string, title: string, load: "upperBearingKN" | "lowerBearingKN"): Check =>
    judge(head(key, title, "[2.4.2.3]", "kN"), (work) => {
      const capacity = rudder[load];
      requireThat(capacity !== undefined, `The rudder has no ${load}, the maker's working load.`);
      return { demand: loadsOf(work, rudder)[load], capacity, note: "The working load is the maker's." };
    });
  return [
    stock("stock-strain", "Bending strain in the stock", "strainPercent"),
    stock("stock-shear", "Shear strain in the stock", "shearStrainPercent"),
    bearing("upper-bearing", "Load on the upper bearing", "upperBearingKN"),
    bearing("lower-bearing", "Load on the lower bearing", "lowerBearingKN"),
  ];
}

/** Every check is linear in the rudder force, so the live figure is the governing one times the share of that force. */
export function rudderGauges(vessel: Vessel): Gauge[] {
  const rudder = vessel.yacht?.rudder;
  if (!rudder) return [];
  const atDesign = Math.max(...rudderChecks(rudder).map(({ utilisation }) => utilisation ?? 0));
  if (atDesign === 0) return [];
  const gauge = {
    id: vessel.rudder ? "yacht-rudder" : "rudder",
    name: "Rudder",
    group: "rudder",
    clause: "DNV-ST-0490 [2.4.2]",
  } as const;
  const strainMeasured = vessel.devices.some(({ signals }) =>
    signals.some(({ measures }) => measures === "rudder.strainMicro"),
  );
  const [designMicro] = whereCovered(() => strainsOf(unrecorded, rudder).strainPercent * MICROSTRAIN_PER_PERCENT);
  if (strainMeasured && designMicro !== undefined) {
    const utilisation = ([strainMicro = NaN]: readonly number[]): number =>
      (atDesign * Math.abs(strainMicro)) / designMicro;
    return [{ ...gauge, channels: ["rudder.strainMicro"], utilisation }];
  }
  const { stallDeg } = rudder;
  const utilisation = ([speedMps = NaN, angleDeg = NaN]: readonly number[]): number => {
    const lift = stallDeg === undefined ? 1 : Math.min(1, Math.abs(angleDeg) / stallDeg);
    return atDesign * lift * (speedMps / DESIGN_SPEED_MPS) ** 2;
  };
  return [{ ...gauge, channels: ["speedThroughWaterMps", "rudderAngleDeg"], utilisation }];
}
