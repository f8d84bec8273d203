import type { ClauseNote, RuleText } from "../formula.js";

const input = (clause: string, subject: string, reason: string): ClauseNote => ({
  clause,
  subject,
  status: "input",
  reason,
});

const outside = (clause: string, subject: string, reason: string): ClauseNote => ({
  clause,
  subject,
  status: "out-of-scope",
  reason,
});

const SOLVER = "It belongs to the designer's finite element model, of which Reefline reads only the ply stresses.";

export const notes: readonly ClauseNote[] = [
  outside("Sec 1 [1.1]", "Yachts, ice, steel parts and steering gear", "The text leaves these to other rules."),
  outside("Sec 1 [2.3.2]", "Tests of samples", "The society sets them for each case."),
  input("Sec 1 [3.1.1]", "Rudder force, torque and moments", "From NR467: `rudder.design` and each section's loads."),
  input("Sec 1 [4.1.1]", "Rigidities of other sections", "They are inputs of `ni590.stock-strains`."),
  input("Sec 1 [4.2.1]", "Laminate moduli", "NR546 is not at hand. The shared laminate engine works them from plies."),
  input("Sec 1 [5.2.1]", "Finite element check of the stock", "Its results go in `rudder.finiteElements`."),
  input("Sec 1 [5.2.2]", "Deformation of the stock", "The text sets no limit: a bearing's `slope` gives one."),
  input("Sec 1 [6.1.1]", "Weight and bending at the steering gear", "A section's `leverM`, or bolts' `tensionMPa`."),
  input("Sec 1 [7.1.1]", "Liners, inserts and bearing pressure", "NR467's limit is `rudder.bearings[].allowableMPa`."),
  input("Sec 1 [8.1.1]", "Loads on the blade and flap", "From NR467, as `rudder.sections` or `rudder.panels`."),
  input("Sec 1 [8.1.2]", "Webs of the blade and flap", "Case by case: `rudder.panels` and `rudder.bonds`."),
  input("Sec 1 [8.1.3]", "Hinge of the flap", "Case by case: its ply stresses go in `rudder.finiteElements`."),
  input("Sec 1 [9.1.1]", "Loads on the trunk", "From NR467, as `rudder.sections` or `rudder.panels`."),
  input("Sec 1 [10.1.1]", "Loads on the horn", "From NR467, as `rudder.sections` or `rudder.panels`."),
  input("Sec 1 [11.1.1]", "Breaking and buckling stresses", "Plies' from the laminate engine; `criticalMPa` is given."),
  outside("Sec 2 [2.1.7]", "Fatigue", "The text gives no curve. The monitor counts by `rudder.fatigue`, if given."),
  outside("Sec 2 [2.8.2]", "Friction between contact surfaces", SOLVER),
  outside("Sec 2 [3.3]", "Stiffness matrices of beam sections", SOLVER),
  outside("Sec 2 [4.3]", "Compliance matrices of shells", SOLVER),
  input("Sec 2 [5.1.4]", "Greatest pressure on the boss", "No figure is given: a cone's `allowableMPa` stands for it."),
  outside("Sec 2 [5.2]", "Simulated assembly of a cone", SOLVER),
  outside("Sec 2 [6.3]", "Compliance of anisotropic solids", SOLVER),
  outside("Sec 2 [6.4]", "Rotation of tensors", SOLVER),
  outside("Sec 2 [6.7]", "Equivalent solid for a laminate", SOLVER),
];

export const readings: RuleText["readings"] = [
  {
    clause: "Sec 1 [3.2.2], [11.1]",
    reading: "The ratios are worded upside down. A safety factor divides the breaking stress by the applied one.",
  },
  {
    clause: "Sec 1 [4.2.3]",
    reading:
      "Figure 1 is missing. bx and by are taken between mid-walls, and vx and vy as their halves. " +
      "Unless Bx and By are given, the corners count with element 1.",
  },
  {
    clause: "Sec 1 [5.1.2] b)",
    reading:
      "Note 1's ratio of inertias is the inverse of the one that gives sandwich and stock the same strain. " +
      "Both moments are returned, and no check uses either.",
  },
  {
    clause: "Sec 1 [5.1.2] c)",
    reading: "As printed this strain is a plain ratio. It is returned in per cent, like the other two.",
  },
  {
    clause: "Sec 1 [6.1.4]",
    reading: "The diameters in b) are millimetres, not metres, and the t_b of c) is the tightening t_g of b).",
  },
  { clause: "Sec 1 [6.1.5]", reading: "The Poisson's ratios have damaged indices. Those of [6.2.2] are used." },
  { clause: "Sec 1 [6.2.1]", reading: "Both pressures take their moment in kN·m, with a factor of 10⁶." },
  {
    clause: "Sec 1 [11.1.3]",
    reading: "SF_CS is left to NR546. [11.2.2] names it as Hoffman's criterion, which the laminate engine supplies.",
  },
  { clause: "Sec 1 [11.2.2]", reading: "The four fabrication factors are labelled C_V by mistake, and are C_F." },
  {
    clause: "Sec 1 Tab 2",
    reading: "A woven roving is not listed under σ2, so both its directions take the factor for stress along fibres.",
  },
];
