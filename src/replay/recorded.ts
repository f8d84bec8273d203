export type { Comparison, Recorded, RecordedTick, Span } from "./recorded-types.js";

// openRecorded(dataDir: string, span?: Span): Promise<Recorded>
// recordedEvents(dataDir: string, sinceWallMs: number): AsyncIterable<{ role: Owner; event: RoleEvent }>
// isRecording(path: string): boolean
