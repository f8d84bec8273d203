import { setImmediate } from "node:timers/promises";
import { expect, test } from "vitest";
import { ReplayPlayer } from "../../src/display/replay-player.js";

/** A replay with a still each second up to 100 s, and again from 900 s. */
function playing() {
  const trips = [50_000, 50_050, 950_000].map((timeMs) => ({ timeMs, text: "" }));
  const server = { id: "one" };
  async function ask(atMs) {
    const wallMs = atMs < 900_000 ? Math.min(atMs, 100_000) : atMs;
    const stills = [{ wallMs, messages: { "signals/safety": { time: String(wallMs), values: {} } } }];
    return { id: server.id, stills, nextMs: wallMs < atMs ? 900_000 : atMs + 1000 };
  }
  const player = new ReplayPlayer({ id: "one", firstMs: 0, lastMs: 1_000_000, trips }, ask, () => {});
  let nowMs = 0;
  async function wait(seconds) {
    for (const endMs = nowMs + 1000 * seconds; nowMs < endMs; await setImmediate()) player.tick((nowMs += 200));
  }
  return { player, server, wait };
}

test("a pause ages nothing, but a gap in the recording shows no figures", async () => {
  const { player, wait } = playing();
  await wait(60);
  expect(player.view.signals.time).toBe("0");
  player.seek(500_000);
  await wait(1);
  expect(player.view.signals).toBeNull();
  expect(player.view.lost).not.toContain("hub");
});

test("it plays at the chosen speed, jumps a gap, and stops at the end", async () => {
  const { player, wait } = playing();
  await wait(1);
  player.chooseSpeed(10);
  player.toggle();
  await wait(5);
  expect(player.shownMs).toBe(50_000);
  await wait(20);
  expect([player.shownMs, player.playing]).toEqual([1_000_000, false]);
});

test("units that trip together are one stop on the way, and another replay on the port is not mixed in", async () => {
  const { player, server, wait } = playing();
  player.seek(player.tripCue(1));
  expect([player.wantedMs, player.tripCue(-1), player.tripCue(1)]).toEqual([40_000, undefined, 940_000]);
  await wait(1);
  server.id = "two";
  player.seek(0);
  await wait(1);
  expect([player.shownMs, player.fault]).toEqual([40_000, expect.stringContaining("Another replay")]);
});
