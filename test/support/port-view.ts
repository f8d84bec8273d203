import { createServer } from "node:net";
import { alarmState } from "../../src/messages/alarm-state.js";
import { controlState } from "../../src/messages/control-state.js";
import { safetyState } from "../../src/messages/safety-state.js";

/** What the monitor of a `sailing` ship shows its ports, with some readings replaced. NaN is unknown. */
export function portView({ loop }, values = {}) {
  const safety = safetyState(loop.safety, "");
  const readings = structuredClone({
    ...loop.control.board.readings,
    ...loop.safety.board.readings,
    ...loop.monitor.board.readings,
  });
  for (const [id, value] of Object.entries(values))
    readings[id] = { value, quality: Number.isNaN(value) ? "stale" : "good" };
  const { alarms, indicators } = alarmState(loop.monitor, "");
  const control = controlState(loop.control, safety, "");
  return { nowMs: loop.nowMs, wallMs: Date.UTC(2026, 2, 15), readings, safety, control, alarms, indicators };
}

/** A loopback server on a free port. */
export async function heldPort(onClient?) {
  const server = createServer(onClient);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return { port: server.address().port, release: () => new Promise((resolve) => server.close(resolve)) };
}

export async function unusedPort() {
  const { port, release } = await heldPort();
  await release();
  return port;
}
