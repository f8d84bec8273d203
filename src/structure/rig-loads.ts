import { requireThat } from "../rules/formula.js";
import { loadCombination, loadFactors } from "../rules/nr206/load-factors.js";
import { iceMass, inertialForce, windForce } from "../rules/nr206/loads.js";
import { extremeWind, shearFactor } from "../rules/nr206/wind.js";
import type { Follower, UnitDesign } from "../vessel/design-schema.js";
import type { Unit, Vessel } from "../vessel/schema.js";
import { configurationsOf } from "../vessel/units.js";
import { type CheckHead, type Work, unrecorded } from "./check.js";

const GRAVITY_MPS2 = 9.81;

export interface Rig {
  vessel: Vessel;
  unit: Unit;
  design: UnitDesign;
}

/** One row of NR206 Sec 4 Tab 2, with its wind. */
export interface LoadCase {
  name: string;
  environment: "normal" | "extreme-sea" | "harbour";
  system: "intact" | "accidental";
  windKN(work: Work): number;
}

/** Factored loads on a unit. `forceKN` acts at the wind's centre, and is wind and inertia in the same direction. */
export interface UnitLoad {
  forceKN: number;
  verticalKN: number;
}

/** Makes the heads of one member's checks. */
export function headsOf(
  unit: Unit,
  member: { id: string; name?: string | undefined },
  kind = "",
): (key: string, title: string, clause: string, measure: string) => CheckHead {
  return (key, title, clause, measure) => ({
    id: [unit.id, kind, member.id, key].filter(Boolean).join("."),
    subject: `${unit.name ?? unit.id}: ${member.name ?? member.id}`,
    title,
    clause: `NR206 ${clause}`,
    unit: measure,
  });
}

function wholeAreaM2(unit: Unit): number {
  if (unit.rig === "rotor-sail") return unit.rotor.heightM * unit.rotor.diameterM;
  return unit.rig === "kite" ? unit.kite.areaM2 : unit.sail.areaM2;
}

/** The manual's limits hold at the anemometer. A unit above the lowest one meets more wind; one below gets no relief. */
function gainAloft({ vessel, unit, design }: Rig): number {
  const centreM = unit.baseHeightM + design.windCentreM;
  const heightsM = vessel.devices.flatMap((device) =>
    "anemometer" in device && device.anemometer ? [device.anemometer.heightM] : [],
  );
  return shearFactor(Math.min(centreM, ...heightsM), centreM);
}

export function operatingCases(rig: Rig): LoadCase[] {
  return configurationsOf(rig.vessel, rig.unit).flatMap(({ id, maxGustMps }) =>
    rig.design.operating
      .filter(({ configuration }) => configuration === id)
      .map(({ forceKN, forceCoefficient = NaN }) => ({
        name: `in operation, ${id}`,
        environment: "normal" as const,
        system: "intact" as const,
        windKN: (work: Work) =>
          forceKN ??
          work(windForce, { windMps: maxGustMps * gainAloft(rig), areaM2: wholeAreaM2(rig.unit), forceCoefficient })
            .forceKN,
      })),
  );
}

export function stowedCases({ unit, design }: Rig, environment: "extreme-sea" | "harbour"): LoadCase[] {
  if (!design.stowed || (environment === "extreme-sea" && !design.accelerations.extreme)) return [];
  const { areaM2, forceCoefficient, shipSpeedMps } = design.stowed;
  function windKN(work: Work): number {
    const { windMps } = work(extremeWind, {
      environment,
      heightM: unit.baseHeightM + design.windCentreM,
      shipSpeedMps,
    });
    return work(windForce, { windMps, areaM2, forceCoefficient }).forceKN;
  }
  return [
    { name: environment === "harbour" ? "stowed in harbour" : "stowed at sea", environment, system: "intact", windKN },
  ];
}

export function accidentalCases({ design }: Rig): LoadCase[] {
  return design.accidental.map(({ id, name = id, environment, forceKN }) => ({
    name,
    environment,
    system: "accidental",
    windKN: () => forceKN,
  }));
}

export function allCases(rig: Rig): LoadCase[] {
  return [
    ...operatingCases(rig),
    ...stowedCases(rig, "extreme-sea"),
    ...stowedCases(rig, "harbour"),
    ...accidentalCases(rig),
  ];
}

export function worst<Item>(items: readonly Item[], measure: (item: Item) => number): Item {
  requireThat(items.length > 0, "The design gives no load case for this.");
  return items.reduce((most, item) => (measure(item) > measure(most) ? item : most));
}

/** `leverM` is the wind's lever on a section in bending. Without one, a low centre of gravity brings no relief. */
export function unitLoad({ unit, design }: Rig, loadCase: LoadCase, work: Work, leverM?: number): UnitLoad {
  const { environment, system } = loadCase;
  const scenario = { environment, system, automaticRelease: unit.automaticRelease, weightReport: design.weightReport };
  const windKN = loadCase.windKN(work);
  if (environment === "harbour") {
    return {
      forceKN: work(loadCombination, { ...scenario, windKN }).designKN,
      verticalKN: design.massT * GRAVITY_MPS2,
    };
  }
  const motions = design.accelerations[environment === "normal" ? "normal" : "extreme"];
  requireThat(motions !== undefined, "design.accelerations.extreme is not given.");
  const motion = worst(motions, (one) => Math.hypot(one.longitudinalMps2, one.transverseMps2));
  const { massT, massCentreM, windCentreM } = design;
  const arm = leverM ? Math.max(0, 1 + (massCentreM - windCentreM) / leverM) : Math.max(1, massCentreM / windCentreM);
  const inertiaKN = arm * work(inertialForce, { massT, ...motion }).horizontalKN;
  const iceT = design.ice ? work(iceMass, design.ice).massT : 0;
  const iceInertiaKN = iceT && work(inertialForce, { massT: iceT, ...motion }).horizontalKN;
  const alpha = loadFactors(scenario);
  const heaveMps2 = Math.max(...motions.map(({ verticalMps2 }) => Math.abs(verticalMps2)));
  return {
    forceKN: work(loadCombination, { ...scenario, windKN, inertiaKN, iceInertiaKN }).designKN,
    verticalKN: (alpha.mass * massT + alpha.ice * iceT) * (GRAVITY_MPS2 + alpha.acceleration * heaveMps2),
  };
}

/** The greatest of an effect over some load cases. Only the governing case is noted in the working. */
export function governing(
  rig: Rig,
  cases: readonly LoadCase[],
  work: Work,
  effect: (load: UnitLoad) => number,
  leverM?: number,
): { demand: number; note: string } {
  const loadCase = worst(cases, (one) => effect(unitLoad(rig, one, unrecorded, leverM)));
  return { demand: effect(unitLoad(rig, loadCase, work, leverM)), note: `Governing case: ${loadCase.name}.` };
}

/** A member's design load in kN. */
export function memberLoad(rig: Rig, member: Follower, work: Work): { demand: number; note: string } {
  const cases = allCases(rig).filter(({ environment }) => environment === "normal" || !member.slackWhenStowed);
  return governing(rig, cases, work, ({ forceKN }) => member.pretensionKN + member.share * forceKN);
}
