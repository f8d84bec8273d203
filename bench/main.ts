import { cpus } from "node:os";

/** `npm run bench` runs them all; `npm run bench -- tick memory` runs those named. */
const BENCHES: Record<string, () => Promise<string[]>> = {
  decoding: async () => (await import("./decoding.js")).benchDecoding(),
  replay: async () => (await import("./replay.js")).benchReplay(),
  recording: async () => (await import("./recording.js")).benchRecording(),
  tick: async () => (await import("./tick.js")).benchTick(),
  trip: async () => (await import("./trip.js")).benchTrip(),
  memory: async () => (await import("./memory.js")).benchMemory(),
  outages: async () => (await import("./outages.js")).benchOutages(),
  display: async () => (await import("./display.js")).benchDisplay(),
  fleet: async () => (await import("./fleet.js")).benchFleet(),
  kills: async () => (await import("./kills.js")).benchKills(),
  energy: async () => (await import("./energy.js")).benchEnergy(),
  soak: async () => (await import("./soak.js")).benchSoak(),
  trial: async () => (await import("./trial.js")).benchTrial(),
};
/** These take from ten minutes to an hour. */
const ONLY_BY_NAME = ["soak", "trial"];

const named = process.argv.slice(2);
const unknown = named.find((name) => !Object.hasOwn(BENCHES, name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Use ${Object.keys(BENCHES).join(", ")}.`);
  process.exit(2);
}
console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
for (const [name, bench] of Object.entries(BENCHES)) {
  if (named.length === 0 ? !ONLY_BY_NAME.includes(name) : named.includes(name))
    console.log(`\n${(await bench()).join("\n")}`);
}
