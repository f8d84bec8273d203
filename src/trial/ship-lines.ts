import { isWired } from "../alarms/level.js";
import { deriveLimits, gustLimitMps } from "../vessel/limits.js";
import type { Configuration, Vessel } from "../vessel/schema.js";
import { deviceOutputs, deviceSensors, nameOf } from "../vessel/wiring.js";
import { atRest, force, type Line, untimed, within } from "./line.js";
import { alarm, figure, past, type Sign, silent, tripped, truly } from "./signs.js";
import { permitDrops } from "./unit-lines.js";

const DEVICE = { group: "Safety devices", clause: "Sec 9 [2.1.2]" } as const;

const allTripped = ({ units }: Vessel, cause: string): Sign[] => units.map(({ id }) => tripped(id, cause));
const allOpen = ({ units }: Vessel): Sign[] => units.map(({ id }) => truly(id, "permit", false, "relay open"));

const anemometers = ({ devices }: Vessel): string[] =>
  devices.flatMap(({ id, signals }) => (signals.some(({ measures }) => measures === "apparentWindSpeedMps") ? id : []));

/** Each device is cut off. The one that drives the permits takes them with it. */
export function deviceLines(vessel: Vessel): Line[] {
  const lines = vessel.devices.map((device): Line => {
    const units = vessel.units.filter(({ id }) => deviceOutputs(device).includes(`${id}.permit`));
    const guards = { ...vessel, units };
    const heels = vessel.devices.filter((each) => deviceSensors(each).some(({ channel }) => channel === "heelDeg"));
    const onlyHeel = vessel.units.length > 0 && heels.length === 1 && heels[0] === device;
    const cutOff = [alarm("safety-io-lost"), ...allOpen(guards)];
    return {
      id: `device/${device.id}`,
      group: "Alarm channels",
      clause: DEVICE.clause,
      action: `Unplug the data cable of ${nameOf(device)}.`,
      signal: { words: `${device.id} is down`, at: ["links", device.id, "up"], is: [false] },
      responses: [
        ...within(3, alarm(`device-lost/${device.id}`)),
        ...(onlyHeel ? within(15, alarm("heel-lost")) : []),
        // Safety may act before the link is reported down.
        ...(units.length > 0 ? untimed(...cutOff) : []),
      ],
      simulate: [{ fault: `device-silent:${device.id}` }],
      ...(units.length > 0 ? { needs: atRest(...units) } : { batch: "devices" }),
    };
  });
  return [...lines.filter(({ batch }) => !batch), ...lines.filter(({ batch }) => batch)];
}

/** The watchdog, and the loss of what `safety` depends on. */
export function failureLines(vessel: Vessel): Line[] {
  const { watchdogMs, controlLostMs, windLostMs } = vessel.settings;
  const common = { ...DEVICE, needs: atRest(...vessel.units) };
  return [
    {
      ...common,
      id: "watchdog",
      action: "Freeze the safety process (kill -STOP), and let it go on after 8 s (kill -CONT).",
      signal: silent("safety"),
      responses: [
        ...within(watchdogMs / 1000, ...allOpen(vessel)),
        ...within(5, alarm("safety-silent")),
        ...untimed(alarm("safety-stall", "safety-restart")),
      ],
      witness: "every permit relay opens while safety is frozen, and stays open",
      simulate: [{ freeze: "safety", forS: 8 }],
    },
    {
      ...common,
      id: "control-lost",
      action: "Freeze the control process (kill -STOP). Let it go on afterwards (kill -CONT).",
      signal: silent("control"),
      responses: [
        ...within(5, alarm("control-silent")),
        ...within(controlLostMs / 1000, ...allTripped(vessel, "control-lost"), alarm("control-lost")),
      ],
      simulate: [{ freeze: "control" }],
    },
    {
      ...common,
      id: "wind-lost",
      action: "Unplug every anemometer.",
      signal: { words: "the wind is stale", at: ["values", "apparentWindSpeedMps", "quality"], is: ["stale"] },
      responses: within(3 + windLostMs / 1000, ...allTripped(vessel, "wind-lost"), alarm("wind-lost")),
      simulate: [{ fault: "wind-silent" }],
    },
  ];
}

/** Wind and heel come last, since their averages remember a test for minutes. */
export function weatherLines(vessel: Vessel): Line[] {
  const { configurations, heelDeg } = deriveLimits(vessel).strictest;
  const limits = configurations.map((each) => gustLimitMps(each.at(-1) as Configuration, NaN));
  const lowestMps = Math.min(...limits);
  const highestMps = Math.max(...configurations.map((each) => (each.at(-1) as Configuration).maxGustMps));
  const first = vessel.units[limits.indexOf(lowestMps)]?.id ?? "";
  const speeds = anemometers(vessel).map((id) => `${id}/apparentWindSpeedMps`);
  const drops = vessel.units.map((unit) => permitDrops(vessel, unit));
  const common = { ...DEVICE, needs: atRest(...vessel.units) };
  const wind: Line[] = [
    {
      ...common,
      id: "high-wind",
      action: `Make every anemometer give ${figure(0.96 * lowestMps)} m/s, or 96% of the securing wind in force.`,
      signal: { ...past("apparentWindGustMps", "above", 0.9 * lowestMps), averaged: true },
      responses: within(1, alarm("high-wind")),
      simulate: speeds.map((speed) => force(speed, 0.96 * lowestMps)),
      channels: speeds,
    },
    {
      ...common,
      id: "wind",
      action: `Make every anemometer give ${figure(1.2 * highestMps)} m/s.`,
      signal: {
        words: "the gust is above the securing wind",
        at: ["values", "apparentWindGustMps", "value"],
        above: ["safety", "units", first, "secureWindMps"],
        averaged: true,
      },
      responses: [
        ...within(0, alarm("wind")),
        ...vessel.units.flatMap(({ id }, at) =>
          within(limits[at] === lowestMps ? 0 : 3, tripped(id, "wind"), ...(drops[at] ?? [])),
        ),
      ],
      simulate: speeds.map((speed) => force(speed, 1.2 * highestMps)),
      channels: speeds,
    },
  ];
  const heel: Line = {
    ...common,
    id: "heel",
    action: `Tilt the heel sensor to ${figure(Math.min(80, 2 * heelDeg))}°, and hold it there.`,
    signal: {
      words: "static heel is above its limit",
      at: ["values", "staticHeelDeg", "value"],
      above: ["safety", "heelLimitDeg"],
      averaged: true,
    },
    responses: within(1, ...allTripped(vessel, "heel"), ...drops.flat(), alarm("heel")),
    simulate: [force("heelDeg", Math.min(80, 2 * heelDeg))],
    channels: ["heelDeg"],
  };
  return [...wind, ...(isWired(vessel, "heelDeg") ? [heel] : [])];
}
