import type { AlarmKind } from "./kind.js";
import { SAFETY_ALARMS } from "./safety-alarms.js";
import { STRUCTURE_ALARMS } from "./structure-alarms.js";
import { SYSTEM_ALARMS } from "./system-alarms.js";

/** Every alarm that Reefline can raise. The alarm list in the docs is generated from it. */
export const CATALOGUE: readonly AlarmKind[] = [...SAFETY_ALARMS, ...STRUCTURE_ALARMS, ...SYSTEM_ALARMS];
