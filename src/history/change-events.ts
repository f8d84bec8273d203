import { changesBytes, readChanges } from "../files/vessel-changes.js";
import { messageOf } from "../input-error.js";
import type { Recorder } from "./recorder.js";

/**
 * Gives the function that copies the log of vessel changes into the history, when the log has grown. Each start goes
 * through all of it, so none is missed that was made while the logger was down. The store keeps each event once.
 */
export function changeEvents(
  dataDir: string,
  recorder: Pick<Recorder, "receive">,
  warn: (text: string) => void,
): () => Promise<void> {
  const told = new Set<string>();
  let lookedBytes = 0;
  return async () => {
    try {
      const bytes = await changesBytes(dataDir);
      if (bytes === lookedBytes) return;
      for (const { id, ...change } of await readChanges(dataDir)) {
        if (!told.has(id)) recorder.receive("events/logger", { ...change, run: id, sequence: 1, type: "vessel-file" });
        told.add(id);
      }
      lookedBytes = bytes;
    } catch (thrown) {
      warn(`the changes of the vessel file cannot be put in the history: ${messageOf(thrown)}`);
    }
  };
}
