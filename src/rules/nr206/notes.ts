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

export const notes: ClauseNote[] = [
  input("Sec 1 [1.4.1]", "Operating limits", "The designer's, as `manual.configurations`."),
  outside("Sec 2", "Classification", "Notations and documents to submit; nothing to calculate."),
  input(
    "Sec 3 [2.3.2]",
    "Breaking stresses of plies",
    "Left to NR546. The laminate engine's values or tested ones stand in.",
  ),
  outside("Sec 3 [3.3.1]", "Rivets", "Left to NR561 and NR216."),
  input(
    "Sec 4 [4.2.1]",
    "Lift and drag",
    "The designer's force or coefficient, in `design.operating` and `design.stowed`.",
  ),
  input("Sec 4 [4.3.1]", "Wave incidences", "Each is one entry of `accelerations`; the worst governs."),
  input("Sec 4 [4.3.3]", "Accelerations", "From the designer or NR467, as `accelerations`."),
  input("Sec 4 [4.5.1]", "Pre-tension", "The designer's, as `pretensionKN`."),
  input("Sec 4 [4.6.1]", "Accidental loads", "From the risk analysis, as `design.accidental`."),
  input("Sec 4 [4.6.2]", "Fatigue loads", "Measured on board, and counted against each part's `fatigue` curve."),
  input("Sec 4 [5.1.2]", "Loads from a heeling or righting moment", "The designer derives `forceKN` from the moment."),
  input("Sec 5 [2.1.1]", "Structural model", "Its results enter as `share`, `leverM` and `design.finiteElements`."),
  input("Sec 5 [2.1.2]", "Torsion in beam models", "Part of the shear stress that the model gives."),
  input("Sec 5 [3.1.2]", "Stress concentrations", "Part of the stresses that the model gives."),
  input("Sec 5 [4.2.1] b)", "Ultimate buckling stresses of a panel", "Left to NR615; given in `design.panels`."),
  input("Sec 5 [4.3.1] d)", "Local buckling stress of a laminate", "From finite elements, as `criticalBucklingMPa`."),
  outside("Sec 5 [5.2.1]", "Weld scantlings", "Left to NR467."),
  input("Sec 5 [5.3.1]", "Strength of a bolted joint", "Left to a recognised standard; given as `resistanceKN`."),
  outside("Sec 5 [5.4.1]", "Riveted joints", "Left to a recognised standard."),
  input("Sec 5 [8.1.1]", "Deflection", "The figure and its limit are the designer's, in `design.deflection`."),
  input(
    "Sec 5 [9.1.1]",
    "Vibration",
    "Frequencies and the margin between them are the builder's, in `design.vibration`.",
  ),
  input("Sec 5 [10.1.1]", "Fatigue", "The rule has no S-N curve; each part's `fatigue` gives one."),
  outside("Sec 7 [4.2.5]", "Cylinder heads", "Left to NR467."),
  outside("Sec 7 [4.2.8]", "Pressure pipes", "Left to NR467."),
  outside("Sec 9", "Trials and inspection", "Procedures to witness; nothing to calculate."),
];

export const readings: RuleText["readings"] = [
  {
    clause: "Sec 4 [2.1.3]",
    reading: "The least extreme winds bind the design wind. The profile alone takes any speed, and flags a lower one.",
  },
  {
    clause: "Sec 4 [4.2.1] b)",
    reading: "A true wind above the least raises the 80 kn apparent wind by the same amount.",
  },
  { clause: "Sec 4 Tab 2", reading: "Mass and acceleration factors multiply. Pre-tension is added without a factor." },
  {
    clause: "Sec 5 [3.2.2] b)",
    reading: "A panel's shear is the magnitude of the mean, since its sign depends on the axes alone.",
  },
  { clause: "Sec 5 [4.2.1] c)", reading: "Euler's stress has lost its numerator, which is π² E I." },
  {
    clause: "Sec 5 [4.3.1] c)",
    reading: "The inequality is printed backwards: the ply's combined factor must reach the rule's.",
  },
  {
    clause: "Sec 5 [4.3.1] e)",
    reading: "f = 2 belongs to a column fixed at one end and free at the other. [EI] is in N·mm².",
  },
  { clause: "Sec 5 [5.5.2]", reading: "The required factor is the greater of 4 and the product 2.4 C_t C_v C_F C_t°." },
  { clause: "Sec 5 Tab 3", reading: "The table skips M22, which takes its ISO coarse pitch of 2.5 mm." },
  {
    clause: "Sec 7 [4.2.4]",
    reading: "The weld efficiency divides. The limit of 1.5 on the diameters applies to the net wall.",
  },
  {
    clause: "Sec 7 Tab 4",
    reading:
      "The rows are out of line. Alarms are for low oil level, low and very low oil pressure, hot oil and low air pressure.",
  },
];
