import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { PACKAGE_DIR } from "../../src/files/package.js";
import { barriers, choosePalette, confirm, openDisplay, press, shows, visit } from "../support/browser.js";
import { startDemo, station, until } from "../support/live.js";

const MARKUP = "<img src=x><b>Aft</b>";
const PAGES = ["Overview", "Alarms", "Units", "Trends", "Structure", "System"];
const PATIENCE = { timeout: 60_000, interval: 100 };

let folder;
let demo;

/** One demo serves every test: the rotor bulker, with markup for the name of its third rotor. */
beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "reefline-display-"));
  const example = join(PACKAGE_DIR, "config/rotor-bulker");
  cpSync(example, join(folder, "rotor-bulker"), { recursive: true });
  const text = readFileSync(`${example}.yaml`, "utf8").replace("name: Rotor 3", `name: "${MARKUP}"`);
  writeFileSync(join(folder, "ship.yaml"), text);
  demo = await startDemo([join(folder, "ship.yaml"), "--scenario", "steady"]);
});

afterAll(async () => {
  await demo?.stop();
  rmSync(folder, { recursive: true, force: true });
});

/** A second pair of hands on the bus. It starts by clearing whatever an earlier test has left latched. */
async function calmSea() {
  const mate = await station(demo.run);
  onTestFinished(() => mate.close());
  await demo.set({ trueWindMps: 10 });
  await until("the states", () => mate.latest["state/safety"] && mate.latest["state/control"]);
  await vi.waitUntil(async () => (await mate.order({ command: "reset", unit: "all" })).ok, PATIENCE);
  return mate;
}

async function watch(context, search = "") {
  const display = await openDisplay(context, demo.run.displayUrl + search);
  await shows(display.page, "Data is live");
  return display;
}

function permit(unit, wanted) {
  return vi.waitFor(async () => expect((await demo.plant()).units[unit].permit).toBe(wanted), PATIENCE);
}

function alarmRow({ panel }, words) {
  return panel("Alarms").getByRole("listitem").filter({ hasText: words }).first();
}

test("a watchkeeper goes from squall to alarm, acknowledgement, refused reset, reset, deploy and stop", async (context) => {
  const display = await watch(context);
  const { page, panel, faults } = display;
  const rotor = panel("Rotor 1");
  // A busy machine may have tripped the units while the browser started.
  const mate = await calmSea();
  await vi.waitUntil(async () => (await mate.order({ command: "deploy", unit: "all" })).ok, PATIENCE);
  await shows(rotor, /^Running$/);

  await demo.set({ trueWindMps: 40 });
  await shows(rotor, /First cause: (wind|overload|load surge)/);
  await permit("rotor-1", false);
  await panel("Top alarm").getByRole("button", { name: "Acknowledge", disabled: false }).waitFor();
  await press(page, "Silence");
  await shows(page, "Silence accepted");

  await visit(page, "Alarms");
  const alarm = alarmRow(display, /Rotor 1.*Alarm · /);
  await shows(alarm, "What to do:");
  // An alarm that worsens asks to be acknowledged again.
  await vi.waitFor(async () => {
    await alarm.getByRole("button", { name: /^Acknowledge/ }).click({ timeout: 5000 });
    await shows(page, /Acknowledge (accepted|refused)/);
    expect(await panel("Alarms").getByRole("status").textContent()).toBe("Acknowledge accepted");
  }, PATIENCE);
  await shows(alarmRow(display, /Rotor 1.*Alarm · acknowledged/), "Rotor 1");

  await visit(page, "Overview");
  await shows(rotor, /Reset blocked by: .*wind/);
  await confirm(rotor, "Reset");
  await shows(rotor, /Reset refused: Rotor 1 cannot be reset: .*wind/);
  await permit("rotor-1", false);

  await demo.set({ trueWindMps: 10 });
  await shows(rotor, "No cause blocks a reset.");
  await confirm(rotor, "Reset");
  await shows(rotor, /^Stowed$/);
  await confirm(rotor, "Deploy");
  await shows(rotor, /^Running$/);
  await permit("rotor-1", true);

  await press(page, "Stop all");
  await shows(page, "Stop all accepted");
  await shows(rotor, "First cause: stop order");
  await permit("rotor-1", false);
  expect(faults).toEqual([]);
}, 180_000);

test("two stations agree on a trip, its acknowledgement and the orders of the one in command", async (context) => {
  await calmSea();
  const stations = [await watch(context), await watch(context, "?station=engine-room")];
  const [bridge, engineRoom] = stations;
  const bothShow = (scopeOf, words) => Promise.all(stations.map((each) => shows(scopeOf(each), words)));
  await bothShow(({ page }) => page, "In command: bridge");
  await shows(engineRoom.page, "This station is not in command");
  expect(await engineRoom.panel("Rotor 2").getByRole("button", { name: "Deploy" }).isDisabled()).toBe(true);

  await confirm(bridge.panel("Rotor 2"), "Deploy");
  await bothShow(({ page }) => page, "Last order: deploy Rotor 2, by bridge");
  await press(engineRoom.panel("Rotor 2"), "Stop");
  await bothShow(({ panel }) => panel("Rotor 2"), "First cause: stop order");
  await permit("rotor-2", false);

  await Promise.all(stations.map(({ page }) => visit(page, "Alarms")));
  await demo.fault("emergency-stop");
  onTestFinished(() => demo.fault("emergency-stop", false));
  const stopped = (each) => alarmRow(each, /^Emergency stop/);
  await bothShow(stopped, /· (unacknowledged|silenced)/);
  await stopped(bridge).getByRole("button").click();
  await bothShow(stopped, "· acknowledged");
  await vi.waitFor(async () => {
    const [here, there] = await Promise.all(stations.map((each) => each.panel("Alarms").locator("h3").allInnerTexts()));
    expect(there).toEqual(here);
  }, PATIENCE);
  expect(stations.flatMap(({ faults }) => faults)).toEqual([]);
});

test("a cancelled order is not sent, and a unit's name stays text wherever it is shown", async (context) => {
  const mate = await calmSea();
  const { page, panel, faults } = await watch(context);
  const injected = () => page.locator("img, b:text-is('Aft')").count();
  await press(panel(MARKUP), "Stop");
  await shows(panel(MARKUP), "First cause: stop order");

  await press(panel(MARKUP), "Reset");
  await shows(page.getByRole("dialog"), `Reset ${MARKUP}?`);
  expect(await injected()).toBe(0);
  await press(page.getByRole("dialog"), "Cancel");

  await panel(MARKUP).getByRole("link", { name: MARKUP }).click();
  await shows(panel("Trip"), "First cause");
  await shows(page.getByRole("main"), MARKUP);
  expect(await injected()).toBe(0);
  for (const name of ["Alarms", "Trends", "Structure", "System"]) {
    await visit(page, name);
    if (name !== "System") await shows(page.getByRole("main"), MARKUP);
    expect(await injected(), name).toBe(0);
  }
  expect(mate.latest["state/safety"].units["rotor-3"].firstCause).toBe("stop-order");
  expect(faults).toEqual([]);
});

test.for(["Day", "Dusk", "Night"])("axe-core finds nothing serious on any page: %s", async (palette, context) => {
  const mate = await calmSea();
  await mate.order({ command: "stop", unit: "rotor-1" });
  const { page, panel, faults } = await watch(context);
  await choosePalette(page, palette);
  await shows(panel("Rotor 1"), "First cause");
  await press(panel("Rotor 1"), "Reset");
  await page.getByRole("dialog").waitFor();
  const found = { question: await barriers(page) };
  await page.keyboard.press("Escape");
  for (const name of PAGES) {
    await visit(page, name);
    if (name === "Units" || name === "Trends") await page.locator("main canvas").first().waitFor();
    await page.getByRole("button", { name: "Stop all", exact: true }).waitFor();
    await shows(panel("Indicators"), "Stability");
    found[name] = await barriers(page);
  }
  expect(Object.entries(found).flatMap(([name, lines]) => lines.map((line) => `${name}: ${line}`))).toEqual([]);
  expect(faults).toEqual([]);
});

test("a frozen role is named, and a killed hub gives a banner and dashes until it returns", async (context) => {
  const { page, panel, faults } = await watch(context);
  const gust = panel("Wind").getByRole("group", { name: "Apparent gust" });
  const banner = page.getByRole("alert");
  await shows(gust, /^\d+\.\d$/);

  for (const [role, words] of [
    ["monitor", "No data from the alarm monitor."],
    ["safety", "No data from the safety system."],
  ]) {
    const pid = demo.run.pids[role];
    process.kill(pid, "SIGSTOP");
    try {
      await shows(banner, words);
    } finally {
      // The supervisor may have replaced it meanwhile.
      if (demo.run.pids[role] === pid) process.kill(pid, "SIGCONT");
    }
    await shows(page, "Data is live");
  }

  // The hub is soon restarted, so the page is read in the very frame that shows its loss.
  const seen = await gust.evaluateHandle((figure) => ({
    lost: new Promise((resolve) => {
      new MutationObserver(() => {
        const alerts = [...document.querySelectorAll("[role=alert]")].map((alert) => alert.textContent);
        if (alerts.join().includes("No data from the hub.")) resolve(figure.textContent);
      }).observe(document.body, { subtree: true, childList: true, characterData: true });
    }),
  }));
  process.kill(demo.run.pids.hub, "SIGKILL");
  expect(await seen.evaluate(({ lost }) => lost)).toMatch(/3 s\s*– –\s*stale$/);
  await shows(page, "Data is live");
  await shows(gust, /^\d+\.\d$/);
  await press(page, "Stop all");
  const answer = panel("Link and answers").getByText(/^Stop all(?! sent)/);
  expect(await answer.textContent(), demo.output()).toBe("Stop all accepted");
  expect(faults).toEqual([]);
});
