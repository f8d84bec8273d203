import { atLeastZero, formula, positive, requireThat } from "../../formula.js";
import {
  CAPSIZED_DEG,
  curveInputs,
  firstPositiveDeg,
  interpolated,
  type Lever,
  positiveAreaMRad,
  symmetric,
  windLever,
} from "./gz-curve.js";
import { SMALL_SHIP_GT } from "./windage.js";

export const COUNTER_HEELING_MARGIN = 1.4;

export const stabilityStowed = formula({
  name: "nr206.stability-stowed",
  title: "Beam wind and rolling with the system stowed",
  clauses: ["Sec 8 [3.2.3]"],
  expression: "GZ(θ_0) = ℓ_w1; θ_0 ≤ its limit; area b ≥ area a, about ℓ_w2, from θ_0 − θ_1 to θ_2",
  inputs: () => ({
    ...curveInputs("Angles of the GZ curve, rising from 0"),
    uprightLeverM: atLeastZero("ℓ_w1 upright"),
    grossTonnage: positive("Below 500, the levers fall with cos^1.3 θ"),
    gustFactor: positive("ℓ_w2 / ℓ_w1, from NR467").min(1),
    rollDeg: positive("θ_1, the roll to windward, from NR467").max(90),
    steadyHeelLimitDeg: positive("The limit of θ_0, from NR467").max(90),
    areaEndDeg: positive("θ_2, where area b ends at the latest, from NR467").max(90),
  }),
  outputs: {
    steadyHeelDeg: "θ_0; 90 where the curves never meet",
    areaAMRad: "Area a, the gust's work",
    areaBMRad: "Area b, the reserve",
    passes: "Both criteria are met",
  },
  compute(inputs) {
    const gz = symmetric(inputs, Math.max(inputs.areaEndDeg, inputs.rollDeg));
    const steady: Lever =
      inputs.grossTonnage < SMALL_SHIP_GT ? windLever(inputs.uprightLeverM) : () => inputs.uprightLeverM;
    const reserve: Lever = (heelDeg) => gz(heelDeg) - inputs.gustFactor * steady(heelDeg);
    const deficit: Lever = (heelDeg) => -reserve(heelDeg);
    const endDeg = Math.min(CAPSIZED_DEG, inputs.heelDeg.at(-1) ?? 0);
    const steadyHeelDeg = firstPositiveDeg((heelDeg) => gz(heelDeg) - steady(heelDeg), 0, endDeg) ?? CAPSIZED_DEG;
    const gustHeelDeg = firstPositiveDeg(reserve, 0, endDeg) ?? CAPSIZED_DEG;
    const areaAMRad = positiveAreaMRad(deficit, steadyHeelDeg - inputs.rollDeg, gustHeelDeg);
    const vanishingDeg = firstPositiveDeg(deficit, gustHeelDeg + 0.01, CAPSIZED_DEG) ?? CAPSIZED_DEG;
    const areaBMRad = positiveAreaMRad(reserve, gustHeelDeg, Math.min(inputs.areaEndDeg, vanishingDeg));
    const passes = steadyHeelDeg <= inputs.steadyHeelLimitDeg && areaBMRad > 0 && areaBMRad >= areaAMRad;
    return { steadyHeelDeg, areaAMRad, areaBMRad, passes };
  },
});

export const counterHeeling = formula({
  name: "nr206.counter-heeling",
  title: "Sudden loss of the wind's moment with a counter-heeling system set",
  clauses: ["Sec 8 [3.3.2]", "Sec 8 [3.3.1]"],
  expression: "A_2 > 1.4 A_1, with A_1 under the net GZ from φ_e1 to φ_e2, and A_2 from φ_e2 to φ_f",
  inputs: () => ({
    ...curveInputs("Angles of the net GZ curve, counter-heeling included and wind left out; negative to windward"),
    uprightLeverM: atLeastZero("The heeling lever that is lost, upright"),
    downfloodingDeg: positive("The downflooding angle to windward").max(180),
  }),
  outputs: {
    applies: "False where the ship still heels to leeward after the loss",
    staticHeelDeg: "φ_e1; 90 where the curves never meet",
    restHeelDeg: "φ_e2; -90 where the ship finds no rest",
    area1MRad: "A_1, the energy of the swing",
    area2MRad: "A_2, the reserve beyond φ_e2",
    passes: "The criterion is met, or does not apply",
  },
  compute(inputs) {
    const net = interpolated(inputs);
    const righting: Lever = (heelDeg) => -net(heelDeg);
    const wind = windLever(inputs.uprightLeverM);
    const [firstDeg, lastDeg] = [inputs.heelDeg[0] ?? 0, inputs.heelDeg.at(-1) ?? 0];
    requireThat(
      firstDeg <= -inputs.downfloodingDeg && lastDeg > 0,
      `the net GZ curve must run from -${inputs.downfloodingDeg} degrees, to windward, to a heel to leeward.`,
    );
    const applies = net(0) >= 0;
    const restHeelDeg = applies
      ? (firstPositiveDeg(righting, 0, firstDeg) ?? -CAPSIZED_DEG)
      : (firstPositiveDeg(net, 0, lastDeg) ?? CAPSIZED_DEG);
    const balanceDeg = firstPositiveDeg((heelDeg) => net(heelDeg) - wind(heelDeg), restHeelDeg, lastDeg);
    const staticHeelDeg = balanceDeg ?? CAPSIZED_DEG;
    const vanishingDeg = firstPositiveDeg(net, restHeelDeg - 0.01, firstDeg) ?? firstDeg;
    const area1MRad = positiveAreaMRad(net, restHeelDeg, staticHeelDeg);
    const area2MRad = positiveAreaMRad(righting, Math.max(-inputs.downfloodingDeg, vanishingDeg), restHeelDeg);
    const passes = !applies || area2MRad > COUNTER_HEELING_MARGIN * area1MRad;
    return { applies, staticHeelDeg, restHeelDeg, area1MRad, area2MRad, passes };
  },
});
