import { expect, test } from "vitest";
import { createMonitor, raisedAlarms, stepMonitor } from "../../src/alarms/monitor.js";
import { hearVesselFiles } from "../../src/messages/same-vessel.js";
import { openDevices } from "../../src/roles/devices.js";
import { sailing } from "../support/sailing.js";

test("a role that is online with another vessel file raises an alarm that names it, until it agrees", () => {
  const { loop, plant } = sailing("rotor-bulker", { settleS: 1 });
  const monitor = createMonitor(loop.vessel, {}, []);
  const { frame } = openDevices(loop.vessel, "monitor", plant.open, () => 0);
  let [deliver, nowMs] = [undefined, 0];
  const links = hearVesselFiles({ subscribe: (_, listener) => (deliver = listener) }, "aaaa");
  function after(role, vesselHash, online = true) {
    deliver(`status/${role}`, { online, version: "1", vesselHash });
    const peers = { ...loop.peers, links: links() };
    for (let tick = 0; tick < 40; tick++)
      stepMonitor(monitor, { frame, requests: [], peers, wallMs: 0 }, (nowMs += 200));
    return raisedAlarms(monitor).find(({ id }) => id === "vessel-files-differ")?.life;
  }
  expect(after("safety", "aaaa")).toBeUndefined();
  expect(after("flows", "cccc", false)).toBeUndefined();
  expect(after("control", "bbbb")).toMatchObject({ present: true, text: expect.stringMatching(/control has bbbb/) });
  expect(after("control", "aaaa").present).toBe(false);
});
