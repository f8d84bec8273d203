import { noPeers, type Peers } from "../signals/peers.js";
import { setUnknown, unknownReading } from "../signals/reading.js";
import type { Bus } from "./bus.js";
import { controlStateSchema, safetyStateSchema, type Signals, signalsSchema } from "./payloads.js";
import { ALL_ROLES, type Role } from "./topics.js";

const SIGNALS_STALE_MS = 2000;
/** As long as `safety` waits for `control` by default, so that a short loss of the hub stows nothing. */
const STATE_STALE_MS = 5000;

/** Keeps `Peers` up to date from the bus, and gives them as they stand. A retained message is no sign of life. */
export function hearPeers(bus: Bus, own: Role, nowMs: () => number): () => Peers {
  const peers = noPeers();
  const signals = new Map<Role, { payload: Signals; atMs: number }>();
  const stateMs = { safety: -Infinity, control: -Infinity };

  bus.subscribe("signals/+", (topic, payload, { retained }) => {
    const role = ALL_ROLES.find((name) => topic === `signals/${name}`);
    if (retained || !role) return;
    peers.heardMs.hub = nowMs();
    const parsed = role === own ? undefined : signalsSchema.safeParse(payload).data;
    if (!parsed) return;
    peers.heardMs[role] = nowMs();
    signals.set(role, { payload: parsed, atMs: nowMs() });
    for (const [id, { value, quality }] of Object.entries(parsed.values)) {
      const reading = (peers.readings[id] ??= unknownReading());
      if (value === null || quality !== "good") setUnknown(reading, quality === "good" ? "invalid" : quality);
      else Object.assign(reading, { value, quality });
    }
    Object.assign(peers.links, parsed.links);
  });

  bus.subscribe("state/+", (topic, payload, { retained }) => {
    if (retained) return;
    if (topic === "state/safety") {
      peers.safety = safetyStateSchema.safeParse(payload).data ?? null;
      stateMs.safety = nowMs();
    } else if (topic === "state/control") {
      peers.control = controlStateSchema.safeParse(payload).data ?? null;
      stateMs.control = nowMs();
    }
  });

  return () => {
    for (const [role, { payload, atMs }] of signals) {
      if (nowMs() - atMs <= SIGNALS_STALE_MS) continue;
      for (const id of Object.keys(payload.values)) setUnknown(peers.readings[id] ?? unknownReading(), "stale");
      peers.links = Object.fromEntries(Object.entries(peers.links).filter(([id]) => !(id in payload.links)));
      signals.delete(role);
    }
    if (nowMs() - stateMs.safety > STATE_STALE_MS) peers.safety = null;
    if (nowMs() - stateMs.control > STATE_STALE_MS) peers.control = null;
    return peers;
  };
}
