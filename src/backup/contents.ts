import { readCsvTable } from "../files/csv-table.js";
import { readText } from "../files/text.js";
import { MAX_VESSEL_BYTES, tablePath } from "../files/vessel-file.js";
import { QUEUE_FOLDER } from "../history/place.js";
import { RECORDINGS_FOLDER } from "../recording/segments-format.js";
import { readVessel } from "../vessel/read.js";

/** The vessel file's path in an archive. Its tables lie beside it, as on the ship. */
export const ARCHIVED_VESSEL = "vessel/vessel.yaml";
export const REPLACED_PREFIX = "replaced-";
export const WORK_PREFIX = ".reefline-work-";

/**
 * Whether a name in the data folder belongs to the ship's state. All does that is not named here, so that no file is
 * forgotten. The queues are left out because a restored queue would send everything again.
 */
export function isState(name: string): boolean {
  const apart = [RECORDINGS_FOLDER, QUEUE_FOLDER, "shore-queue", "run.json", "lost+found"];
  return !apart.includes(name) && !name.startsWith(REPLACED_PREFIX) && !name.startsWith(WORK_PREFIX);
}

/** Checks a vessel file, and gives its id and the path of each table by the name that the file has for it. */
export function vesselParts(
  path: string,
  movedTable: (name: string) => string | undefined = () => undefined,
): { id: string; tables: Map<string, string> } {
  const tables = new Map<string, string>();
  const { id } = readVessel(readText(path, MAX_VESSEL_BYTES, true), path, (name, table) => {
    const found = movedTable(name) ?? tablePath(path, name);
    tables.set(name, found);
    return readCsvTable(found, table);
  });
  return { id, tables };
}
