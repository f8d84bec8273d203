import type { Formula } from "../rules/formula.js";
import {
  accessoryPermissibleLoad,
  sheetPermissibleLoad,
  shroudPermissibleLoad,
  steelPermissibleStress,
  tubePermissibleMoment,
} from "../rules/nr206/permissible.js";
import type { Part } from "./part-schema.js";

/** A part's load is `preload + perKN * wind force on the unit`: kN·m for a tube and kN otherwise, like `permissible`. */
export interface PartStrength {
  clause: string;
  permissible: number;
  preload: number;
  perKN: number;
}

type Call = <Inputs extends object, Outputs extends object>(
  formula: Formula<Inputs, Outputs>,
  inputs: NoInfer<Inputs>,
) => Outputs;

/** The one source of a part's capacity, for trip levels and the design check. The check passes `call` to note the working. */
export function partStrength(part: Part, call: Call = (formula, inputs) => formula(inputs)): PartStrength {
  if (part.kind === "steel-tube") {
    const { outerMm, wallMm, yieldMPa, tensileMPa } = part;
    const { permissibleMPa } = call(steelPermissibleStress, { yieldMPa, tensileMPa, method: "direct" });
    const { permissibleKNm } = call(tubePermissibleMoment, { outerMm, wallMm, permissibleMPa });
    return { clause: "Sec 5 [4.2.1]", permissible: permissibleKNm, preload: 0, perKN: part.leverM };
  }
  const { breakingLoadKN } = part;
  const byForce = <Inputs extends object>(
    formula: Formula<Inputs, { permissibleKN: number }>,
    inputs: NoInfer<Inputs>,
  ): PartStrength => ({
    clause: formula.facts.clauses[0],
    permissible: call(formula, inputs).permissibleKN,
    preload: part.pretensionKN,
    perKN: part.share,
  });
  switch (part.kind) {
    case "shroud":
      return byForce(shroudPermissibleLoad, { breakingLoadKN, cable: part.cable });
    case "sheet":
      return byForce(sheetPermissibleLoad, { breakingLoadKN, creepSensitive: part.creepSensitive, fibre: part.fibre });
    case "accessory":
      return byForce(accessoryPermissibleLoad, { breakingLoadKN, creepSensitive: part.creepSensitive });
  }
}
