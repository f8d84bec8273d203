import { parentPort, workerData } from "node:worker_threads";
import type { RunFile } from "./demo.js";
import { connectAsDisplay, type Display } from "./display-station.js";

/** A crowd of displays, in a thread of its own so that their reading does not hold up the stopwatch. */

const { run, count } = workerData as { run: RunFile; count: number };
const displays: Display[] = [];
for (let at = 0; at < count; at++) displays.push(await connectAsDisplay(run));

const heardMs = displays.map(() => -Infinity);
for (const [at, { client }] of displays.entries()) client.on("message", () => (heardMs[at] = performance.now()));
displays[0]?.socket.pause();

// Any message asks how many of them are hearing the hub.
parentPort?.on("message", () => parentPort?.postMessage(heardMs.filter((ms) => performance.now() - ms < 2000).length));
parentPort?.postMessage("ready");
