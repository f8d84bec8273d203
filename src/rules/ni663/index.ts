import type { ClauseNote, RuleText } from "../formula.js";
import { bladeCheck, fatigueDamage, sectionStrains } from "./blade.js";
import { laminateCheck, plyCheck, safetyFactors } from "./criteria.js";
import { boltLoads, boltStress } from "./hub.js";
import { fibreContent, laminate, ply } from "./laminates.js";
import { bladeLoads, bladeMass, prototypeLoad, sectionLoads, wallDistance } from "./loads.js";

export { bladeCheck, bladeLoads, bladeMass, boltLoads, boltStress, fatigueDamage, fibreContent, laminate };
export { laminateCheck, ply, plyCheck, prototypeLoad, safetyFactors, sectionLoads, sectionStrains, wallDistance };

const input = (clause: string, subject: string, reason: string): ClauseNote => ({
  clause,
  subject,
  status: "input",
  reason,
});
const outside = (clause: string, subject: string, reason: string): ClauseNote => ({
  ...input(clause, subject, reason),
  status: "out-of-scope",
});

export const text: RuleText = {
  id: "ni663",
  title: "Bureau Veritas NI663: propellers in composite materials",
  formulas: [
    fibreContent,
    ply,
    laminate,
    safetyFactors,
    plyCheck,
    laminateCheck,
    bladeMass,
    bladeLoads,
    sectionLoads,
    sectionStrains,
    bladeCheck,
    boltLoads,
    boltStress,
    fatigueDamage,
    prototypeLoad,
    wallDistance,
  ],
  notes: [
    outside(
      "Sec 3 Tab 1",
      "Acceptance of raw materials",
      "Laboratory tests for type approval, several against values in NR546.",
    ),
    outside("Sec 5 [4.1.1]", "Balancing", "A workshop test to the tolerances of ISO 484."),
    outside(
      "Sec 6 [2.1.1]",
      "Buckling of a hollow blade's skins",
      "Left to tests or simulation, with factors set case by case.",
    ),
    input("Sec 6 [2.2.4] d)", "C_R for chopped strand mat", "The text gives none: matStressFactor."),
    outside("Sec 6 [2.3.2]", "Metal hub, keys and keyways", "Deferred to NR467."),
    outside("Sec 6 [2.4.3]", "Fatigue of bolts", "Deferred to NI611."),
    input(
      "Sec 6 [3.3.1]",
      "Pressures and stresses for the final design",
      "From CFD and finite elements: stressMPa of ni663.ply-check.",
    ),
    input("Sec 6 [3.4.1]", "Fluctuating loads", "The designer's: the loadings of ni663.fatigue-damage."),
    input(
      "Sec 6 [4.1.2]",
      "Area and inertias of a section",
      "From the blade's drawing. Sections with local reinforcement are not covered.",
    ),
    outside(
      "Sec 6 [4.2.2] f)",
      "Natural frequencies",
      "They need a finite element model, and the text sets no margin.",
    ),
    outside("Sec 6 [5.1.2]", "Dovetails and clamping flanges", "Considered case by case."),
    outside(
      "Sec 6 [5.1.3]",
      "Crushing of the laminate by tightening",
      "The text gives no breaking stress through the thickness.",
    ),
    input("Sec 6 [6.1.2]", "S-N curves", "From tests, at the stress ratio of the loading."),
    input("Sec 6 [6.1.3]", "Fatigue safety factor", "Set case by case: safetyFactor."),
    outside("Sec 6 [6.2.1]", "Full-scale fatigue tests", "A test programme to agree with class."),
    outside(
      "App 1 [3.1.2], [3.2.3]",
      "Poisson's ratios through the thickness",
      "No criterion uses them: layers are in plane stress.",
    ),
    input("App 1 [3.4.1]", "Combined fabrics", "Each component is listed as a ply of its own."),
    input(
      "App 1 [6.1.2]",
      "Other fibres, resins and cores",
      "fibreProperties, resinProperties and tested of a ply; a core's own data.",
    ),
  ],
  readings: [
    {
      clause: "Sec 6 [2.2.3]",
      reading: "The inequality is damaged. A layer passes when its actual combined factor exceeds the rule's.",
    },
    {
      clause: "Sec 6 [3.1.1]",
      reading:
        "K_T is 2 pi eta K_Q / J. The 0.1142 stands for metric horsepower in water of 1025 kg/m3, so torque is taken straight from power in kW.",
    },
    { clause: "Sec 6 [3.2.1]", reading: "The torque force is the blade's torque over 0.66 of the radius." },
    {
      clause: "Sec 6 [3.2.2] b)",
      reading:
        "The printed components of F_Q are not square to those of F_T. Sections are worked as printed and with " +
        "sine and cosine exchanged, and the worse is reported.",
    },
    {
      clause: "Sec 6 [3.2.2], [4.1.2]",
      reading: "Metres, millimetres and powers of ten disagree, so all follow from units.",
    },
    {
      clause: "Sec 6 [4.1.2]",
      reading:
        "Each moment is divided by the inertia about its own axis, whatever the printed suffix. The centrifugal " +
        "moments of [3.2.2] c), which the strain formula omits, are included.",
    },
    {
      clause: "Sec 6 [4.1.2] a)",
      reading: "No chordwise strain is given, so the laminate is free to contract along the chord.",
    },
    {
      clause: "App 1 [2.2.1]",
      reading: "The first factor of the thickness is the fabric's areal mass, not the fibre's density.",
    },
    {
      clause: "App 1 [3.1.2]",
      reading:
        "Both squared terms that divide the resin's modulus in E_UD2 are the resin's Poisson's ratio, as in DNV-ST-0490.",
    },
    {
      clause: "App 1 Tab 5",
      reading: "The labels are out of step: the blocks are unidirectional, woven roving, then mat twice.",
    },
    {
      clause: "App 1 [1.1.4]",
      reading: "The text lists no fibre or resin data. They come from DNV-ST-0490 Table 3-1 unless given.",
    },
    {
      clause: "App 2 [2.1.4], [3.2.3]",
      reading: "Stresses turn by T and strains by T', so R = T R T'^-1, S = T' S T^-1, and local strains take T'^-1.",
    },
    { clause: "App 2 [3.2.1]", reading: "Moments are in N mm for each mm, and need no power of ten." },
    {
      clause: "App 2 [3.3.1]",
      reading:
        "Interlaminar stress is read at the middle of each layer as well as at its faces, since a thick layer peaks inside.",
    },
    {
      clause: "App 2 [3.3.2]",
      reading:
        "The printed matrix turns the opposite way to [2.1.4]. The sense of [2.1.4] is used: tau13 = tau_xz cos + tau_yz sin.",
    },
  ],
};
