import { chromium } from "playwright-core";
import { onTestFinished } from "vitest";
import { program } from "./requires.js";

/** Opens a page in the system's Chromium until the test ends. `faults` collects script errors and policy violations. */
export async function openDisplay(context, url) {
  const browser = await chromium.launch({ executablePath: program(context, "chromium") });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1024, height: 600 } });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (line) => line.text().includes("Content Security Policy") && faults.push(line.text()));
  await page.goto(url);
  return { page, faults, panel: (name) => page.getByRole("region", { name, exact: true }) };
}

export function press(scope, name) {
  return scope.getByRole("button", { name, exact: true }).click();
}

export function shows(scope, text) {
  return scope.getByText(text).first().waitFor({ timeout: 60_000 });
}
