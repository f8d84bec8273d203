import "./jitless.js";
import "./palette.css";
import "./bridge.css";
import "./frame.css";
import "./alarms.css";
import { render } from "preact";
import { awaitsAcknowledgement } from "./annunciator.js";
import { Bridge } from "./bridge.js";
import { stationName } from "./orders.js";
import { Preferences } from "./preferences.js";
import { play, soundBlocked, wakeSound } from "./sound.js";
import { Station } from "./station.js";

const TICK_MS = 200;

let frameAsked = false;
let tickedMs = -Infinity;
const preferences = new Preferences(redraw);
const station = new Station(stationName(location.search), redraw);

function draw(): void {
  const nowMs = performance.now();
  const view = station.look(nowMs);
  render(<Bridge station={station} preferences={preferences} view={view} nowMs={nowMs} />, document.body);
}

function redraw(): void {
  if (frameAsked) return;
  frameAsked = true;
  requestAnimationFrame(() => {
    frameAsked = false;
    draw();
  });
}

/** Sound and the tab's title wait for no animation frame, since a hidden page is given none. */
function tick(): void {
  const nowMs = performance.now();
  if (nowMs - tickedMs < TICK_MS / 2) return;
  tickedMs = nowMs;
  station.tick();
  station.look(nowMs);
  // Nobody within earshot may take a replayed alarm for a real one.
  const sound = soundBlocked() || station.player ? null : station.annunciator.due(nowMs);
  if (sound) play(sound);
  const top = station.annunciator.alarms.find(awaitsAcknowledgement);
  const title = [station.player ? "REPLAY" : top && `⚠ ${top.title}`, station.vessel?.name, "Reefline"]
    .filter(Boolean)
    .join(" · ");
  if (document.title !== title) document.title = title;
  if (document.hidden) draw();
  else redraw();
}

for (const gesture of ["pointerup", "keydown"]) addEventListener(gesture, wakeSound, { capture: true });
addEventListener("hashchange", redraw);
// All symbols flash in step, whenever each appeared.
addEventListener("animationstart", ({ animationName, target }) => {
  if (animationName === "alarm-flash") for (const flash of (target as Element).getAnimations()) flash.startTime = 0;
});
wakeSound();

// The page's own timer stands in wherever the worker does not run.
setInterval(() => performance.now() - tickedMs > 1.5 * TICK_MS && tick(), TICK_MS);
tick();
const ticker = new Worker(new URL("./ticker.ts", import.meta.url));
ticker.onmessage = tick;
ticker.postMessage(TICK_MS);
