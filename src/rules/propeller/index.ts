import type { RuleText } from "../formula.js";
import { burrill } from "./burrill.js";
import { bladeMass, centrifugal } from "./centrifugal.js";
import { classThickness, faceModulusFactor } from "./class-thickness.js";
import { gradedMoments, loadCoefficients, rootMoments, thrustAndTorque } from "./moments.js";
import { allowableStress, principalMoments, sectionStresses } from "./section.js";
import { taylor } from "./taylor.js";
import { advanceSpeed, wakeBurrill, wakeSchoenherr, wakeSchoenherrTwin, wakeTwinScrew } from "./wake.js";

export {
  advanceSpeed,
  allowableStress,
  bladeMass,
  burrill,
  centrifugal,
  classThickness,
  faceModulusFactor,
  gradedMoments,
  loadCoefficients,
  principalMoments,
  rootMoments,
  sectionStresses,
  taylor,
  thrustAndTorque,
  wakeBurrill,
  wakeSchoenherr,
  wakeSchoenherrTwin,
  wakeTwinScrew,
};

export const text: RuleText = {
  id: "propeller",
  title: "Strength of propellers (a textbook chapter)",
  formulas: [
    allowableStress,
    thrustAndTorque,
    loadCoefficients,
    rootMoments,
    gradedMoments,
    bladeMass,
    centrifugal,
    principalMoments,
    sectionStresses,
    taylor,
    burrill,
    classThickness,
    faceModulusFactor,
    wakeTwinScrew,
    wakeSchoenherr,
    wakeSchoenherrTwin,
    wakeBurrill,
    advanceSpeed,
  ],
  notes: [
    {
      clause: "Sec 7.1",
      subject: "The safety factor on tensile strength",
      status: "input",
      reason: "The chapter only finds 10 to 20 usual, so the designer gives safetyFactor.",
    },
    {
      clause: "Sec 7.1",
      subject: "Seaway, manoeuvres, uneven wake, vibration, locked-in stress and corrosion",
      status: "out-of-scope",
      reason: "The chapter has no formula for them and leaves them to the safety factor.",
    },
    {
      clause: "Sec 7.5",
      subject: "Taylor's stresses being 10 to 15% low for very large blade areas",
      status: "out-of-scope",
      reason: "No area ratio is named from which this holds. The check's note warns of it.",
    },
    {
      clause: "7.39",
      subject: "The coefficient M and the allowable stress U",
      status: "input",
      reason: "The text gives no values: coefficientM and allowableMPa come from the class society's rules.",
    },
    {
      clause: "Sec 7.6",
      subject: "Fitting to the shaft, and the properties required of the metal",
      status: "out-of-scope",
      reason: "They are mentioned, but the text breaks off before any requirement.",
    },
    {
      clause: "A4.1",
      subject: "The single-screw companion of A4.2",
      status: "out-of-scope",
      reason: "It is missing from the text. A4.3 and A4.7 serve single-screw ships.",
    },
  ],
  readings: [
    {
      clause: "Example 2",
      reading: "The units of the given thrust and torque are exchanged: they are 360 kN and 300 kN m.",
    },
    {
      clause: "7.22, 7.23",
      reading:
        "The equations neglect skew, whereas Example 4 takes M_S from M_Q. Give skewMomentKNm to follow the example, or leave it out to follow the equations.",
    },
    { clause: "7.24", reading: "FC is the centrifugal force F_C." },
    { clause: "Table 7.1", reading: "Rows are interpolated linearly, as in Example 5, and never extrapolated." },
    { clause: "Example 5 b)", reading: "The thickness fraction in the mean thickness is 0.045, misprinted as 0.45." },
    { clause: "7.39", reading: "The list of symbols stops before M and P. M is an input, and P is the power in kW." },
    {
      clause: "A4.2 to A4.7",
      reading: "These wake fractions belong to an appendix, and turn the ship's speed into the speed of advance.",
    },
    {
      clause: "A4.3 to A4.5",
      reading:
        "The symbols are undefined. h is taken as the shaft's depth below the water, epsilon as the blades' " +
        "rake, and psi as the bossings' slope from the horizontal in degrees; 3/2 multiplies the angle.",
    },
  ],
};
