import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { CLI } from "../../bench/demo.js";
import { barriers, choosePalette, openDisplay, press, shows, visit } from "../support/browser.js";
import { recordIncident } from "../support/incident.js";
import { scratchFolder } from "../support/scratch.js";

const ORDERS =
  /^(stop|deploy|stow|reset|acknowledge|silence|override|sign in|set|hand over|take command|remote|harbour)/i;

test("an engineer pauses, seeks and plays a recorded trip on the bridge display, and can order nothing", async (context) => {
  const folder = scratchFolder();
  const { trip } = await recordIncident(folder);
  const server = spawn(process.execPath, [CLI, "replay", folder, "--serve"], { stdio: ["ignore", "ignore", "pipe"] });
  onTestFinished(() => void server.kill());
  let said = "";
  server.stderr.on("data", (text) => (said += text));
  const url = await vi.waitUntil(() => /http:\S+/.exec(said)?.[0], { timeout: 60_000 });

  const { page, panel, faults } = await openDisplay(context, url);
  const sent = [];
  page.on("websocket", (socket) => sent.push(socket.url()));
  page.on("request", (request) => request.method() !== "GET" && sent.push(request.url()));
  await shows(panel("Replay"), "2026-03-01 12:00:01 UTC");
  const loadedBytes = await page.evaluate(() =>
    performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0),
  );
  expect(loadedBytes).toBeGreaterThan(50_000);
  expect(loadedBytes).toBeLessThan(250_000);

  await panel("Replay controls").getByRole("slider").fill("40");
  await shows(panel("Rotor 1"), "First cause: wind");
  expect(await page.locator(".trip-mark").count()).toBe(3);
  await choosePalette(page, "Night");
  expect(await barriers(page)).toEqual([]);
  for (const [name, words] of [
    ["Alarms", "Since 2026-03-01 12:00:"],
    ["Units", trip.text],
    ["Trends", "Reset by mate, refused"],
    ["Structure", "Cycles"],
    ["System", "Not recorded"],
    ["Overview", "Replay paused"],
  ]) {
    await visit(page, name);
    await shows(page, words);
    await shows(panel("Replay"), "12:00:41 UTC");
    expect(await page.getByRole("button", { name: ORDERS, disabled: false }).allTextContents()).toEqual([]);
    expect(await page.getByText(/DATA STALE|Data is live/).count()).toBe(0);
  }
  expect(await page.title()).toMatch(/^REPLAY/);

  await panel("Replay controls").getByRole("slider").fill("52");
  await shows(page, "Nothing was recorded from safety");
  await press(page, "Previous trip");
  await panel("Rotor 1").getByText("First cause").waitFor({ state: "hidden" });
  await page.getByLabel("Speed", { exact: true }).selectOption("100");
  await press(page, "Play");
  await shows(page, "End of the replay");
  expect([...faults, ...sent]).toEqual([]);
  server.kill("SIGINT");
  expect(await once(server, "exit")).toEqual([0, null]);
});
