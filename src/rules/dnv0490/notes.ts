import type { ClauseNote, RuleText } from "../formula.js";

const input = (clause: string, subject: string, reason: string): ClauseNote => ({
  clause,
  subject,
  status: "input",
  reason,
});
const outOfScope = (clause: string, subject: string, reason: string): ClauseNote => ({
  clause,
  subject,
  status: "out-of-scope",
  reason,
});

export const notes: readonly ClauseNote[] = [
  outOfScope("[1.4.11]", "Direct calculation by software", "The model and its allowables are agreed with the society."),
  input(
    "[2.3.1]",
    "Floors in way of the keel",
    "Their share of the keel loads comes from a grillage analysis, as a beam's keelLoad.",
  ),
  input(
    "[2.4.2.3]",
    "Capacity of the rudder bearings",
    "The maker's working loads: upperBearingKN and lowerBearingKN.",
  ),
  outOfScope("[3.2]", "Structural arrangement and details", "Judged from drawings; there is no figure to calculate."),
  outOfScope("[3.3.2]", "TP52 class requirements", "They stand in the class rules, which are not part of this text."),
  outOfScope("[3.3.3.5.1]", "Single skin at the keel root and at major penetrations", "Judged from drawings."),
  input("Figure 3-3", "Effective width of plating", "The figure is missing: a beam's effectiveFraction."),
  input("Figure 3-6", "Span correction at a chine", "The figure is missing: chineFactorX and chineFactorY."),
  outOfScope("[3.3.5.4.3]", "Shear ties in the core", "Decided case by case; there is no criterion."),
  outOfScope("[3.3.5.4.4]", "Webs carried across the capping", "Judged from drawings."),
  input("[3.3.7.2.1]", "In-plane loads on a panel", "The text gives no global hull loads: a panel's inPlane strains."),
  input(
    "Figure 3-10",
    "Buckling curve h(ᾱ)",
    "The figure is missing: shapeFactor, unless all edges are simply supported.",
  ),
  input("Figure 3-12", "Shear buckling coefficient", "The figure is missing: the coefficient k_s."),
  outOfScope("[3.3.8.1]", "Through-thickness effects", "Treated case by case; there is no formula."),
  outOfScope("[3.3.8.2]", "Least shell thickness", "Treated case by case; there is no formula."),
  input(
    "[3.3.9.1]",
    "Strain limits of other fibres",
    "None is given for aramid or high-modulus carbon: agreedStrains.",
  ),
  outOfScope("[3.3.9.3]", "Bond of skin to core", "No safety factor is stated."),
  input(
    "[3.3.12]",
    "Keel fatigue",
    "The text defers to ISO 12215-9. The monitor counts fatigue on the designer's S-N curve.",
  ),
];

export const readings: RuleText["readings"] = [
  { clause: "[1.4.7]", reading: "The design speeds are the rounded ones, 12 and 14 kn." },
  { clause: "[2.2.2.1]", reading: "A deadrise outside 10° to 30° counts as the nearer of the two." },
  {
    clause: "[2.3.2.3]",
    reading: "The side force in grounding is 0.45 of the vertical force of LC2, and acts together with F_x.",
  },
  {
    clause: "[2.4.2.2]",
    reading: "f is measured to the leading edge, though the key says trailing: only then is x_c − f the lever.",
  },
  {
    clause: "[3.3.3.3.2]",
    reading:
      "Q13′ and Q23′ are printed for an angle of the opposite sense. That changes no modulus, nor any term of D that is used.",
  },
  {
    clause: "[3.3.4.4.5]",
    reading:
      "The printed directions do not fit Table 3-2. The load goes by the shorter span, once corrected for stiffness.",
  },
  {
    clause: "Table 3-2",
    reading: "Coefficients are interpolated linearly; past the last finite column, in the inverse of the aspect ratio.",
  },
  {
    clause: "[3.3.4.4.7]",
    reading: "A camber under 3% of the span gives no reduction, and one over 10% gives 0.65. Beams are treated alike.",
  },
  {
    clause: "[3.3.4.5]",
    reading:
      "The pressure is that of the member's own zone in [2.2], though the text points only to the deck's. So too for beams.",
  },
  {
    clause: "[3.3.7.1]",
    reading: "The factor on skin wrinkling is 2.5 here and 2.0 in [3.3.9.3]. The greater is used.",
  },
  {
    clause: "[3.3.7.2.2]",
    reading: "With simply supported edges, h(ᾱ) is the smallest (m/ᾱ)² + (ᾱ/m)² for a whole number m.",
  },
  {
    clause: "[3.3.7.3.1]",
    reading:
      "a lies along direction 1 and b along 2, as in [3.3.7.2.2]. The key swaps them, which would not fit D_a and D_b.",
  },
];
