import type { Gauge } from "../structure/component.js";
import type { Structure, WatchedPart } from "../structure/live.js";
import type { StructureState } from "./payloads.js";
import { rounded } from "./values.js";

export function structureState(structure: Structure, gauges: readonly Gauge[], time: string): StructureState {
  const parts: StructureState["parts"] = {};
  for (const [at, { id, name, group, clause, fatigue }] of gauges.entries()) {
    const { utilisation, peak, lifeUsed, cycles } = structure.parts[at] as WatchedPart;
    const life = {
      lifeUsed: lifeUsed.quality === "good" ? Number(lifeUsed.value.toPrecision(6)) : null,
      cycles: fatigue ? cycles : null,
    };
    parts[id] = { name, group, clause, utilisation: rounded(utilisation.value, 4), peak: rounded(peak, 4), ...life };
  }
  return { time, parts };
}
