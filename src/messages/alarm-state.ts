import { describeAlarm, type Monitor, raisedAlarms } from "../alarms/monitor.js";
import type { AlarmState } from "./payloads.js";
import { isoTime } from "./values.js";

export function alarmState(monitor: Monitor, time: string): AlarmState {
  const alarms = raisedAlarms(monitor)
    .map(describeAlarm)
    .map(({ raisedWallMs, ...alarm }) => ({ ...alarm, raisedAt: isoTime(raisedWallMs) ?? time }));
  return { time, alarms, indicators: monitor.indicators };
}
