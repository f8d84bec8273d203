import { readCheckedYaml } from "./checked-yaml.js";
import { type Vessel, vesselSchema } from "./schema.js";

/** Reads the text of a vessel file. Throws an InputError that lists every problem with its place and remedy. */
export function readVessel(text: string, fileName: string): Vessel {
  return readCheckedYaml(text, fileName, vesselSchema);
}
