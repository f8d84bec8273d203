import { z } from "zod";
import { texts } from "../rules/index.js";
import { vesselSchema } from "../vessel/schema.js";
import { EVIDENCE_FILE, evidenceText } from "./dossier/evidence.js";
import { rulePages } from "./rule-pages.js";
import { alarmsPage, causesPage, traceabilityPage } from "./safety-pages.js";

const NOTICE = "<!-- Made by `npm run generate`. Change the source, not this page. -->";

/** Files that follow from the code, by their path in the package. A test keeps them from drifting. */
export function generatedFiles(): Record<string, string> {
  const pages = {
    "docs/causes.md": causesPage(),
    "docs/alarm-list.md": alarmsPage(),
    "docs/traceability.md": traceabilityPage(),
    ...rulePages(texts),
  };
  return {
    "config/vessel.schema.json": `${JSON.stringify(z.toJSONSchema(vesselSchema, { io: "input" }), null, 1)}\n`,
    [EVIDENCE_FILE]: evidenceText(),
    ...Object.fromEntries(Object.entries(pages).map(([path, page]) => [path, `${NOTICE}\n\n${page}\n`])),
  };
}
