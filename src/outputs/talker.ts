import { ByteBudget } from "../../drivers/transports/budget.js";
import { openByteLink } from "../../drivers/transports/open.js";
import type { LinkHealth } from "../messages/payloads.js";
import type { MonitorPort, PortView } from "../roles/monitor-ports.js";
import { clocks, SLOW_TICK_MS } from "../roles/pace.js";
import type { LineSettings } from "../vessel/line-schema.js";

/** A port that sends its lines every `everyMs`, and heeds nothing that it hears. `received` counts the lines sent. */
export function openTalker(
  settings: LineSettings & { everyMs: number },
  linesOf: (view: PortView) => string[],
): MonitorPort {
  const health: LinkHealth = { up: false, received: 0, errors: 0, lastFault: null };
  const budget = new ByteBudget();
  let connected = false;
  let dueMs = -Infinity;

  function fault(cause: string): void {
    health.errors++;
    health.lastFault = cause;
    // A server's trouble with one client leaves the others served.
    if (settings.transport !== "tcp-server" || !connected) health.up = false;
  }

  const link = openByteLink(settings, {
    bytes: (chunk) => budget.admit(chunk.length, clocks.nowMs()) === chunk.length,
    opened() {
      connected = health.up = true;
    },
    lost(cause) {
      connected = false;
      fault(cause);
    },
    fault,
  });

  return {
    tick(view) {
      // Ticks jitter, so the nearest one is taken.
      if (view.nowMs < dueMs - SLOW_TICK_MS / 2) return;
      dueMs = (view.nowMs - dueMs < settings.everyMs / 2 ? dueMs : view.nowMs) + settings.everyMs;
      if (!connected) return;
      const lines = linesOf(view);
      const sent = lines.filter((line) => link.send(Buffer.from(line))).length;
      health.received += sent;
      if (sent === lines.length) health.up = true;
      else if (settings.transport !== "tcp-server") fault(`${lines.length - sent} lines could not be sent`);
    },
    health: () => ({ ...health }),
    close: () => link.close(),
  };
}
