import { onTestFinished } from "vitest";
import { Uplink } from "../../src/fleet/uplink.js";
import { shoreSchema } from "../../src/vessel/shore-schema.js";
import { scratchFolder } from "./scratch.js";

/** A real uplink, ticking fast, until the test ends. `raise` gives it the next event, all in one millisecond. */
export function fleetShip(vesselId, settings, dataDir = scratchFolder()) {
  const warnings = [];
  const log = { info() {}, warn: (text) => warnings.push(text) };
  const open = () => new Uplink(shoreSchema.parse(settings), { vesselId, dataDir, log });
  const time = new Date().toISOString();
  const ship = {
    vesselId,
    dataDir,
    warnings,
    uplink: open(),
    raised: 0,
    raise: () => ship.uplink.receive("events/safety", { time, run: "r", sequence: ++ship.raised, type: "state" }),
    restart() {
      const closed = ship.uplink.close();
      ship.uplink = open();
      return closed;
    },
  };
  const ticking = setInterval(() => ship.uplink.tick(), 100);
  onTestFinished(() => {
    clearInterval(ticking);
    return ship.uplink.close();
  });
  return ship;
}
