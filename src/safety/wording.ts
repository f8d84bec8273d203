import type { Reason } from "./machine.js";

/** Rounded up, so that a value just above its limit never reads as equal to it. */
const up = (value: number): string => (Math.ceil(10 * value) / 10).toFixed(1);
const down = (limit: number): string => (Math.floor(10 * limit + 1e-9) / 10).toFixed(1);

/** What each cause means, for the crew. */
export const CAUSE_NAMES: Record<string, string> = {
  "emergency-stop": "the emergency stop is pressed",
  "safety-stall": "the safety system stalled",
  "power-lost": "power is lost",
  "hydraulics-low": "the hydraulic pressure is very low",
  overload: "the load is too high",
  wind: "the wind is too strong",
  heel: "the heel is too great",
  "safety-io-lost": "the safety I/O does not answer",
  "output-fault": "a safety output does not follow its order",
  "load-lost": "a load is not known",
  "position-lost": "the unit's speed or position is not known",
  "wind-lost": "the wind is not known",
  "control-lost": "the control system is silent",
  "heel-lost": "the heel is not known",
  "no-response": "the unit does not move when it must",
  "load-surge": "a gust is raising the load too fast",
  "step-stuck": "the unit did not reach its safe position in time",
  "wind-direction-lost": "the unit cannot be feathered without a wind direction",
  "stop-order": "a stop was ordered",
  "safety-restart": "the safety system restarted after an unclean stop",
  "vessel-changed": "the vessel file has changed",
};

export function reasonText({ cause, value, limit }: Reason): string {
  if (Number.isFinite(value)) {
    if (cause === "wind") return `Gust ${up(value)} m/s, above the limit of ${down(limit)} m/s.`;
    if (cause === "heel") return `Static heel ${up(value)}°, above the limit of ${down(limit)}°.`;
    if (cause === "overload")
      return `Load at ${up(100 * value)}% of permissible, above the level of ${down(100 * limit)}%.`;
  }
  const name = CAUSE_NAMES[cause] ?? cause;
  return `${name.charAt(0).toUpperCase()}${name.slice(1)}.`;
}
