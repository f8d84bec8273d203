import { flag, formula, oneOf, requireThat, signed } from "../formula.js";

/** NR206 Sec 4 Tab 2: the factor on lift and drag in normal operation. */
export function windLoadFactor(automaticRelease: boolean): number {
  return automaticRelease ? 1.15 : 1.3;
}

export const ENVIRONMENTS = ["normal", "extreme-sea", "harbour"] as const;

const SCENARIO = {
  environment: oneOf(ENVIRONMENTS, "Operating in normal conditions, or stowed at sea or in harbour."),
  system: oneOf(["intact", "accidental"], "The state of the unit.").default("intact"),
  automaticRelease: flag("An approved automatic release prevents wind overload.").default(false),
  weightReport: flag("A weight report with enough margin exists.").default(false),
};

export const loadFactors = formula({
  name: "nr206.load-factors",
  title: "Elementary load factors",
  clauses: ["Sec 4 Tab 2"],
  expression: "α by environment and state; lift and drag in operation 1.3, or 1.15 with an automatic release",
  inputs: () => SCENARIO,
  outputs: {
    wind: "On lift and drag.",
    reaction: "On the reactions of sheets, halyards and tethers.",
    mass: "On the element's mass; 0 in harbour, where inertia does not apply.",
    ice: "On the mass of ice; 0 in harbour.",
    acceleration: "On accelerations; 0 in harbour.",
  },
  compute({ environment, system, automaticRelease, weightReport }) {
    if (environment === "harbour") {
      requireThat(system === "intact", "system must be intact in harbour: the table has no accidental case there.");
      return { wind: 1, reaction: 1, mass: 0, ice: 0, acceleration: 0 };
    }
    const masses = { mass: weightReport ? 1 : 1.05, ice: 1 };
    if (system === "accidental") return { wind: 1.1, reaction: 1.1, ...masses, acceleration: 1.1 };
    if (environment === "extreme-sea") return { wind: 1, reaction: 1, ...masses, acceleration: 1.1 };
    return { wind: windLoadFactor(automaticRelease), reaction: 1.1, ...masses, acceleration: 1.3 };
  },
});

export const loadCombination = formula({
  name: "nr206.load-combination",
  title: "Design load from the elementary loads",
  clauses: ["Sec 4 [5.1.1]", "Sec 4 Tab 2", "Sec 6 [2.1.1]"],
  expression: "F = F_pre + α_w,ld F_wind + α_w,r F_reaction + α_i,a (α_i,m F_mass + α_i,i F_ice)",
  inputs: () => ({
    ...SCENARIO,
    windKN: signed("From lift and drag."),
    reactionKN: signed("From sheets, halyards and tethers.").default(0),
    inertiaKN: signed("The element's mass times its acceleration.").default(0),
    iceInertiaKN: signed("The ice's mass times its acceleration.").default(0),
    pretensionKN: signed("Takes no factor.").default(0),
  }),
  outputs: { designKN: "The factored sum.", windFactor: "α_w,ld." },
  compute({ windKN, reactionKN, inertiaKN, iceInertiaKN, pretensionKN, ...given }) {
    const alpha = loadFactors(given);
    const inertialKN = alpha.acceleration * (alpha.mass * inertiaKN + alpha.ice * iceInertiaKN);
    const designKN = pretensionKN + alpha.wind * windKN + alpha.reaction * reactionKN + inertialKN;
    return { designKN, windFactor: alpha.wind };
  },
});
