import { baseShipProblems } from "./base-ship-problems.js";
import { readCheckedYaml } from "./checked-yaml.js";
import { consistencyProblems } from "./consistency.js";
import { type Vessel, vesselSchema } from "./schema.js";
import type { ReadTable } from "./tables.js";
import { wiringProblems } from "./wiring-problems.js";

/** Reads the text of a vessel file. Throws an InputError that lists every problem with its place and remedy. */
export function readVessel(text: string, fileName: string, readTable?: ReadTable): Vessel {
  return readCheckedYaml(
    text,
    fileName,
    vesselSchema,
    (vessel) => {
      const problems = [...consistencyProblems(vessel), ...baseShipProblems(vessel)];
      // The wiring is judged against the parts' strength, which a part that makes no sense does not have.
      return problems.some(({ path }) => path.includes("parts")) ? problems : [...problems, ...wiringProblems(vessel)];
    },
    readTable,
  );
}
