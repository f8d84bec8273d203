import type { Unit } from "../vessel/schema.js";

export type RigType = Unit["rig"];

export interface StarterPart {
  id: string;
  name: string;
  /** The rest of its keys, as YAML. */
  figures: string;
  /** Its transmitter, where it has one. */
  sensor?: { quantity: "momentKNm" | "loadKN"; fullScale: number };
}

/** Placeholder figures for one rig type. They suit one another, so that the file checks and sails, and no real rig. */
export interface StarterRig {
  /** What the crew calls one unit. */
  noun: string;
  /** A ship that carries up to three such units. */
  ship: { lengthM: number; beamM: number; displacementT: number; gmM: number };
  size: string;
  parts: StarterPart[];
  /** Full, intermediate and reduced. */
  manual: { settingPercent: number; maxGustMps: number }[];
  windCentreM: number;
  forceKN: number;
  stowed: string;
  massT: number;
  /** A stayed mast is checked as a column. */
  column?: string;
}

const BULKER = { lengthM: 200, beamM: 32, displacementT: 70_000, gmM: 3 };
const COASTER = { lengthM: 100, beamM: 16, displacementT: 7000, gmM: 1.5 };

const manual = (...rows: [number, number][]): StarterRig["manual"] =>
  rows.map(([settingPercent, maxGustMps]) => ({ settingPercent, maxGustMps }));

const tube = (name: string, outerMm: number, wallMm: number, leverM: number, fullScale: number): StarterPart => ({
  id: name.toLowerCase(),
  name: `${name} foot`,
  figures: `kind: steel-tube, outerMm: ${outerMm}, wallMm: ${wallMm}, yieldMPa: 355, tensileMPa: 490, leverM: ${leverM}`,
  sensor: { quantity: "momentKNm", fullScale },
});

const SHEET: StarterPart = {
  id: "sheet",
  name: "Sheet",
  figures: "kind: sheet, fibre: hmpe, creepSensitive: true, breakingLoadKN: 500, share: 0.5",
  sensor: { quantity: "loadKN", fullScale: 250 },
};

const WING: StarterRig = {
  noun: "Wing",
  ship: COASTER,
  size: "sail: { areaM2: 300, heightM: 30 }",
  parts: [tube("Mast", 1200, 15, 15, 7000)],
  manual: manual([100, 18], [60, 23], [25, 28]),
  windCentreM: 15,
  forceKN: 165,
  stowed: "areaM2: 40, forceCoefficient: 1.2",
  massT: 16,
};

const UNSTAYED: StarterRig = { ...WING, noun: "Mast", size: "sail: { areaM2: 400, heightM: 32 }" };
const SHEETS_SLACK = `${WING.stowed}, slackParts: [sheet]`;

const STAYED: StarterRig = {
  ...UNSTAYED,
  parts: [
    {
      id: "shroud",
      name: "Cap shroud",
      figures: "kind: shroud, cable: steel-rod, breakingLoadKN: 1300, share: 1.6, pretensionKN: 80",
      sensor: { quantity: "loadKN", fullScale: 800 },
    },
    SHEET,
  ],
  stowed: SHEETS_SLACK,
  column:
    "material: { kind: steel, yieldMPa: 355, tensileMPa: 490 }, inertiaCm4: 45000, areaCm2: 160, spanM: 15, " +
    "ends: fixed-pinned, share: 5.5, pretensionKN: 450",
};

export const STARTER_RIGS: Record<RigType, StarterRig> = {
  "rotor-sail": {
    noun: "Rotor",
    ship: BULKER,
    size: "rotor: { heightM: 30, diameterM: 5, maxRpm: 180, driveKW: 175 }",
    parts: [tube("Tower", 1500, 16, 17, 10_000)],
    manual: manual([100, 20], [75, 25], [50, 30]),
    windCentreM: 17,
    forceKN: 280,
    stowed: "areaM2: 150, forceCoefficient: 0.8",
    massT: 34,
  },
  "rigid-wing": WING,
  "suction-wing": {
    ...WING,
    size: "sail: { areaM2: 80, heightM: 20 }",
    parts: [tube("Mast", 900, 13, 10, 3500)],
    windCentreM: 10,
    forceKN: 130,
    stowed: "areaM2: 80, forceCoefficient: 0.5",
    massT: 9,
  },
  "soft-wing": WING,
  balestron: UNSTAYED,
  "modern-rig": STAYED,
  "traditional-rig": STAYED,
  "free-standing-rig": { ...UNSTAYED, parts: [...UNSTAYED.parts, SHEET], stowed: SHEETS_SLACK },
  "modern-square-rig": UNSTAYED,
  kite: {
    noun: "Kite",
    ship: BULKER,
    size: "kite: { areaM2: 500, tetherM: 250 }",
    parts: [
      {
        id: "tether",
        name: "Tether",
        figures: "kind: sheet, fibre: hmpe, creepSensitive: true, breakingLoadKN: 1900, share: 1",
        sensor: { quantity: "loadKN", fullScale: 1000 },
      },
      {
        id: "tow-point",
        name: "Tow point",
        figures: "kind: accessory, creepSensitive: false, breakingLoadKN: 1700, share: 1",
      },
    ],
    manual: manual([100, 16], [60, 20], [30, 24]),
    windCentreM: 3,
    forceKN: 470,
    stowed: "areaM2: 25, forceCoefficient: 1.2, slackParts: [tether]",
    massT: 2,
  },
};

export const RIG_TYPES = Object.keys(STARTER_RIGS) as RigType[];
