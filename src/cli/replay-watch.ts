import { accessSync, constants, existsSync, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { fileError } from "../files/text.js";
import { InputError } from "../input-error.js";
import { Audience } from "../replay/watch/audience.js";
import { Incident } from "../replay/watch/incident.js";
import type { Provenance } from "../replay/watch/moment.js";
import { serveReplay } from "../replay/watch/serve.js";
import { Showing } from "../replay/watch/showing.js";
import { writeReport } from "../reports/html/write.js";
import { duration } from "../reports/incident-words.js";
import { incidentReport } from "../reports/incident.js";
import { interrupted } from "./interrupt.js";

export interface WatchOptions {
  report?: string;
  serve?: boolean;
  port?: number;
}

/** Before the replay, which may be long. Only an earlier page is written over: any other file may be evidence. */
function checkReportPath(path: string, inputs: string[]): void {
  try {
    accessSync(dirname(path), constants.W_OK);
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing) return;
    const isInput = inputs
      .map((input) => statSync(input))
      .some(({ dev, ino }) => dev === existing.dev && ino === existing.ino);
    if (existing.isFile() && !isInput && /\.html?$/i.test(realpathSync(path))) return;
  } catch (thrown) {
    throw fileError(dirname(path), thrown);
  }
  throw new InputError(`${path}: the report would overwrite what may be an input. Give it a name such as report.html.`);
}

/** The `--report` and `--serve` of one replay, whatever its source. */
export class Watch {
  readonly audience = new Audience((opening) => {
    if (this.options.report !== undefined) this.incident = new Incident(opening);
    if (this.options.serve) this.showing = new Showing(opening);
    return [this.incident, this.showing].filter((watcher) => watcher !== null);
  });
  private incident: Incident | null = null;
  private showing: Showing | null = null;

  constructor(
    private readonly options: WatchOptions,
    private readonly inputs: string[],
  ) {
    if (options.report === "") throw new InputError("--report: name a file, such as report.html.");
    if (options.report !== undefined) checkReportPath(options.report, inputs.filter(existsSync));
  }

  /** Writes the report, and serves until Ctrl-C. Messages go to stderr, which leaves stdout to the result. */
  async finish(found: Omit<Provenance, "inputs">): Promise<void> {
    const { incident, showing, options, inputs } = this;
    if (!incident && !showing)
      throw new InputError(`${inputs.join(", ")}: nothing was replayed, so there is nothing to show.`);
    const { setBackMs } = this.audience;
    const clock = `The clock was set back by ${duration(setBackMs)}. Plots and trends stand still until it has caught up.`;
    const provenance = { ...found, inputs, warnings: setBackMs > 0 ? [...found.warnings, clock] : found.warnings };
    if (incident && options.report !== undefined) {
      writeReport(options.report, incidentReport(incident, provenance), inputs.filter(existsSync));
      console.error(`The report is in ${options.report}.`);
    }
    if (!showing) return;
    if (showing.cutShort) {
      const end = new Date(showing.journal.lastMs).toISOString();
      console.error(`There is room to show the replay only up to ${end}. Replay the rest by itself.`);
    }
    const stopped = interrupted();
    const server = await serveReplay(showing, provenance, options.port ?? 0);
    console.error(`Watch the replay at ${server.url} and end it with Ctrl-C.`);
    await stopped;
    await server.close();
  }
}
