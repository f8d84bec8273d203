import { expect, test, vi } from "vitest";
import { barriers, openDisplay, press, shows } from "../support/browser.js";
import { PASSWORD, PREFIX, startHub } from "../support/hub.js";

async function signIn(page, name, password) {
  await page.getByLabel("Name").fill(name);
  await page.getByLabel("Password").fill(password);
  await page.getByLabel("Password").press("Enter");
}

async function openShip(context) {
  const hub = await startHub();
  const safety = await hub.role("safety");
  await safety.subscribeAsync(`${PREFIX}request/+`);
  return { hub, safety, ...(await openDisplay(context, hub.displayUrl)) };
}

test("a stranger, a wrong password and a viewer are told why not, and no role hears of it", async (context) => {
  const { safety, page, faults } = await openShip(context);
  await shows(page, "Rotor bulker");
  await vi.waitFor(async () => {
    await press(page, "Stop all");
    expect(await page.locator("body").textContent()).toContain("Stop all not sent: sign in first");
  }, 30_000);

  await press(page, "Sign in");
  await signIn(page, "viewer", "mistyped");
  await shows(page, /name or password is wrong/);
  expect(await barriers(page)).toEqual([]);
  await signIn(page, "viewer", PASSWORD);
  await shows(page, "Signed in as viewer");
  await press(page, "Stop all");
  await shows(page, "Stop all refused: viewer is a viewer");

  await press(page, "Sign out");
  await shows(page, "View only");
  expect(safety.heard).toEqual([]);
  expect(faults).toEqual([]);
});

test("a sign-in lasts through a restart of the hub, and no order waits for the link", async (context) => {
  const { hub, page, panel, faults } = await openShip(context);
  await press(page, "Sign in");
  await signIn(page, "operator", PASSWORD);
  await shows(page, "Signed in as operator");
  await hub.stop();
  await vi.waitFor(async () => {
    await press(panel("Rotor 1"), "Stop");
    expect(await panel("Rotor 1").textContent()).toContain(
      "Stop not sent: no link to the hub. Use the emergency stop.",
    );
  }, 30_000);

  await hub.start();
  const safety = await hub.role("safety");
  await safety.subscribeAsync(`${PREFIX}request/+`);
  await vi.waitFor(async () => {
    await press(page, "Stop all");
    expect(safety.heard).not.toEqual([]);
  }, 30_000);
  const orders = safety.heard.map(({ topic, text }) => `${topic} ${JSON.parse(text).unit}`);
  expect(new Set(orders)).toEqual(new Set(["request/operator all"]));
  expect(faults).toEqual([]);
});
