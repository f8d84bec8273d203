import type { VesselSummary } from "../messages/vessel-summary.js";
import type { Launch } from "../roles/context.js";
import { deviceSensors } from "../vessel/wiring.js";

/** What a display needs to know of the vessel. */
export function summarise({
  vessel,
  version,
  vesselHash,
}: Pick<Launch, "vessel" | "version" | "vesselHash">): VesselSummary {
  return {
    id: vessel.id,
    name: vessel.name,
    illustrative: vessel.illustrative,
    version,
    vesselHash,
    ship: { lengthM: vessel.ship.lengthM, beamM: vessel.ship.beamM },
    devices: vessel.devices.map((device) => {
      const { id, name = id, owner, protocol } = device;
      return { id, name, owner, protocol, sensors: deviceSensors(device).map((sensor) => sensor.id) };
    }),
    machinery: vessel.machinery,
    units: vessel.units.map(({ id, name, rig, parts, xM, yM, ...unit }) => ({
      id,
      name: name ?? id,
      rig,
      xM,
      yM,
      maxRpm: "rotor" in unit ? unit.rotor.maxRpm : undefined,
      tetherM: "kite" in unit ? unit.kite.tetherM : undefined,
      parts: parts.map((part) => ({ id: part.id, name: part.name ?? part.id })),
    })),
  };
}
