import type { OpenPort } from "../roles/monitor-ports.js";
import type { SignalKPort } from "../vessel/output-port-schema.js";
import { deltaLines, signalKNotifications, signalKValues } from "./signalk-deltas.js";
import { openTalker } from "./talker.js";

export const open: OpenPort<SignalKPort> = (settings, { vessel }) => {
  const values = signalKValues(vessel);
  const notifications = signalKNotifications();
  return openTalker(settings, (view) => deltaLines([...notifications(view.alarms), ...values(view)], view.wallMs));
};
