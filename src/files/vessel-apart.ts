import { fork } from "node:child_process";
import { InputError } from "../input-error.js";
import type { VesselFile } from "./vessel-file.js";

export type VesselAnswer = VesselFile | { error: string };

/** As `loadVessel`, in a process of its own, so that the YAML parser and the checks do not stay in this one's memory. */
export function loadVesselApart(pathOrExample: string): Promise<VesselFile> {
  return new Promise((resolve, reject) => {
    fork(new URL("./vessel-child.js", import.meta.url), [pathOrExample], { execArgv: [] })
      .on("message", (answer: VesselAnswer) =>
        "error" in answer ? reject(new InputError(answer.error)) : resolve(answer),
      )
      .on("error", reject)
      .on("close", () => reject(new Error(`${pathOrExample}: the process that reads it ended without an answer.`)));
  });
}
