import { ENGINE_ALARMS } from "./engine-alarms.js";
import type { AlarmKind } from "./kind.js";
import { MACHINERY_ALARMS } from "./machinery-alarms.js";
import { PANEL_ALARMS } from "./panel-alarms.js";
import { SAFETY_ALARMS } from "./safety-alarms.js";
import { STABILITY_ALARMS } from "./stability-alarms.js";
import { STRUCTURE_ALARMS } from "./structure-alarms.js";
import { SYSTEM_ALARMS } from "./system-alarms.js";
import { UNIT_ALARMS } from "./unit-alarms.js";

/** Every alarm that Reefline can raise. The alarm list in the docs is generated from it. */
export const CATALOGUE: readonly AlarmKind[] = [
  ...SAFETY_ALARMS,
  ...UNIT_ALARMS,
  ...STABILITY_ALARMS,
  ...STRUCTURE_ALARMS,
  ...MACHINERY_ALARMS,
  ...ENGINE_ALARMS,
  ...SYSTEM_ALARMS,
  ...PANEL_ALARMS,
];
