import type { Configuration, Part, Unit, Vessel } from "./schema.js";

/** From full to reduced. A checked vessel has at least one for every unit. */
export function configurationsOf(vessel: Vessel, unit: Unit): Configuration[] {
  return (unit.manual ?? vessel.manual)?.configurations ?? [];
}

/** The channel on which a part's load is measured. */
export function loadChannel(unit: Unit, part: Part): string {
  return `${unit.id}.${part.id}.${part.kind === "steel-tube" ? "momentKNm" : "loadKN"}`;
}
