import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright-core";
import type { Demo } from "./demo.js";
import { loadTape, type Taped, type Tapped } from "./display-in-page.js";
import { connectAsDisplay, type Station } from "./display-station.js";
import { whole } from "./figures.js";

const TAPE_HALF_MS = 4000;
const HOURS = 24;
/** The browser takes many minutes over every message of a day, so only REEFLINE_BENCH_FULL=1 feeds them all. */
const STRIDE = process.env.REEFLINE_BENCH_FULL === "1" ? 1 : 10;

export interface Tape {
  tape: Taped[];
  lengthMs: number;
}

/** What a display hears over a trip, its alarms and its reset. */
export async function recordTape(demo: Demo, station: Station): Promise<Tape> {
  const { client: display } = await connectAsDisplay(demo.run);
  const tape: Taped[] = [];
  const startMs = performance.now();
  display.on("message", (topic, bytes, { retain }) => {
    if (!retain) tape.push({ atMs: Math.floor(performance.now() - startMs), topic, text: bytes.toString() });
  });
  try {
    await station.order("stop", "all");
    await sleep(TAPE_HALF_MS);
    await station.reset();
    await sleep(TAPE_HALF_MS);
  } finally {
    await display.endAsync(true);
  }
  return { tape, lengthMs: Math.ceil(performance.now() - startMs) };
}

/** Loops the tape into the page's own socket, with its clocks and the messages' times running through a day. */
export async function memoryOverADay(page: Page, tape: Tape): Promise<string[]> {
  const browser = await page.context().newCDPSession(page);
  await page.evaluate(loadTape, tape);
  const lines: string[] = [];
  let messages = 0;
  let firstBytes: number | undefined;
  for (let hour = 1; hour <= HOURS; hour++) {
    messages += await page.evaluate((tapeS) => (globalThis as unknown as Tapped).play(tapeS, 3600), 3600 / STRIDE);
    if (hour % 6 !== 0 && hour !== 1) continue;
    await browser.send("HeapProfiler.collectGarbage");
    const { usedSize } = await browser.send("Runtime.getHeapUsage");
    const { nodes, jsEventListeners } = await browser.send("Memory.getDOMCounters");
    firstBytes ??= usedSize;
    lines.push(
      `  hour ${String(hour).padStart(2)}  heap ${(usedSize / 1e6).toFixed(2)} MB, ` +
        `${(usedSize / firstBytes).toFixed(2)} times; ${whole(nodes)} DOM nodes, ${jsEventListeners} listeners`,
    );
  }
  // A page that had dropped the messages would be flat too, but would call its data stale.
  await page.evaluate(() => (globalThis as unknown as Tapped).play(2, 2));
  await page.getByText("Data is live").waitFor({ timeout: 5000 });
  const share = STRIDE === 1 ? "all that a day brings" : `1 in ${STRIDE} of a day's`;
  return [
    `Browser memory over ${HOURS} hours of ship's time, ${whole(messages)} messages, ${share} (aim: flat)`,
    ...lines,
  ];
}
