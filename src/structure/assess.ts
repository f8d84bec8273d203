import type { Vessel } from "../vessel/schema.js";
import type { Check } from "./check.js";
import type { Component, Gauge } from "./component.js";
import { yacht } from "./yacht.js";
import { compositePropeller } from "./composite-propeller.js";
import { compositeRudder } from "./rudder.js";
import { metalPropeller } from "./metal-propeller.js";
import { foundations } from "./foundations.js";
import { stability } from "./stability.js";
import { rig } from "./rig.js";

const COMPONENTS: readonly Component[] = [
  metalPropeller,
  compositeRudder,
  stability,
  foundations,
  rig,
  // components
  yacht,
  compositePropeller,
];

/** Every rule check that applies to a vessel. */
export function assess(vessel: Vessel): Check[] {
  return COMPONENTS.flatMap((component) => component.checks(vessel));
}

/** The gauges for which the vessel has the sensors. */
export function gaugesOf(vessel: Vessel): Gauge[] {
  const measured = new Set(vessel.devices.flatMap(({ signals }) => signals.map(({ measures }) => measures)));
  const gauges = COMPONENTS.flatMap((component) => component.gauges(vessel));
  return gauges.filter(({ channels }) => channels.every((channel) => measured.has(channel)));
}
