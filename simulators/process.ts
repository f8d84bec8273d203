// The simulator as a child of `demo`, so that it keeps sailing whatever happens to the roles.
import { messageOf } from "../src/input-error.js";
import type { Vessel } from "../src/vessel/schema.js";
import { serveShip } from "./serve.js";

export interface SimulatorOrder {
  vessel: Vessel;
  scenario?: string;
  seed?: number;
  controlPort?: number;
}

export type SimulatorAnswer = { ready: { vessel: Vessel; url: string } } | { error: string };

async function start({ vessel, ...options }: SimulatorOrder): Promise<SimulatorAnswer> {
  const served = await serveShip(vessel, { ...options, freePorts: true });
  return { ready: { vessel: served.vessel, url: served.url } };
}

// Ctrl-C reaches the whole process group, and the roles need their devices until they have stopped.
process.on("SIGINT", () => undefined);
process.on("SIGTERM", () => process.exit(0));
process.on("disconnect", () => process.exit(0));
process.once("message", (order: SimulatorOrder) => {
  void start(order)
    .catch((thrown: unknown): SimulatorAnswer => ({ error: messageOf(thrown) }))
    .then((answer) =>
      process.send?.(answer, (failure: Error | null) => {
        if (failure || "error" in answer) process.exit(2);
      }),
    );
});
// The parent may have gone while this file was loading.
if (!process.connected) process.exit(0);
