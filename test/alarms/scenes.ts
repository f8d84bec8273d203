import { CATALOGUE } from "../../src/alarms/catalogue.js";
import { noPeers } from "../../src/signals/peers.js";
import { engineSchema, machinerySchema } from "../../src/vessel/machinery-schema.js";

export const device = (id, channels, more = {}) => ({
  id,
  owner: "safety",
  signals: channels.map((measures) => ({ measures })),
  outputs: [],
  ...more,
});

/** Only what the alarms read of a vessel: two units, and the devices given. */
export const vesselWith = (devices = [], more = {}) => ({
  units: [
    { id: "a", name: "Fore", parts: [] },
    { id: "b", name: "Aft", parts: [] },
  ],
  machinery: machinerySchema.parse({}),
  engine: engineSchema.parse({ ratedKW: 1000 }),
  devices,
  ports: [],
  ...more,
});

export const wired = (...channels) => vesselWith([device("io", channels)]);

/** A number is a good reading, and a string a quality. */
export const readings = (values) =>
  Object.fromEntries(
    Object.entries(values).map(([id, value]) => [
      id,
      typeof value === "string" ? { value: NaN, quality: value } : { value, quality: "good" },
    ]),
  );

const guard = (changes) => ({
  state: "armed",
  action: "none",
  permit: true,
  reason: null,
  firstCause: null,
  trip: null,
  causes: [],
  blocking: [],
  trips: 0,
  steps: [],
  interlock: null,
  overrides: [],
  utilisation: 0.3,
  levels: { warn: 0.8 },
  secureWindMps: 30,
  ...changes,
});

/** All is well with both units, but for the changes. */
export const safetyWith = (a = {}, b = {}, more = {}) => ({
  units: { a: guard(a), b: guard(b) },
  loadingCondition: null,
  disagreeing: [],
  ...more,
});

export function scene({ vessel = vesselWith(), values = {}, a, b, peers, ...more } = {}) {
  const heard = { ...noPeers(), safety: safetyWith(a, b), readings: readings(values), ...peers };
  return { vessel, peers: heard, own: {}, disagreeing: [], nowMs: 0, starting: false, blackOut: false, ...more };
}

export const kindOf = (id) => CATALOGUE.find((kind) => kind.id === id);

/** One alarm of a vessel, such as `overload/a`, to be asked about scenes. */
export function alarmOf(id, vessel = vesselWith(), parts = []) {
  const [kindId, ...rest] = id.split("/");
  const kind = kindOf(kindId);
  const subject = kind.subjects(vessel, parts).find((each) => each.id === rest.join("/"));
  if (!subject) throw new Error(`The vessel has no alarm ${id}`);
  const ask = (question) => (given) => kind[question](scene({ vessel, ...given }), subject, vessel);
  return { subject, when: ask("when"), text: ask("text"), level: ask("level") };
}
