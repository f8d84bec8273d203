import { z } from "zod";
import { atLeastZero, formula, positive, requireThat, signed } from "../formula.js";
import { pitchAngleRad, RADIANS_PER_DEGREE, rootRadiusRatio } from "./inputs.js";

export const principalMoments = formula({
  name: "propeller.principal-moments",
  title: "Bending moments about a section's principal axes",
  clauses: ["7.22", "7.23"],
  expression: "M_x = -(M_T + M_R) cos phi - (M_Q - M_S) sin phi; M_y = (M_T + M_R) sin phi - (M_Q - M_S) cos phi",
  inputs: () => ({
    thrustMomentKNm: signed("M_T."),
    torqueMomentKNm: signed("M_Q."),
    rakeMomentKNm: signed("M_R."),
    skewMomentKNm: signed("M_S. Leave it out for 7.22 and 7.23 as printed; give it to follow Example 4.").default(0),
    pitchRatio: positive("The section's pitch over the diameter."),
    rootRadiusRatio: rootRadiusRatio(),
  }),
  outputs: {
    pitchAngleDeg: "The section's pitch angle, phi.",
    momentXKNm: "About the axis along the chord.",
    momentYKNm: "About the axis square to the chord.",
  },
  compute({ thrustMomentKNm, torqueMomentKNm, rakeMomentKNm, skewMomentKNm, pitchRatio, rootRadiusRatio }) {
    const phi = pitchAngleRad(pitchRatio, rootRadiusRatio);
    const axialKNm = thrustMomentKNm + rakeMomentKNm;
    const tangentialKNm = torqueMomentKNm - skewMomentKNm;
    return {
      pitchAngleDeg: phi / RADIANS_PER_DEGREE,
      momentXKNm: -axialKNm * Math.cos(phi) - tangentialKNm * Math.sin(phi),
      momentYKNm: axialKNm * Math.sin(phi) - tangentialKNm * Math.cos(phi),
    };
  },
});

export const sectionStresses = formula({
  name: "propeller.section-stresses",
  title: "Stresses at a section's face, back and edges",
  clauses: ["7.24"],
  expression: "S = M_x y / I_x - M_y x / I_y + F_C / a",
  inputs: () => ({
    momentXKNm: signed("About the axis along the chord."),
    momentYKNm: signed("About the axis square to the chord."),
    centrifugalKN: atLeastZero("F_C."),
    areaM2: positive("The section's area."),
    inertiaXM4: positive("Its second moment about the centroidal axis along the chord."),
    inertiaYM4: positive("Its second moment about the centroidal axis square to the chord."),
    chordM: positive("The section's chord."),
    thicknessM: positive("Its greatest thickness."),
    thickestFromLeadingEdgeM: positive("Where it is thickest."),
    centroidFromLeadingEdgeM: positive("Its centroid, along the chord."),
    centroidFromFaceM: positive("Its centroid, from the face chord towards the back."),
    leadingEdgeOffsetM: signed("The leading edge, from the face chord towards the back.").default(0),
    trailingEdgeOffsetM: signed("The trailing edge, from the face chord towards the back.").default(0),
  }),
  outputs: {
    faceMPa: "On the face at the thickest point, tension positive.",
    backMPa: "On the back at the thickest point.",
    leadingEdgeMPa: "At the leading edge.",
    trailingEdgeMPa: "At the trailing edge.",
  },
  compute(section) {
    const { chordM, thicknessM, areaM2, thickestFromLeadingEdgeM, centroidFromLeadingEdgeM, centroidFromFaceM } =
      section;
    requireThat(centroidFromFaceM < thicknessM, "the centroid must lie between the face and the back.");
    requireThat(
      Math.max(thickestFromLeadingEdgeM, centroidFromLeadingEdgeM) < chordM,
      "the centroid and the thickest point must lie within the chord.",
    );
    requireThat(areaM2 <= chordM * thicknessM, "the area cannot exceed the chord times the thickness.");
    function stressMPa(fromLeadingEdgeM: number, fromFaceM: number): number {
      const flatwise = (section.momentXKNm * (fromFaceM - centroidFromFaceM)) / section.inertiaXM4;
      const edgewise = (section.momentYKNm * (centroidFromLeadingEdgeM - fromLeadingEdgeM)) / section.inertiaYM4;
      return (flatwise - edgewise + section.centrifugalKN / areaM2) / 1000;
    }
    return {
      faceMPa: stressMPa(thickestFromLeadingEdgeM, 0),
      backMPa: stressMPa(thickestFromLeadingEdgeM, thicknessM),
      leadingEdgeMPa: stressMPa(0, section.leadingEdgeOffsetM),
      trailingEdgeMPa: stressMPa(chordM, section.trailingEdgeOffsetM),
    };
  },
});

export const allowableStress = formula({
  name: "propeller.allowable-stress",
  title: "Allowable nominal stress",
  clauses: ["Sec 7.1"],
  expression: "S_allowed = R_m / SF",
  inputs: () => ({
    tensileMPa: positive("The metal's tensile strength."),
    safetyFactor: z.number().min(1).describe("The chapter finds 10 to 20 usual with these methods."),
  }),
  outputs: { allowableMPa: "The limit for the stresses that these methods give." },
  compute: ({ tensileMPa, safetyFactor }) => ({ allowableMPa: tensileMPa / safetyFactor }),
});
