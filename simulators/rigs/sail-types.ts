import type { SailUnit } from "../../src/vessel/schema.js";

/** Round figures of the usual size for each type. They describe no maker's product. */
export interface SailType {
  /** The lift coefficient at the stall, and what a full flap or fan adds. */
  lift: number;
  addedLift: number;
  stallDeg: number;
  /** Drag is `drag + inducedDrag * lift²` until the stall. */
  drag: number;
  inducedDrag: number;
  /** Its setting is its area. Otherwise it is a flap or a fan. */
  reefs: boolean;
  /** It is held by sheets, and cannot swing abaft the shrouds. */
  sheeted: boolean;
  fanKWPerM2: number;
  turnDegS: number;
  /** From nothing to the full setting. */
  setS: number;
}

const WING = {
  addedLift: 0,
  drag: 0.03,
  inducedDrag: 0.07,
  reefs: false,
  sheeted: false,
  fanKWPerM2: 0,
  turnDegS: 6,
  setS: 10,
};
const CLOTH = { ...WING, drag: 0.08, inducedDrag: 0.14, reefs: true, setS: 30 };
const SHEETED = { ...CLOTH, sheeted: true, turnDegS: 8 };

export const SAIL_TYPES: Record<SailUnit["rig"], SailType> = {
  "rigid-wing": { ...WING, lift: 1.15, addedLift: 0.8, stallDeg: 15 },
  "suction-wing": { ...WING, lift: 1.5, addedLift: 4.5, stallDeg: 28, drag: 0.15, inducedDrag: 0.04, fanKWPerM2: 0.5 },
  "soft-wing": { ...CLOTH, lift: 1.6, stallDeg: 17, drag: 0.04, inducedDrag: 0.09 },
  balestron: { ...CLOTH, lift: 1.4, stallDeg: 22 },
  "modern-rig": { ...SHEETED, lift: 1.4, stallDeg: 22 },
  "traditional-rig": { ...SHEETED, lift: 1.15, stallDeg: 28, drag: 0.14, inducedDrag: 0.2, turnDegS: 6, setS: 50 },
  "free-standing-rig": { ...SHEETED, lift: 1.3, stallDeg: 22 },
  "modern-square-rig": { ...CLOTH, lift: 1.5, stallDeg: 25, turnDegS: 4, setS: 40 },
};
