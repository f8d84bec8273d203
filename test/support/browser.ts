import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, onTestFinished } from "vitest";
import { program } from "./requires.js";

const PATIENCE_MS = 60_000;

let launched;
afterAll(async () => (await launched)?.close());

/**
 * Opens a station of its own until the test ends, in the one Chromium that a test file shares.
 * `faults` collects script errors, policy violations and requests to any other origin.
 */
export async function openDisplay(context, url) {
  const browser = await (launched ??= chromium.launch({ executablePath: program(context, "chromium") }));
  const page = await browser.newPage({ viewport: { width: 1024, height: 600 } });
  onTestFinished(() => page.close());
  page.setDefaultTimeout(PATIENCE_MS);
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => line.text().includes("Content Security Policy") && faults.push(line.text()));
  page.on("request", (request) => new URL(request.url()).origin !== new URL(url).origin && faults.push(request.url()));
  await page.goto(url);
  return { page, faults, panel: (name) => page.getByRole("region", { name, exact: true }) };
}

export function press(scope, name) {
  return scope.getByRole("button", { name, exact: true }).click();
}

/** Presses an order's button, and agrees to its question. */
export async function confirm(scope, name) {
  await press(scope, name);
  await press(scope.page().getByRole("dialog"), "Confirm");
}

/** Follows a link of the navigation, and waits until that page is the one drawn. */
export async function visit(page, name) {
  const link = page.getByRole("navigation", { name: "Pages" }).getByRole("link", { name, exact: true });
  await link.click();
  await link.and(page.locator("[aria-current=page]")).waitFor();
}

export async function choosePalette(page, name) {
  await press(page, "Display");
  await press(page.getByRole("group", { name: "Palette" }), name);
  await page.locator(`html[data-palette=${name.toLowerCase()}]`).waitFor();
  await press(page, "Display");
}

export function shows(scope, text) {
  return scope.getByText(text).filter({ visible: true }).first().waitFor();
}

/** What axe-core calls serious or critical on the page as it stands, a line for each element. */
export async function barriers(page) {
  if (!(await page.evaluate(() => "axe" in globalThis))) await page.evaluate(axe.source);
  const violations = await page.evaluate(async () => {
    const results = await globalThis.axe.run({ resultTypes: ["violations"], preload: false });
    return results.violations;
  });
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`));
}
