import { expect, test } from "vitest";
import { Annunciator } from "../../src/display/annunciator.js";

const alarm = (id, priority, state = "unacknowledged", occurrence = 1) => ({ id, priority, state, occurrence });

function watch() {
  const annunciator = new Annunciator();
  let nowMs = 0;
  /** What sounds over the next seconds, each with its delay. */
  function hear(seconds, listed, lost = []) {
    const heard = [];
    for (let ms = 0; ms < seconds * 1000; ms += 200, nowMs += 200) {
      annunciator.follow(listed, lost, nowMs, "");
      const sound = annunciator.due(nowMs);
      if (sound) heard.push(`${sound} ${ms / 1000}`);
    }
    return heard;
  }
  return { annunciator, hear, silence: () => annunciator.silence(nowMs) };
}

test("an alarm sounds every 7 s and outranks a warning, which sounds each minute", () => {
  const { hear } = watch();
  expect(hear(15, [alarm("a", "alarm"), alarm("w", "warning")])).toEqual(["alarm 0", "alarm 7", "alarm 14"]);
  const acknowledged = [alarm("w", "warning"), alarm("a", "alarm", "acknowledged")];
  expect(hear(70, acknowledged)).toEqual(["warning 0.6", "warning 60.6"]);
});

test("what is silenced, acknowledged, rectified or a caution makes no sound", () => {
  const quiet = ["silenced", "acknowledged", "rectified"].map((state) => alarm(state, "alarm", state));
  expect(watch().hear(100, [...quiet, alarm("c", "caution", "active")])).toEqual([]);
});

test("a silence lasts 30 s without the monitor's help, and does not cover a later occurrence", () => {
  const { hear, silence } = watch();
  hear(2, [alarm("a", "alarm")]);
  silence();
  expect(hear(32, [alarm("a", "alarm")])).toEqual(["alarm 30"]);
  silence();
  expect(hear(1, [alarm("a", "alarm", "unacknowledged", 2)])).toEqual(["alarm 0"]);
});

test.each(["hub", "safety", "monitor"])("a lost %s sounds until acknowledged, and again at the next loss", (role) => {
  const { annunciator, hear } = watch();
  expect(hear(8, [], [role])).toEqual(["alarm 0", "alarm 7"]);
  annunciator.acknowledgeOwn(annunciator.alarms[0].id);
  expect(hear(60, [], [role])).toEqual([]);
  expect(annunciator.alarms).toMatchObject([{ state: "acknowledged" }]);
  hear(1, []);
  expect(annunciator.alarms).toEqual([]);
  expect(hear(1, [], [role])).toEqual(["alarm 0"]);
});

test("an acknowledged loss does not hide an alarm that awaits acknowledgement", () => {
  const { annunciator, hear } = watch();
  const listed = [alarm("w", "warning"), alarm("c", "caution", "active")];
  hear(1, listed, ["safety"]);
  expect(annunciator.alarms.map(({ id }) => id)).toEqual(["display:safety", "w", "c"]);
  annunciator.acknowledgeOwn("display:safety");
  hear(1, listed, ["safety"]);
  expect(annunciator.alarms.map(({ id }) => id)).toEqual(["w", "display:safety", "c"]);
});
