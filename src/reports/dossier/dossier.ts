import type { VesselFile } from "../../files/vessel-file.js";
import type { Vessel } from "../../vessel/schema.js";
import { alarmList } from "./alarms.js";
import { clauseTraceability } from "./clauses.js";
import { contents, INDEX } from "./contents.js";
import { type Body, documentCsv, documentHtml, type Heading } from "./document.js";
import { failureModes } from "./failure-modes.js";
import type { FaultStudy } from "./fault-study.js";
import { ioList } from "./io-list.js";
import { operatingLimits } from "./limits.js";
import { matrix } from "./matrix.js";
import { principles } from "./principles.js";
import { processing } from "./processing.js";
import { softwareRegistry } from "./registry.js";
import { sensorList } from "./sensors.js";

interface Document extends Heading {
  csv?: true;
  write(vessel: Vessel, study: FaultStudy): Body;
}

const LIST = { landscape: true, csv: true } as const;

// prettier-ignore
const DOCUMENTS: readonly Document[] = [
  { name: "operating-principles", title: "Operating principles", items: [1, 2, 9], write: principles },
  { name: "operating-limits", title: "Operating limits", items: [1, 14], write: operatingLimits },
  { name: "sensor-list", title: "Sensor list", items: [14, 15, 16], ...LIST, write: sensorList },
  { name: "io-list", title: "I/O list", items: [4, 14], ...LIST, write: ioList },
  { name: "signal-processing", title: "Signal processing", items: [17], write: processing },
  { name: "alarm-list", title: "Alarm list", items: [18], ...LIST, write: alarmList },
  { name: "cause-and-effect", title: "Cause and effect matrix", items: [1, 14], ...LIST, write: matrix },
  { name: "failure-modes", title: "Failure modes", items: [11], ...LIST, write: (_, study) => failureModes(study) },
  { name: "software-registry", title: "Software registry", items: [9, 10], csv: true, write: softwareRegistry },
  { name: "traceability", title: "Clause traceability", items: [20], csv: true, write: clauseTraceability },
];

export const DOSSIER_FILES: readonly string[] = [
  `${INDEX.name}.html`,
  ...DOCUMENTS.flatMap(({ name, csv }) => (csv ? [`${name}.html`, `${name}.csv`] : [`${name}.html`])),
];

/** The text of every file of a dossier, by its name. */
export function dossier(file: VesselFile, study: FaultStudy, madeAt: Date): Record<string, string> {
  const files = { [`${INDEX.name}.html`]: documentHtml(INDEX, contents(DOCUMENTS), file, madeAt) };
  for (const document of DOCUMENTS) {
    const body = document.write(file.vessel, study);
    files[`${document.name}.html`] = documentHtml(document, body, file, madeAt);
    if (body.list) files[`${document.name}.csv`] = documentCsv(document, body.list, file);
  }
  return files;
}
