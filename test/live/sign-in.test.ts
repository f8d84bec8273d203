import { expect, test, vi } from "vitest";
import { openDisplay, press, shows } from "../support/browser.js";
import { PASSWORD, PREFIX, startHub } from "../support/hub.js";

const MARKUP = "<img src=x><b>Fore</b>";

async function signIn(page, name, password) {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Password").fill(password);
  await press(page, "Sign in");
}

test("a ship's display needs a sign-in, keeps it through a hub restart, and queues no order", async (context) => {
  const hub = await startHub({ edit: (vessel) => (vessel.name = vessel.units[0].name = MARKUP) });
  const { page, panel, faults } = await openDisplay(context, hub.displayUrl);
  expect(await panel(MARKUP).getByRole("heading").textContent()).toBe(MARKUP);
  expect(await page.locator("img").count()).toBe(0);
  const loadedBytes = await page.evaluate(() =>
    performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0),
  );
  expect(loadedBytes).toBeGreaterThan(10_000);
  expect(loadedBytes).toBeLessThan(250_000);

  await press(page, "Sign in");
  await signIn(page, "viewer", "mistyped");
  await shows(page, "The name or password is wrong.");
  await signIn(page, "viewer", PASSWORD);
  await shows(page, "Signed in as viewer");
  await press(panel(MARKUP), "Deploy");
  await shows(panel(MARKUP), "Deploy refused: viewer is a viewer");

  await press(page, "Sign out");
  await press(page, "Sign in");
  await signIn(page, "operator", PASSWORD);
  await shows(page, "Signed in as operator");
  await hub.stop();
  await vi.waitFor(async () => {
    await press(panel(MARKUP), "Deploy");
    expect(await panel(MARKUP).textContent()).toContain("Deploy not sent: no link to the hub.");
  }, 20_000);

  await hub.start();
  const safety = await hub.role("safety");
  await safety.subscribeAsync(`${PREFIX}request/+`);
  await vi.waitFor(async () => {
    await press(page, "Stop all");
    expect(safety.heard).not.toEqual([]);
  }, 20_000);
  expect(safety.heard.filter(({ text }) => JSON.parse(text).command !== "stop")).toEqual([]);
  expect(faults).toEqual([]);
});
