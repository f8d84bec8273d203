import { messageOf } from "../input-error.js";
import type { VesselAnswer } from "./vessel-apart.js";
import { loadVessel } from "./vessel-file.js";

/** The entry point of the process that `loadVesselApart` starts. */
function answer(): VesselAnswer {
  try {
    return loadVessel(process.argv[2] ?? "");
  } catch (thrown) {
    return { error: messageOf(thrown) };
  }
}

process.send?.(answer(), () => {});
