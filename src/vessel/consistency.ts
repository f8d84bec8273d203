import { loadLevels, partLimit } from "./limits.js";
import { talkerProblems } from "./output-port-schema.js";
import type { Problem } from "./problems.js";
import type { Manual, Unit, Vessel } from "./schema.js";

type Path = Problem["path"];

/** Each later use of a key is a problem. */
export function* repeats<T>(
  items: readonly T[],
  keyOf: (item: T) => string,
  problem: (key: string, index: number) => Problem,
): Generator<Problem> {
  const seen = new Set<string>();
  for (const [index, item] of items.entries()) {
    const key = keyOf(item);
    if (seen.has(key)) yield problem(key, index);
    seen.add(key);
  }
}

export function repeatedIds(items: readonly { id: string }[], path: Path): Iterable<Problem> {
  return repeats(
    items,
    ({ id }) => id,
    (id, index) => ({ path: [...path, index, "id"], message: `"${id}" is used twice. Give each its own id.` }),
  );
}

function* manualProblems({ configurations }: Manual, path: Path): Generator<Problem> {
  yield* repeatedIds(configurations, path);
  for (const [index, configuration] of configurations.entries()) {
    const fuller = configurations[index - 1];
    if (fuller && configuration.settingPercent >= fuller.settingPercent) {
      const message = `must be below the ${fuller.settingPercent} of "${fuller.id}". List configurations from full to reduced.`;
      yield { path: [...path, index, "settingPercent"], message };
    }
    if (fuller && configuration.maxGustMps < fuller.maxGustMps) {
      const message = `is below the ${fuller.maxGustMps} of "${fuller.id}". A smaller configuration must stand at least as much wind.`;
      yield { path: [...path, index, "maxGustMps"], message };
    }
    for (const [at, sector] of configuration.sectors.entries()) {
      const place = [...path, index, "sectors", at];
      if (sector.toDeg <= sector.fromDeg) yield { path: [...place, "toDeg"], message: "must be above fromDeg." };
      if (sector.maxGustMps > configuration.maxGustMps) {
        const message = `is above the configuration's own ${configuration.maxGustMps}. A sector can only lower the limit.`;
        yield { path: [...place, "maxGustMps"], message };
      }
    }
  }
}

function* levelProblems(vessel: Vessel): Generator<Problem> {
  for (const unit of vessel.units) {
    const { warn, reduce, secure, release } = loadLevels(unit, vessel);
    if (warn < reduce && reduce < secure && secure < release && release <= 1) continue;
    const shown = [warn, reduce, secure, release].map((level) => level.toFixed(3)).join(", ");
    const message = `warn, reduce, secure and release come to ${shown} for ${unit.id}. They must ascend, and end at 1 or below.`;
    yield { path: ["settings", "loadLevels"], message };
    return;
  }
}

function* partProblems(unit: Unit, vessel: Vessel, path: Path): Generator<Problem> {
  yield* repeatedIds(unit.parts, path);
  for (const [index, part] of unit.parts.entries()) {
    if ("wallMm" in part && 2 * part.wallMm > part.outerMm) {
      yield { path: [...path, index, "wallMm"], message: "is more than half of outerMm. Both are in millimetres." };
    } else if ("yieldMPa" in part && part.tensileMPa < part.yieldMPa) {
      yield { path: [...path, index, "tensileMPa"], message: "is below yieldMPa. Check whether the two are swapped." };
    } else {
      const { preload, permissible } = partLimit(unit, part);
      if (preload < permissible * loadLevels(unit, vessel).warn) continue;
      const message = `alone reaches the warning level of the permissible ${permissible.toFixed(1)} kN. Lower it, or fit a stronger part.`;
      yield { path: [...path, index, "pretensionKN"], message };
    }
  }
}

function* calibrationProblems({ devices }: Vessel): Generator<Problem> {
  for (const [index, { signals }] of devices.entries()) {
    for (const [at, { measures, calibration }] of signals.entries()) {
      if (calibration?.mountingDeg === undefined || measures.endsWith("Deg")) continue;
      const path = ["devices", index, "signals", at, "calibration", "mountingDeg"];
      yield { path, message: `is for angles, and ${measures} is none. Use offset.` };
    }
  }
}

/** What is wrong between the well-formed parts of a vessel file, its wiring apart. */
export function* consistencyProblems(vessel: Vessel): Generator<Problem> {
  yield* repeatedIds(vessel.units, ["units"]);
  yield* repeatedIds(vessel.devices, ["devices"]);
  yield* repeatedIds(vessel.ports, ["ports"]);
  for (const [index, { id }] of vessel.ports.entries()) {
    if (!vessel.devices.some((device) => device.id === id)) continue;
    yield { path: ["ports", index, "id"], message: `"${id}" is also a device. Give each its own id.` };
  }
  for (const [index, port] of vessel.ports.entries())
    if (port.serves === "nmea" || port.serves === "signalk") yield* talkerProblems(port, ["ports", index]);
  yield* calibrationProblems(vessel);
  if (vessel.manual) yield* manualProblems(vessel.manual, ["manual", "configurations"]);
  yield* levelProblems(vessel);
  for (const [index, unit] of vessel.units.entries()) {
    yield* partProblems(unit, vessel, ["units", index, "parts"]);
    if (unit.manual) yield* manualProblems(unit.manual, ["units", index, "manual", "configurations"]);
    else if (!vessel.manual) {
      yield { path: ["units", index, "id"], message: "has no operating manual. Add manual to the vessel or the unit." };
    }
  }
  if (vessel.network.webPort === vessel.network.mqttPort) {
    yield { path: ["network", "mqttPort"], message: "is the same as webPort. Give each its own port." };
  }
  if (vessel.flows?.enabled && [vessel.network.webPort, vessel.network.mqttPort].includes(vessel.flows.port)) {
    yield { path: ["flows", "port"], message: "is one of the hub's ports. Give the flows their own." };
  }
}
