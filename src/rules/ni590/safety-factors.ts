import { formula, oneOf, positive } from "../formula.js";

export const RUDDER_ELEMENTS = ["stock", "blade", "flap", "trunk", "horn"] as const;
export type RudderElement = (typeof RUDDER_ELEMENTS)[number];

export const PROCESSES = ["prepreg", "filament-winding", "infusion", "vacuum", "hand-lay-up"] as const;
export type Process = (typeof PROCESSES)[number];

export const ELEMENT_MEANING = "The row of Tab 2. The row for a blade or flap holds only without cut-outs.";
export const PROCESS_MEANING = "How the laminate is made.";

const LAMINATE_AGEING = 1.2;
const CORE_AGEING = 1.1;
const CORE_FABRICATION = 1;
const BUCKLING = 1.6;

const FABRICATION: Record<Process, number> = {
  prepreg: 1.2,
  "filament-winding": 1.2,
  infusion: 1.3,
  vacuum: 1.3,
  "hand-lay-up": 1.4,
};

const BLADE_ROW = { combined: 2.6, adhesive: 7.1, along: 3.5, across: 1.7, shear: 3.7, mat: 2.6 };

/** Sec 1 Tab 2. */
const PARTIAL: Record<RudderElement, typeof BLADE_ROW> = {
  stock: { combined: 2.7, adhesive: 5, along: 3.5, across: 1.8, shear: 2.7, mat: 2.7 },
  blade: BLADE_ROW,
  flap: BLADE_ROW,
  trunk: { combined: 3.8, adhesive: 7.1, along: 4.8, across: 2.5, shear: 3.8, mat: 3.7 },
  horn: { combined: 3.8, adhesive: 7.1, along: 5.7, across: 2.5, shear: 3.8, mat: 4.1 },
};

export const safetyFactors = formula({
  name: "ni590.safety-factors",
  title: "Least safety factors of a ply",
  clauses: ["Sec 1 [11.1.3]", "Sec 1 [11.2.2]", "Sec 1 Tab 2"],
  expression: "SF = C_V C_F C_R; SF_CS = C_V C_F C_CS",
  inputs: () => ({
    element: oneOf(RUDDER_ELEMENTS, ELEMENT_MEANING),
    process: oneOf(PROCESSES, PROCESS_MEANING),
    fabric: oneOf(["ud", "woven", "mat"], "A woven roving has fibres in both directions."),
  }),
  outputs: {
    direction1: "On tension or compression in the ply's direction 1.",
    direction2: "On tension or compression in its direction 2.",
    shear: "On shear, in the ply or between plies.",
    combined: "On the combined stress.",
  },
  compute({ element, process, fabric }) {
    const { along, across, shear, mat, combined } = PARTIAL[element];
    const common = LAMINATE_AGEING * FABRICATION[process];
    const byStress = { ud: [along, across, shear], woven: [along, along, shear], mat: [mat, mat, mat] } as const;
    const [one, two, sheared] = byStress[fabric];
    return { direction1: common * one, direction2: common * two, shear: common * sheared, combined: common * combined };
  },
});

export const coreSafetyFactor = formula({
  name: "ni590.core-safety-factor",
  title: "Least safety factor of a sandwich core",
  clauses: ["Sec 1 [11.2.2]", "Sec 1 [11.1.3]"],
  expression: "SF = 1.1 × 1.0 × C_R",
  inputs: () => ({ loadFactor: positive("C_R, as agreed with the society: Tab 2 has no column for cores.") }),
  outputs: { safetyFactor: "The least ratio of the core's breaking stress to its stress." },
  compute: ({ loadFactor }) => ({ safetyFactor: CORE_AGEING * CORE_FABRICATION * loadFactor }),
});

export const bucklingSafetyFactor = formula({
  name: "ni590.buckling-safety-factor",
  title: "Least safety factor against buckling",
  clauses: ["Sec 1 [11.1.3]", "Sec 1 [11.2.2]"],
  expression: "SF_B = 1.6 C_F C_V",
  inputs: () => ({ process: oneOf(PROCESSES, PROCESS_MEANING) }),
  outputs: { safetyFactor: "The least ratio of the laminate's critical stress to its stress." },
  compute: ({ process }) => ({ safetyFactor: BUCKLING * FABRICATION[process] * LAMINATE_AGEING }),
});

export const adhesiveSafetyFactor = formula({
  name: "ni590.adhesive-safety-factor",
  title: "Least safety factor of a structural adhesive joint",
  clauses: ["Sec 1 [11.1.4]", "Sec 1 [11.2.2]", "Sec 1 Tab 2"],
  expression: "SF_aj = C_aj C_F C_V",
  inputs: () => ({
    element: oneOf(RUDDER_ELEMENTS, ELEMENT_MEANING),
    process: oneOf(PROCESSES, PROCESS_MEANING),
  }),
  outputs: { safetyFactor: "The least ratio of the adhesive's breaking stress to its shear stress." },
  compute: ({ element, process }) => ({
    safetyFactor: PARTIAL[element].adhesive * FABRICATION[process] * LAMINATE_AGEING,
  }),
});
