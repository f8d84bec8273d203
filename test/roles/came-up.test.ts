import { expect, test } from "vitest";
import { ROLES } from "../../src/messages/topics.js";
import { rollCall } from "../../src/roles/came-up.js";

const ONLINE = { online: true, version: "1", vesselHash: "a" };

function faultsAfter(seconds, { statuses = {}, silent = "", each = () => {} } = {}) {
  const call = rollCall("1", "a");
  for (const role of ROLES) call.hear(`status/${role}`, { ...ONLINE, ...statuses[role] }, 0);
  for (let second = 0; second < seconds; second++) {
    for (const role of ROLES) if (role !== silent) call.hear(`signals/${role}`, {}, 1000 * second);
    each(call, second);
    call.faults(1000 * second);
  }
  return call.faults(1000 * seconds).join();
}

test("a ship is up after ten steady seconds, whatever the flows do", () => {
  expect(faultsAfter(9)).toContain("without a break");
  expect(faultsAfter(10, { each: (call) => call.hear("status/flows", { online: false }, 0) })).toBe("");
});

test.each([
  [{ statuses: { logger: { online: false } } }, "logger is not online"],
  [{ statuses: { control: { version: "0" } } }, "control runs version 0"],
  [{ statuses: { hub: { vesselHash: "b" } } }, "hub has another vessel file"],
  [{ silent: "safety" }, "safety is silent"],
  [{ each: (call, second) => second % 8 === 0 && call.hear("status/safety", ONLINE, 0) }, "without a break"],
])("a ship is not up: %j", (story, fault) => expect(faultsAfter(60, story)).toContain(fault));
