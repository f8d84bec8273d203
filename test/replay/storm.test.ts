import { expect, test } from "vitest";
import { replayLogs } from "../../src/replay/foreign.js";
import { openLogs } from "../../src/replay/logs/index.js";
import { readFileSync } from "node:fs";
import { sharedFile } from "../support/requires.js";
import { example } from "../support/sailing.js";
import { scratchFile } from "../support/scratch.js";

test.for(["rotor-bulker", "sailing-cargo", "wing-coaster", "kite-tanker"])(
  "%s, in the first half hour of a yacht race scaled to a storm, alarms and ends secured",
  async (name, context) => {
    const lines = readFileSync(sharedFile(context, "data/yachts/psaros33-20140822.nmea"), "latin1").split("\n");
    const logs = openLogs([scratchFile("race.nmea", lines.slice(0, 16_000).join("\n"))]);
    const { alarms, units } = await replayLogs(example(name), logs, {
      windScale: 2.5,
      staleAfterS: 15,
      autoReset: false,
    });
    expect(alarms.some(({ id, priority }) => priority === "alarm" && /^(wind|overload)/.test(id))).toBe(true);
    for (const unit of Object.values(units)) expect(unit).toMatchObject({ state: "secured", firstCause: "wind" });
  },
);
