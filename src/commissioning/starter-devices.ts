import type { Unit } from "../vessel/schema.js";
import { feedbackChannels, unitOutputOwners } from "../vessel/wiring.js";
import type { StarterPart } from "./starter-rigs.js";

const TENTHS = "type: int16, scale: 0.1";

const TALKERS = `  - id: wind
    name: Anemometer
    owner: safety
    protocol: nmea0183
    transport: tcp
    host: 127.0.0.1 # CONFIRM
    port: 10110 # CONFIRM
    anemometer: { heightM: 30, xM: 0 } # PLACEHOLDER: every wind limit is stated at this height
    signals:
      - { measures: apparentWindSpeedMps }
      - { measures: apparentWindAngleDeg }

  - id: navigation
    name: Navigation data
    owner: safety
    protocol: nmea0183
    transport: udp
    host: 127.0.0.1 # CONFIRM: udp listens here, so this is an address of the controller
    port: 10112 # CONFIRM
    signals:
      - { measures: headingTrueDeg }
      - { measures: speedOverGroundMps }
      - { measures: courseOverGroundDeg }
      - { measures: speedThroughWaterMps }
      - { measures: heelDeg }
      - { measures: pitchDeg }`;

/** List entries at addresses from 0. Each point is its name, and the keys that follow its address. */
function addressed(key: "measures" | "drives", table: string, points: string[][]): string[] {
  return points.map(
    ([name, ...more], address) =>
      `      - { ${[`${key}: ${name}`, `table: ${table}`, `address: ${address}`, ...more].join(", ")} } # CONFIRM`,
  );
}

function moduleHead(id: string, name: string, owner: string, port: number): string {
  return `  - id: ${id}
    name: ${name}
    owner: ${owner}
    protocol: modbus-tcp
    host: 127.0.0.1 # CONFIRM
    port: ${port} # CONFIRM`;
}

function analogueInputs(unit: Unit, parts: readonly StarterPart[]): string[][] {
  const loads = parts.flatMap(({ id, sensor }) =>
    sensor
      ? [[`${unit.id}.${id}.${sensor.quantity}`, `scale: 0.001, loop: { at4mA: 0, at20mA: ${sensor.fullScale} }`]]
      : [],
  );
  return [...loads, ...feedbackChannels(unit).map((channel) => [channel, TENTHS])];
}

/** The least wiring with which these units may run, as the `devices` of a vessel file. */
export function starterDevices(units: readonly Unit[], parts: readonly StarterPart[]): string {
  const outputs = (owner: string): string[] =>
    units.flatMap(unitOutputOwners).flatMap(([output, by]) => (by === owner ? [output] : []));
  const contacts = ["emergencyStopClosed", "powerAvailable", ...units.map(({ id }) => `${id}.permitContact`)];
  const plain = (names: string[]): string[][] => names.map((name) => [name]);
  const analogue = units.flatMap((unit) => analogueInputs(unit, parts));
  const orders = outputs("control").map((output) => [output, TENTHS]);
  return [
    "# Each device has one owning role. `reefline probe` prints entries for this list.",
    "# The addresses are on loopback, where `reefline sim` serves them.",
    "devices:",
    TALKERS,
    "",
    moduleHead("safety-io", "Safety I/O module", "safety", 15020),
    "    signals:",
    "      # The emergency stop and the power contact are closed while healthy, so a broken wire trips.",
    ...addressed("measures", "discrete", plain(contacts)),
    "      # A load is a 4-20 mA loop, read in microamperes. `loop` is its transmitter's range.",
    ...addressed("measures", "input", analogue),
    "    outputs:",
    "      # Off is safe. The module's own watchdog must drop every output when the heartbeat stops.",
    ...addressed("drives", "coil", plain(["heartbeat", ...outputs("safety")])),
    "",
    moduleHead("drives", "Drives", "control", 15021),
    "    pollMs: 200",
    "    signals:",
    ...addressed("measures", "discrete", [["localControl"]]),
    "    outputs:",
    ...addressed("drives", "holding", orders),
    "",
    moduleHead("alarm-io", "Alarm I/O module", "monitor", 15022),
    "    pollMs: 200",
    "    signals:",
    ...addressed("measures", "discrete", [["watchdogClosed"]]),
    "    outputs:",
    "      # Energised to keep the sounder quiet, so a dead monitor sounds it.",
    ...addressed("drives", "coil", [["sounderQuiet"]]),
  ].join("\n");
}
