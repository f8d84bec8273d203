import "./jitless.js";
import "./palette.css";
import "./bridge.css";
import { render } from "preact";
import { Bridge } from "./bridge.js";
import { Station } from "./station.js";

const TICK_MS = 200;

let frameAsked = false;
const station = new Station(redraw);

function redraw(): void {
  if (frameAsked) return;
  frameAsked = true;
  requestAnimationFrame(() => {
    frameAsked = false;
    render(<Bridge station={station} nowMs={performance.now()} />, document.body);
  });
}

function tick(): void {
  station.tick();
  redraw();
}

setInterval(tick, TICK_MS);
tick();
