import { parse, stringify } from "yaml";
import { VESSEL_FORMAT } from "../vessel/schema.js";
import { unitSchema } from "../vessel/unit-schema.js";
import { starterDevices } from "./starter-devices.js";
import { type RigType, STARTER_RIGS, type StarterRig } from "./starter-rigs.js";

export const MAX_STARTER_UNITS = 16;
const CONFIGURATIONS = ["full", "intermediate", "reduced"];

export interface StarterChoices {
  rig: RigType;
  id: string;
  name: string;
  units: number;
}

const PREAMBLE = `# A Reefline vessel file, to be completed. Its figures describe no real ship: DO NOT SAIL ON THEM.
#
# Two marks show what is left to do. Delete each mark when its line is settled.
#   "PLACEHOLDER"  A made-up figure. The designer must replace it: every trip level follows from these.
#   "CONFIRM"      An assumed address or scale. The commissioning engineer must match it to the cabinet.
#
# Run \`reefline check\` on this file after each change. docs/vessel-file.md describes the keys.`;

/** Words as a YAML value on one line, quoted where they could be read as anything else. */
export function yamlText(words: string): string {
  const plain = /^[\w/][\w /.-]*$/.test(words) && stringify(words, { lineWidth: 0 }) === `${words}\n`;
  return plain ? words : JSON.stringify(words);
}

/** More units than three get a larger ship. */
function shipFor({ ship }: StarterRig, units: number): StarterRig["ship"] {
  const larger = Math.max(1, units / 3);
  return {
    lengthM: Math.round(ship.lengthM * Math.cbrt(larger)),
    beamM: Math.round(ship.beamM * Math.cbrt(larger)),
    displacementT: Math.round(ship.displacementT * larger),
    gmM: ship.gmM,
  };
}

function designText({ windCentreM, forceKN, stowed, massT, column }: StarterRig): string {
  const columns = column ? `\n      columns:\n        - { id: mast, ${column} } # PLACEHOLDER` : "";
  return `    # What the rule checks need beside the parts. They set no trip level.
    design:
      windCentreM: ${windCentreM} # PLACEHOLDER: the centre of the wind force, above the foot
      operating: # the greatest wind force in each configuration of the manual
${CONFIGURATIONS.map((id) => `        - { configuration: ${id}, forceKN: ${forceKN} } # PLACEHOLDER`).join("\n")}
      stowed: { ${stowed} } # PLACEHOLDER
      massT: ${massT} # PLACEHOLDER
      massCentreM: ${Math.round(0.7 * windCentreM)} # PLACEHOLDER
      accelerations: # from the ship's motion, at the unit's centre of gravity
        normal: [{ longitudinalMps2: 0.4, transverseMps2: 1, verticalMps2: 1.2 }] # PLACEHOLDER
        extreme: [{ longitudinalMps2: 1.2, transverseMps2: 5, verticalMps2: 3.4 }] # PLACEHOLDER
      deflection: { horizontalMm: 100, limitMm: 200 } # PLACEHOLDER
      vibration:
        naturalHz: [4] # PLACEHOLDER
        marginPercent: 20 # PLACEHOLDER
        excitations: [{ id: machinery, fromHz: 0, toHz: 3 }] # PLACEHOLDER${columns}`;
}

function unitText(type: RigType, number: number, xM: number): string {
  const rig = STARTER_RIGS[type];
  const folding = "\n    # For a unit that folds down, add tilt: { maxWindMps, maxRollDeg }. `check` names its wiring.";
  return `  - id: ${rig.noun.toLowerCase()}-${number}
    name: ${rig.noun} ${number}
    rig: ${type}
    xM: ${xM} # PLACEHOLDER: forward of midships
    baseHeightM: 8 # PLACEHOLDER: of its foot above the waterline
    ${rig.size} # PLACEHOLDER${type === "kite" ? "" : folding}
    automaticRelease: true # PLACEHOLDER: true only if it can let its load go by itself; false lowers the trip levels
    # Every part whose load follows the wind. The weakest sets the trip levels, with or without a sensor.
    # leverM runs from the gauge to the centre of the wind force; share is kN in the part for each kN of wind.
    parts:
${rig.parts.map(({ id, name, figures }) => `      - { id: ${id}, name: ${name}, ${figures} } # PLACEHOLDER`).join("\n")}
${designText(rig)}`;
}

/** The text of a commented vessel file that passes `check` and sails in the simulator. */
export function starterFile({ rig: type, id, name, units: count }: StarterChoices): string {
  const rig = STARTER_RIGS[type];
  const ship = shipFor(rig, count);
  const units = Array.from({ length: count }, (_, at) =>
    unitText(type, at + 1, Math.round(ship.lengthM * (0.4 - (0.8 * (at + 0.5)) / count))),
  ).join("\n\n");
  const configurations = rig.manual.map(
    ({ settingPercent, maxGustMps }, at) =>
      `    - { id: ${CONFIGURATIONS[at]}, settingPercent: ${settingPercent}, maxGustMps: ${maxGustMps} } # PLACEHOLDER`,
  );
  return `${PREAMBLE}
format: ${VESSEL_FORMAT}
id: ${yamlText(id)} # names the vessel in MQTT topics
name: ${yamlText(name)}
illustrative: true # The display and the reports say so. Delete this line when no mark is left.

ship:
  lengthM: ${ship.lengthM} # PLACEHOLDER
  beamM: ${ship.beamM} # PLACEHOLDER
  displacementT: ${ship.displacementT} # PLACEHOLDER
  gmM: ${ship.gmM} # PLACEHOLDER: corrected for free surfaces
  deckImmersionDeg: 20 # PLACEHOLDER: sets the heel limit
  serviceSpeedMps: 6 # PLACEHOLDER

units:
${units}

# The rig's operating manual, from full to reduced. Limits are apparent 3 s gusts at the anemometer.
manual:
  configurations:
${configurations.join("\n")}

${starterDevices(unitSchema.array().parse(parse(units)), rig.parts)}
`;
}

/** How many lines of a vessel file still carry a mark. */
export function marked(text: string, mark: "PLACEHOLDER" | "CONFIRM"): number {
  return text.split("\n").filter((line) => line.includes(`# ${mark}`)).length;
}
