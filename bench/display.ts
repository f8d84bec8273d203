import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";
import { type Demo, startDemo } from "./demo.js";
import { memoryOverADay, recordTape } from "./display-day.js";
import { tapSocket, watchUnit, type Tapped } from "./display-in-page.js";
import { permitAmongDisplays } from "./display-permit.js";
import { openStation, type Station, UNIT } from "./display-station.js";
import { percentile, whole } from "./figures.js";

const TRIPS = 100;

function chromiumPath(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return folders.map((folder) => join(folder, "chromium")).find((path) => existsSync(path));
}

/** Opens the overview with an empty cache, and counts what crossed the wire, headers included. */
async function firstLoad(page: Page, demo: Demo): Promise<string> {
  await page.addInitScript(tapSocket);
  await page.goto(demo.run.displayUrl, { waitUntil: "networkidle" });
  await page.getByRole("region", { name: UNIT.name, exact: true }).waitFor();
  const sizes = await page.evaluate(() =>
    performance.getEntries().flatMap((entry) => ("transferSize" in entry ? [Number(entry.transferSize)] : [])),
  );
  const kB = sizes.reduce((sum, bytes) => sum + bytes, 0) / 1000;
  return `First load: ${kB.toFixed(1)} kB compressed, in ${sizes.length} requests (aim: under 250 kB)`;
}

/** The trip's time is safety's own stamp, and the browser reads the same machine's clock. */
async function tripToScreen(page: Page, station: Station): Promise<string> {
  const frameShowing = (tripped: boolean): Promise<number> =>
    page.evaluate((wanted) => (globalThis as unknown as Tapped).frameShowing(wanted), tripped);
  await page.evaluate(watchUnit, UNIT.name);
  const delaysMs: number[] = [];
  for (let trip = 0; trip < TRIPS; trip++) {
    await frameShowing(false);
    await station.order("stop");
    const decidedAt = station.unit()?.trip?.time;
    if (!decidedAt) throw new Error("A stop order set no latch.");
    delaysMs.push((await frameShowing(true)) - Date.parse(decidedAt));
    await station.reset();
  }
  const [median, p99, worst] = [0.5, 0.99, 1].map((share) => whole(percentile(delaysMs, share - 1e-9)));
  return `Trip to screen, ${TRIPS} trips at 1920x1080: median ${median} ms, p99 ${p99} ms, worst ${worst} ms (aim: p99 under 250 ms)`;
}

async function inBrowser(browser: Browser, demo: Demo, station: Station): Promise<string[]> {
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  const load = await firstLoad(page, demo);
  const trips = await tripToScreen(page, station);
  const day = await memoryOverADay(page, await recordTape(demo, station));
  await page.close();
  return [load, trips, ...day];
}

export async function benchDisplay(): Promise<string[]> {
  const executablePath = chromiumPath();
  if (!executablePath) return ["The display is not measured: the program chromium is missing."];
  const browser = await chromium.launch({ executablePath });
  let demo: Demo | undefined;
  let station: Station | undefined;
  try {
    demo = await startDemo(["--scenario", "steady"]);
    station = await openStation(demo.run);
    return [...(await inBrowser(browser, demo, station)), ...(await permitAmongDisplays(demo, station))];
  } finally {
    await station?.close();
    await Promise.all([browser.close(), demo?.stop()]);
  }
}
