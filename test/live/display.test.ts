import { expect, onTestFinished, test, vi } from "vitest";
import { openDisplay, press, shows } from "../support/browser.js";
import { startDemo } from "../support/live.js";

async function watchDemo(context) {
  const demo = await startDemo(["--scenario", "steady"]);
  onTestFinished(() => demo.stop());
  const display = await openDisplay(context, demo.run.displayUrl);
  await shows(display.panel("Rotor 1"), /^Running$/);
  const permit = (wanted) =>
    vi.waitFor(async () => expect((await demo.plant()).units["rotor-1"].permit).toBe(wanted), 20_000);
  return { demo, permit, ...display };
}

test("a watchkeeper sees a trip, acknowledges it, resets, deploys and stops", async (context) => {
  const { demo, permit, page, panel, faults } = await watchDemo(context);
  const [rotor, alarms] = [panel("Rotor 1"), panel("Alarms")];

  await demo.set({ trueWindMps: 40 });
  await shows(rotor, /First cause: (wind|overload)/);
  await permit(false);
  await shows(rotor, /Reset blocked by: .*wind/);
  await press(rotor, "Reset");
  await shows(rotor, "Reset refused:");
  await press(alarms, "Silence");
  await shows(alarms, "Silence accepted");
  await alarms
    .getByRole("button", { name: /^Acknowledge/ })
    .first()
    .click();
  await shows(alarms, "Acknowledge accepted");

  await demo.set({ trueWindMps: 10 });
  await shows(rotor, /^Secured$|^Released$/);
  await shows(rotor, "No cause blocks a reset.");
  await press(rotor, "Reset");
  await shows(rotor, /^Stowed$/);
  await press(rotor, "Deploy");
  await shows(rotor, /^Running$/);
  await permit(true);

  await press(page, "Stop all");
  await shows(page, "Stop all accepted");
  await shows(rotor, "First cause: stop order");
  await permit(false);
  expect(faults).toEqual([]);
}, 180_000);

test("the display names a frozen role, and recovers from a killed hub", async (context) => {
  const { demo, page, panel } = await watchDemo(context);
  const gust = panel("Wind").getByRole("group", { name: "Apparent gust" });

  for (const [role, words] of [
    ["monitor", "No data from the alarm monitor."],
    ["safety", "No data from the safety system."],
  ]) {
    process.kill(demo.run.pids[role], "SIGSTOP");
    try {
      await shows(page, words);
    } finally {
      process.kill(demo.run.pids[role], "SIGCONT");
    }
    await shows(page, "Data is live");
  }

  process.kill(demo.run.pids.hub, "SIGKILL");
  await Promise.all([shows(page, "No data from the hub."), shows(gust, "stale")]);
  await shows(page, "Data is live");
  await shows(gust, "m/s");
});
