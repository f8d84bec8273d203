import { allowableStrains, bulkheadPressure, designArea, hullPressures } from "../rules/dnv0490/index.js";
import { RuleRangeError } from "../rules/formula.js";
import type { LayerInput } from "../rules/laminate/index.js";
import type { AgreedStrains, Yacht, YachtPanel } from "../vessel/yacht-schema.js";
import type { CheckHead, Work } from "./check.js";

/** The yacht's block, with the one figure that it takes from the ship's. */
export type Hull = Yacht & { displacementT: number };

export const MICROSTRAIN_PER_PERCENT = 10_000;

/** A gauge whose limit the rule does not give is left out; its check says why. */
export function whereCovered<Result>(derive: () => Result): Result[] {
  try {
    return [derive()];
  } catch (thrown) {
    if (thrown instanceof RuleRangeError) return [];
    throw thrown;
  }
}

export type HeadOf = (key: string, title: string, clause: string, unit: string) => CheckHead;

export const headsOf =
  (prefix: string, subject: string): HeadOf =>
  (key, title, clause, unit) => ({ id: `${prefix}.${key}`, subject, title, clause: `DNV-ST-0490 ${clause}`, unit });

/** The strictest limits among a laminate's fibres. */
export function strainLimits(
  work: Work,
  layup: readonly LayerInput[],
  agreed: AgreedStrains,
): NonNullable<AgreedStrains> {
  const fibres = new Set(layup.flatMap((layer) => (layer.fabric === "core" ? [] : [layer.fibre])));
  const limits = [...fibres].map((fibre) => {
    const covered = whereCovered(() => allowableStrains({ fibre })).length > 0;
    return agreed && !covered ? agreed : work(allowableStrains, { fibre });
  });
  return {
    strainPercent: Math.min(...limits.map(({ strainPercent }) => strainPercent)),
    shearStrainPercent: Math.min(...limits.map(({ shearStrainPercent }) => shearStrainPercent)),
  };
}

/** The design pressure on a panel, or on a stiffener of that panel. */
export function pressureKPaOn(
  work: Work,
  hull: Hull,
  panel: YachtPanel,
  area: Parameters<typeof designArea>[0],
): number {
  const { zone, positionM, headM = NaN } = panel;
  if (zone === "bulkhead") return work(bulkheadPressure, { headM }).pressureKPa;
  const { displacementT, waterlineBeamM, depthM, hullDraughtM, deadriseDeg } = hull;
  const { designAreaM2 } = work(designArea, area);
  const dimensions = { displacementT, waterlineBeamM, depthM, hullDraughtM, deadriseDeg };
  return work(hullPressures, { ...dimensions, positionM, designAreaM2 })[`${zone}KPa`];
}
