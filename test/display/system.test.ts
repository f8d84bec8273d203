import { expect, test } from "vitest";
import { KNOTS } from "../../src/display/page.js";
import { emptyPicture, receive, viewOf } from "../../src/display/picture.js";
import { channelWords } from "../../src/display/system/channel-words.js";
import { roleHealth, rolesShown } from "../../src/display/system/role-health.js";
import { PART_QUANTITIES, SHIP_QUANTITIES, UNIT_QUANTITIES } from "../../src/vessel/channels.js";

const units = [{ id: "r1", name: "Fore rotor", parts: [{ id: "tower", name: "Tower foot" }] }];

test.each([
  ["apparentWindSpeedMps", 10, "Apparent wind speed", "19.4 kn"],
  ["r1.tower.momentKNm", 812.4, "Fore rotor, Tower foot: moment", "812 kNm"],
  ["r1.rpm", -0.2, "Fore rotor: speed", "0 rpm"],
  ["r1.verticalMps2", 1, "Fore rotor: vertical", "1.00 m/s²"],
  ["emergencyStopClosed", 0, "Emergency stop closed", "No"],
])("%s is written for the crew", (channel, value, name, text) => {
  const words = channelWords(channel, units, KNOTS);
  expect([words.name, words.text(value)]).toEqual([name, text]);
});

test("every quantity but the telegraph's order has a unit or is a contact", () => {
  const quantities = Object.keys({ ...SHIP_QUANTITIES, ...UNIT_QUANTITIES, ...PART_QUANTITIES });
  expect(quantities.filter((each) => channelWords(each, [], KNOTS).text(1) === "1")).toEqual(["telegraphOrder"]);
});

test("a role is held against the hub's version and file, and one that hangs is not running", () => {
  const hub = { version: "1.0.0", vesselHash: "aa" };
  const statuses = {
    safety: { online: true, version: "1.0.0", vesselHash: "bb" },
    control: { online: true, ...hub },
    monitor: { online: false, ...hub },
  };
  const view = { statuses, lost: ["control"], signalsOf: () => ({}) };
  const build = { sameVersion: true, sameFile: false };
  expect(roleHealth("safety", view, hub)).toMatchObject({ state: "Running", build });
  expect(roleHealth("control", view, hub).state).toBe("Silent");
  expect(roleHealth("monitor", view, hub)).toEqual({ state: "Offline", build: null });
  expect(roleHealth("logger", view, hub)).toEqual({ state: "Unknown", build: null });
});

test("the flows have a row once they report, which tells when they hang", () => {
  const hub = { version: "1.0.0", vesselHash: "aa" };
  const picture = emptyPicture();
  const time = "2026-03-01T00:00:00.000Z";
  receive(picture, "signals/flows", { time, values: {}, links: {} }, false, 0);
  expect(rolesShown(viewOf(picture, true, 0))).not.toContain("flows");
  receive(picture, "status/flows", { time, online: true, ...hub }, false, 1000);
  expect(rolesShown(viewOf(picture, true, 1000))).toContain("flows");
  const states = [1000, 3000].map((nowMs) => roleHealth("flows", viewOf(picture, true, nowMs), hub).state);
  expect(states).toEqual(["Running", "Silent"]);
});
