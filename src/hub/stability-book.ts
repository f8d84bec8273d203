import type { BookCondition, BookConfiguration, BookCurve, StabilityBook } from "../messages/stability-book.js";
import { deriveLimits, type LoadingLimits } from "../vessel/limits.js";
import type { Unit, Vessel } from "../vessel/schema.js";
import { stabilityCurves, type StabilityCurves } from "../vessel/stability-limits.js";
import type { LoadingCondition } from "../vessel/stability-schema.js";
import { configurationsOf } from "../vessel/units.js";

const toMillimetres = (leversM: number[]): number[] => leversM.map((leverM) => Number(leverM.toFixed(3)));

function curveOf({ name, displacementT, draughtM, gmM }: LoadingCondition, curves: StabilityCurves): BookCurve {
  const { downfloodingDeg, heelDeg, gzM, configurations } = curves;
  // A configuration whose lift is not given has no finite lever.
  const arms = configurations
    .filter(({ leverM }) => leverM.every(Number.isFinite))
    .map(({ id, gustMps, leverM }) => ({ id, gustMps, leverM: toMillimetres(leverM) }));
  return { name, displacementT, draughtM, gmM, downfloodingDeg, heelDeg, gzM: toMillimetres(gzM), arms };
}

function unitConfigurations(vessel: Vessel, unit: Unit, limits: LoadingLimits): BookConfiguration[] {
  const manual = configurationsOf(vessel, unit);
  const applied = limits.configurations[vessel.units.indexOf(unit)] ?? [];
  return applied.map(({ id, settingPercent, maxGustMps, sectors }, at) => ({
    id,
    settingPercent,
    manualGustMps: manual[at]?.maxGustMps ?? maxGustMps,
    gustMps: maxGustMps,
    sectors: sectors.filter((sector) => sector.maxGustMps < maxGustMps),
  }));
}

/** The condition that allows least wind comes first, and of equals that with the least GM. */
function byWindAllowed(one: BookCondition, other: BookCondition): number {
  const sumMps = ({ curve }: BookCondition): number => curve?.arms.reduce((sum, arm) => sum + arm.gustMps, 0) ?? 0;
  return sumMps(one) - sumMps(other) || (one.curve?.gmM ?? 0) - (other.curve?.gmM ?? 0);
}

/** From the same limits that `safety` applies. */
export function stabilityBook(vessel: Vessel): StabilityBook {
  const { conditions, strictest } = deriveLimits(vessel);
  const curves = stabilityCurves(vessel);
  const entry = (limits: LoadingLimits): BookCondition => {
    const loading = vessel.stability?.conditions.find(({ id }) => id === limits.id);
    const drawn = curves.find(({ id }) => id === limits.id);
    const configurations = vessel.units.map((unit) => [unit.id, unitConfigurations(vessel, unit, limits)] as const);
    return {
      id: limits.id,
      name: limits.name,
      heelLimitDeg: limits.heelDeg,
      configurations: Object.fromEntries(configurations),
      curve: loading && drawn ? curveOf(loading, drawn) : null,
    };
  };
  const entries = conditions.map(entry);
  const [tenderest] = entries.toSorted(byWindAllowed);
  return { conditions: entries, strictest: { ...entry(strictest), curve: tenderest?.curve ?? null } };
}
