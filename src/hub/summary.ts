import type { VesselSummary } from "../messages/vessel-summary.js";
import type { Launch } from "../roles/context.js";

/** What a display needs to know of the vessel. */
export function summarise({ vessel, version, vesselHash }: Launch): VesselSummary {
  return {
    id: vessel.id,
    name: vessel.name,
    illustrative: vessel.illustrative,
    version,
    vesselHash,
    units: vessel.units.map(({ id, name, rig, parts }) => ({
      id,
      name: name ?? id,
      rig,
      parts: parts.map((part) => ({ id: part.id, name: part.name ?? part.id })),
    })),
  };
}
