import { loadLevels, partLimit } from "../vessel/limits.js";
import type { Unit, Vessel } from "../vessel/schema.js";
import { nameOf, sensorsOf } from "../vessel/wiring.js";
import { atRest, force, type Line, setting, type Stimulus, untimed, within } from "./line.js";
import { alarm, figure, guard, past, reads, type Sign, tripped, truly } from "./signs.js";

const DEVICE = { group: "Safety devices", clause: "Sec 9 [2.1.2]" } as const;

export const stop = ({ id }: Unit): Stimulus => ({ order: { command: "stop", unit: id } });

const guardedChannels = (vessel: Vessel): string[] => sensorsOf(vessel, "safety").map(({ channel }) => channel);

/** Each load that `safety` measures, with what it reads at a utilisation. */
function loadCells(vessel: Vessel, unit: Unit): { id: string; channel: string; at(level: number): number }[] {
  return unit.parts
    .map((part) => partLimit(unit, part))
    .filter(({ channel }) => guardedChannels(vessel).includes(channel))
    .map(({ id, channel, permissible }) => ({ id: `${unit.id}.${id}`, channel, at: (level) => level * permissible }));
}

/** The permit goes, as far as the relay's contact and the plant show it. */
export function permitDrops(vessel: Vessel, { id }: Unit): Sign[] {
  const contact = `${id}.permitContact`;
  const wired = guardedChannels(vessel).includes(contact);
  return [
    wired ? reads(contact, 0) : guard(id, "permit", false, "permit off"),
    truly(id, "permit", false, "relay open"),
  ];
}

export function relayLines(vessel: Vessel): Line[] {
  return vessel.units.map((unit, at) => {
    const contact = `${unit.id}.permitContact`;
    return {
      ...DEVICE,
      id: `relay/${unit.id}`,
      action: `Order a stop of ${nameOf(unit)} alone, from the bridge.`,
      needs: atRest(unit),
      signal: tripped(unit.id, "stop-order"),
      responses: within(0, ...permitDrops(vessel, unit), ...(at === 0 ? [alarm("stop-order")] : [])),
      ...(!guardedChannels(vessel).includes(contact) && { witness: "the permit relay opens" }),
      simulate: [stop(unit)],
      channels: [contact],
    };
  });
}

/** Each load cell is taken past the secure level. */
export function loadLines(vessel: Vessel): Line[] {
  return vessel.units.flatMap((unit) => {
    const { secure, release } = loadLevels(unit, vessel);
    return loadCells(vessel, unit).map(({ id, channel, at }) => ({
      ...DEVICE,
      id: `load/${id}`,
      action: `At the load cell, step ${channel} to ${figure(at((secure + release) / 2))}.`,
      needs: atRest(unit),
      signal: past(channel, "above", at(secure)),
      responses: within(
        vessel.settings.overloadConfirmMs / 1000,
        tripped(unit.id, "overload"),
        ...permitDrops(vessel, unit),
        alarm(`overload/${unit.id}`),
      ),
      simulate: [force(channel, at((secure + release) / 2))],
      channels: [channel],
    }));
  });
}

/** The levels below and above securing, and a drive that does not answer, on each unit's first load cell. */
function levelLines(vessel: Vessel, unit: Unit, first: boolean): Line[] {
  const [cell] = loadCells(vessel, unit);
  if (!cell) return [];
  const { channel, at } = cell;
  const { reduce, secure, release } = loadLevels(unit, vessel);
  const confirmS = vessel.settings.overloadConfirmMs / 1000;
  const high = at((reduce + secure) / 2);
  const [feedback, full] = setting(unit, 100);
  const common = { ...DEVICE, needs: atRest(unit), channels: [channel] };
  const reducing: Line = {
    ...common,
    id: `reduce/${unit.id}`,
    action: `At the load cell, step ${channel} to ${figure(high)}.`,
    signal: past(channel, "above", at(reduce)),
    responses: [
      ...within(confirmS, guard(unit.id, "action", "reduce", "reducing"), truly(unit.id, "noReduce", false, "reduced")),
      ...within(confirmS + 1, alarm(`high-load/${unit.id}`), ...(first ? [alarm("reduced")] : [])),
    ],
    witness: "the drive takes the order to reduce",
    simulate: [force(channel, high)],
  };
  if (!unit.automaticRelease) return [reducing];
  const released = [guard(unit.id, "action", "release", "released"), truly(unit.id, "noRelease", false, "let go")];
  const releasing: Line = {
    ...common,
    id: `release/${unit.id}`,
    action: `Clear the deck and stop ${nameOf(unit)}. Then step ${channel} to ${figure(at((release + 1) / 2))}.`,
    signal: past(channel, "above", at(release)),
    responses: within(confirmS, ...released, alarm(`released/${unit.id}`)),
    witness: "the release system lets go",
    simulate: [stop(unit), force(channel, at((release + 1) / 2))],
  };
  const stuck: Line = {
    ...common,
    id: `stuck/${unit.id}`,
    action: `Clear the deck. Hold ${feedback} at ${full}, as if the drive were stuck, and step ${channel} to ${figure(high)}.`,
    signal: past(channel, "above", at(reduce)),
    responses: within(confirmS + 2, ...released, alarm(`no-response/${unit.id}`)),
    simulate: [force(feedback, full), force(channel, high)],
    channels: [channel, feedback],
  };
  return [reducing, releasing, stuck];
}

function supervisionLines(vessel: Vessel, unit: Unit): Line[] {
  const { id } = unit;
  const [feedback] = setting(unit, 0);
  const wild = unit.rig === "rotor-sail" ? 1500 : 150;
  const contact = `${id}.permitContact`;
  const common = { ...DEVICE, needs: atRest(unit) };
  const lost: Line = {
    ...common,
    id: `feedback/${id}`,
    action: `Break the signal of ${feedback}, or drive it out of range.`,
    signal: { words: `${feedback} is bad`, at: ["values", feedback, "quality"], is: ["out-of-range", "invalid"] },
    responses: within(3, tripped(id, "position-lost"), alarm(`position-lost/${id}`)),
    simulate: [force(feedback, wild)],
    channels: [feedback],
  };
  const readBack: Line = {
    ...common,
    id: `read-back/${id}`,
    action: `Lift the wire of the permit relay's auxiliary contact of ${nameOf(unit)}.`,
    signal: reads(contact, 0),
    responses: within(1, tripped(id, "output-fault"), alarm(`output-fault/${id}`)),
    simulate: [force(contact, 0)],
    channels: [contact],
  };
  const override = { command: "override", unit: id, cause: "heel-lost", reason: "trial", durationS: 3 } as const;
  const overridden: Line = {
    ...common,
    id: `override/${id}`,
    action: `As an engineer, override one cause on ${nameOf(unit)}. End the override afterwards.`,
    signal: { words: `${id} shows an override`, at: ["safety", "units", id, "overrides", "length"], above: 0 },
    responses: within(0, alarm(`override/${id}`)),
    simulate: [{ order: override }],
  };
  const held: Line = {
    ...common,
    id: `tilt-interlock/${id}`,
    action: `Open the deck-clear contact of ${nameOf(unit)}, then order it to stop.`,
    signal: reads(`${id}.deckClear`, 0),
    responses: [...within(0, guard(id, "interlock", "deck", "held by its deck")), ...untimed(alarm(`tilt-held/${id}`))],
    simulate: [{ fault: `deck-blocked:${id}` }, stop(unit)],
    channels: [`${id}.deckClear`],
  };
  const tilts = "tilt" in unit && unit.tilt;
  return [lost, ...(guardedChannels(vessel).includes(contact) ? [readBack] : []), overridden, ...(tilts ? [held] : [])];
}

/** Lines of one kind on different units make a batch. */
function byKind(lines: Line[]): Line[] {
  const batched = lines.map((line) => ({ ...line, batch: line.id.slice(0, line.id.indexOf("/")) }));
  const kinds = [...new Set(batched.map(({ batch }) => batch))];
  return kinds.flatMap((kind) => batched.filter(({ batch }) => batch === kind));
}

export function unitLines(vessel: Vessel): Line[] {
  return byKind(
    vessel.units.flatMap((unit, at) => [...levelLines(vessel, unit, at === 0), ...supervisionLines(vessel, unit)]),
  );
}

/** A load cell on a 4 to 20 mA loop secures its unit when the wire breaks. */
export function loadWireLines(vessel: Vessel, loops: readonly string[]): Line[] {
  const sensors = guardedChannels(vessel);
  return vessel.units.flatMap((unit) =>
    loadCells(vessel, unit)
      .filter(({ channel }) => loops.includes(channel))
      .map(({ id, channel }): Line => ({
        ...DEVICE,
        id: `load-wire/${id}`,
        action: `Lift ${sensors.filter((each) => each === channel).length > 1 ? "every" : "the"} wire of ${channel}.`,
        needs: atRest(unit),
        signal: { words: `${channel} is bad`, at: ["values", channel, "quality"], is: ["out-of-range", "invalid"] },
        responses: within(0.6, tripped(unit.id, "load-lost"), alarm(`load-lost/${unit.id}`)),
        simulate: [{ fault: `cut:${channel}` }],
        channels: [channel],
      })),
  );
}
