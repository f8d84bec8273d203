import { messageOf } from "../input-error.js";
import type { Alarm, ControlState, Indicators, LinkHealth, SafetyState } from "../messages/payloads.js";
import type { Command } from "../messages/requests.js";
import type { Readings } from "../signals/reading.js";
import type { Port } from "../vessel/port-schema.js";
import type { Vessel } from "../vessel/schema.js";

/** What the monitor knows after a tick. A role that is not heard is null. */
export interface PortView {
  nowMs: number;
  wallMs: number;
  /** Of every role. */
  readings: Readings;
  safety: SafetyState | null;
  control: ControlState | null;
  /** Those that are raised, in the bridge's order. */
  alarms: Alarm[];
  indicators: Indicators;
}

/** An open port. It connects and reconnects by itself, and no method blocks. */
export interface MonitorPort {
  tick(view: PortView): void;
  health(): LinkHealth;
  close(): Promise<void>;
}

export interface PortContext {
  vessel: Vessel;
  /** Acknowledges or silences at the next tick, on record under `user`. Gives the refusal, or null. */
  submit(command: Extract<Command, { command: "acknowledge" | "silence" }>, user: string): Promise<string | null>;
}

export type OpenPort<Kind extends Port = Port> = (port: Kind, context: PortContext) => MonitorPort;

/** Each kind is loaded only where a vessel uses it. */
const OPENERS: { [Kind in Port["serves"]]: () => Promise<OpenPort<Extract<Port, { serves: Kind }>>> } = {
  alerts: async () => (await import("../alert-bus/port.js")).open,
  modbus: async () => (await import("../outputs/modbus-port.js")).open,
  nmea: async () => (await import("../outputs/nmea-port.js")).open,
  signalk: async () => (await import("../outputs/signalk-port.js")).open,
};

export interface MonitorPorts {
  /** The view is built only where there is a port. */
  tick(view: () => PortView): void;
  health(): Record<string, LinkHealth>;
  close(): Promise<unknown>;
}

/** A port that throws shows as faulty, and stops neither the others nor the alarms. */
export async function openPorts(context: PortContext): Promise<MonitorPorts> {
  const ports = await Promise.all(
    context.vessel.ports.map(async (settings) => {
      const open = (await OPENERS[settings.serves]()) as OpenPort;
      return { id: settings.id, port: open(settings, context), fault: null as string | null };
    }),
  );
  return {
    tick(view) {
      if (ports.length === 0) return;
      const seen = view();
      for (const each of ports) {
        try {
          each.port.tick(seen);
          each.fault = null;
        } catch (thrown) {
          each.fault = messageOf(thrown);
        }
      }
    },
    health: () =>
      Object.fromEntries(
        ports.map(({ id, port, fault }) => [id, { ...port.health(), ...(fault && { up: false, lastFault: fault }) }]),
      ),
    close: () => Promise.all(ports.map(({ port }) => port.close())),
  };
}
