import type { LinkHealth } from "../messages/payloads.js";
import type { Role } from "../messages/topics.js";
import type { Truth } from "../signals/truth.js";
import type { Vessel } from "../vessel/schema.js";
import { deviceSensors, nameOf } from "../vessel/wiring.js";
import { type AlarmKind, anyUnit, type Scene, seen, type Subject, theShip } from "./kind.js";

/** Every role speaks at least once a second. */
const SILENT_MS = 3000;

/** A silent hub silences everyone, and says nothing about them. */
function silent({ peers, nowMs, starting }: Scene, role: Role): Truth {
  if (nowMs - peers.heardMs[role] <= SILENT_MS) return false;
  if (starting || (role !== "hub" && nowMs - peers.heardMs.hub > SILENT_MS / 3)) return undefined;
  return true;
}

function roleLost(
  role: Role,
  text: string,
  words: Pick<AlarmKind, "priority" | "title" | "advice" | "clause" | "indicates">,
): AlarmKind {
  return {
    id: `${role}-silent`,
    condition: `Nothing is heard from ${role} for 3 s`,
    subjects: theShip,
    when: (scene) => silent(scene, role),
    text: () => text,
    delayMs: role === "hub" ? 0 : 1000,
    clearMs: 1000,
    ...words,
  };
}

function eachSensor(vessel: Vessel): Subject[] {
  return vessel.devices.flatMap(deviceSensors).map(({ id, channel, device }) => ({
    id,
    name: `${nameOf(device)}: ${channel}`,
    unit: vessel.units.find((unit) => channel.startsWith(`${unit.id}.`))?.id ?? null,
    device: device.id,
    channel,
  }));
}

function eachRedundantChannel(vessel: Vessel): Subject[] {
  const repeated = eachSensor(vessel).filter(
    ({ channel }, at, all) => all.findIndex((other) => other.channel === channel) !== at,
  );
  return [
    ...new Map(repeated.map(({ channel = "", unit }) => [channel, { id: channel, name: channel, unit }])).values(),
  ];
}

/** A lost device or sensor that has secured units is told by that alarm. */
const INPUT_CAUSES = ["safety-io-lost", "load-lost", "position-lost"];
const toldBySafety = (scene: Scene, subject: Subject, causes: string[]): Truth =>
  anyUnit(scene, subject, ({ blocking }) => blocking.some((cause) => causes.includes(cause)));

/** The three roles share one disk, so they share one alarm. */
const recordingLinks = ({ peers }: Scene): LinkHealth[] =>
  ["safety-recording", "control-recording", "monitor-recording"].flatMap((id) => peers.links[id] ?? []);

const FAULTS = {
  good: "has been unsteady",
  stale: "gives no reading",
  frozen: "has not changed for a long time",
  "out-of-range": "is out of range, as with a broken wire",
  invalid: "gives invalid readings",
};

/** Node-RED takes long to load on a small computer. */
const FLOWS_START_MS = 60_000;

function flowsFault({ peers }: Scene): string | undefined {
  const [runtime, memory] = [peers.links["flows-runtime"], peers.links["flows-memory"]];
  if (runtime?.up === false) return `The flows do not run: ${runtime.lastFault}.`;
  return memory?.up === false ? `The flows cannot keep their records: ${memory.lastFault}.` : undefined;
}

export const SYSTEM_ALARMS: readonly AlarmKind[] = [
  roleLost("safety", "The safety system is not heard.", {
    priority: "alarm",
    indicates: "control",
    title: "Safety failure",
    advice: "Its watchdog secures the units. Look to see that they are safe; if not, press the emergency stop.",
    clause: "Sec 7 [5.4.3]",
  }),
  roleLost("control", "The control system is not heard.", {
    priority: "alarm",
    indicates: "control",
    title: "Control failure",
    advice: "The safety system will secure the units. Call the engineer.",
    clause: "Sec 7 [5.2.3]",
  }),
  roleLost("hub", "The bridge cannot reach the units.", {
    priority: "alarm",
    indicates: "control",
    title: "Remote failure",
    advice: "The safety system will secure the units. To stop at once, press the emergency stop.",
    clause: "Sec 7 [5.2.1]",
  }),
  roleLost("logger", "The logger is not heard.", {
    priority: "warning",
    title: "Logger failure",
    advice: "Sailing is not affected. Tell the engineer.",
    clause: "Sec 7 [5.1.4]",
  }),
  {
    id: "flows-silent",
    priority: "caution",
    title: "Flows failure",
    condition: "The flows are switched on, and are silent for 3 s, stopped, or cannot keep their records",
    advice: "Sailing is not affected, but alarms and reports may not be forwarded. Tell the engineer.",
    clause: "Sec 7 [5.1.4]",
    subjects: ({ flows }) => (flows?.enabled ? theShip() : []),
    when(scene) {
      if (scene.peers.heardMs.flows === -Infinity && scene.nowMs < FLOWS_START_MS) return undefined;
      const lost = silent(scene, "flows");
      return lost === false && scene.peers.links["flows-runtime"] ? flowsFault(scene) !== undefined : lost;
    },
    text: (scene) => flowsFault(scene) ?? "The flows are not heard. One of them may be stuck.",
    delayMs: 2000,
    clearMs: 3000,
  },
  {
    id: "storage-fault",
    priority: "warning",
    title: "Storage fault",
    condition: "The history, the latch, the alarm state or the fatigue count cannot be kept",
    advice: "Sailing is not affected, but records may be lost. Have the engineer check the disk.",
    clause: "Sec 7 [5.1.4]",
    subjects: ({ shore }) =>
      ["history", "latch-file", "alarm-file", "fatigue-file", ...(shore ? ["shore-queue"] : [])].map((id) => ({
        id,
        name: id,
        unit: null,
      })),
    when: ({ peers }, { id }) => peers.links[id] && !peers.links[id].up,
    text: ({ peers }, { id }) =>
      `Cannot keep the ${id.replace("-", " ")}: ${peers.links[id]?.lastFault ?? "no reason given"}`,
    delayMs: 3000,
    clearMs: 10_000,
  },
  {
    id: "recording-fault",
    priority: "warning",
    title: "Recording fault",
    condition: "The disk is too full or too slow for the recording, or refuses it",
    advice: "Sailing is not affected. Have the engineer free space on a full disk, or replace a slow one.",
    clause: "Sec 7 [5.1.4]",
    subjects: theShip,
    when: (scene) => (recordingLinks(scene).length > 0 ? recordingLinks(scene).some(({ up }) => !up) : undefined),
    text: (scene) =>
      `The recording may have gaps: ${recordingLinks(scene).find(({ up }) => !up)?.lastFault ?? "no reason given"}.`,
    delayMs: 3000,
    clearMs: 10_000,
  },
  {
    id: "device-lost",
    priority: "warning",
    title: "Device lost",
    condition: "A device does not answer or talk",
    advice: "Have the engineer check its power and its cable.",
    clause: "Sec 7 [5.1.4]",
    subjects: (vessel) => vessel.devices.map((device) => ({ id: device.id, name: nameOf(device), unit: null })),
    when({ peers, starting }, { id }) {
      const up = peers.links[id]?.up;
      return up ? false : starting || up === undefined ? undefined : true;
    },
    text: ({ peers }, { id, name }) => `${name} is silent. ${peers.links[id]?.lastFault ?? ""}`.trim(),
    delayMs: 2000,
    clearMs: 5000,
  },
  {
    id: "port-fault",
    priority: "warning",
    title: "Ship link lost",
    condition: "A port that serves the alert bus or another of the ship's systems does not work",
    advice: "Watch this display for alarms. Have the engineer check the link.",
    clause: "Sec 7 [5.1.4]",
    subjects: ({ ports }) => ports.map((port) => ({ id: port.id, name: nameOf(port), unit: null })),
    when: ({ peers, starting }, { id }) => (starting ? undefined : peers.links[id] && !peers.links[id].up),
    text: ({ peers }, { id, name }) => `${name} does not work. ${peers.links[id]?.lastFault ?? ""}`.trim(),
    delayMs: 3000,
    clearMs: 5000,
  },
  {
    id: "sensor-fault",
    priority: "warning",
    title: "Sensor fault",
    condition: "A sensor of a device that answers is stale, frozen, out of range or invalid",
    advice: "Have the engineer check the sensor and its wiring.",
    clause: "Sec 7 [5.4.3]",
    subjects: eachSensor,
    when(scene, sensor) {
      const { quality } = seen(scene, sensor.id);
      if (quality === "good") return false;
      if (scene.starting || !scene.peers.links[sensor.device ?? ""]?.up) return undefined;
      // A vane goes with its anemometer, and a course with being under way.
      const speed = sensor.channel === "apparentWindAngleDeg" && seen(scene, `${sensor.device}/apparentWindSpeedMps`);
      if (speed && (speed.quality !== "good" || speed.value < 1)) return undefined;
      if (sensor.channel === "courseOverGroundDeg" && !(seen(scene, "speedOverGroundMps").value > 1)) return undefined;
      return sensor.unit !== null && toldBySafety(scene, sensor, INPUT_CAUSES) ? undefined : true;
    },
    text: (scene, { id, name }) => `${name} ${FAULTS[seen(scene, id).quality]}.`,
    delayMs: 5000,
    clearMs: 10_000,
  },
  {
    id: "sensors-disagree",
    priority: "warning",
    title: "Sensors disagree",
    condition: "Redundant sensors have been far apart for 20 s",
    advice: "The more severe reading is used. Have the engineer compare the sensors.",
    clause: "Sec 7 [5.4.3]",
    subjects: eachRedundantChannel,
    when: ({ peers, disagreeing }, { id }) => disagreeing.includes(id) || peers.safety?.disagreeing.includes(id),
    text: (_, { name }) => `The sensors of ${name} give different readings.`,
    delayMs: 0,
    clearMs: 30_000,
  },
  {
    id: "vessel-files-differ",
    priority: "alarm",
    indicates: "control",
    title: "Settings differ",
    condition: "The roles do not all run with the same vessel file and tables",
    advice: "The limits shown may not be those in force. Stop the units, and have the engineer restart Reefline.",
    clause: "Sec 7 [5.1.4]",
    subjects: theShip,
    when: ({ peers }) => peers.links["same-vessel-file"]?.up === false,
    text: ({ peers }) => `The roles have different vessel files: ${peers.links["same-vessel-file"]?.lastFault}.`,
    delayMs: 5000,
    clearMs: 3000,
  },
];
