import type { Control } from "../control/system.js";
import { type Answer, type Command, COMMAND_OWNERS } from "../messages/requests.js";
import { createSafety, type DatedLatch, type GuardedUnit, latchesOf, type Safety } from "../safety/system.js";
import type { Owner, Unit, Vessel } from "../vessel/schema.js";
import type { RecordedTick } from "./recorded-types.js";
import type { Rerun } from "./rerun.js";

const AT_REST_PERCENT = 3;

/** A unit of the rerun, and the recorded one whose state and orders it takes. */
interface Pair {
  unit: Unit;
  at: number;
  original: Unit;
  originalAt: number;
  /** The plant has not yet been put in the recorded position. */
  unplaced: boolean;
}

/** A unit follows the recorded one of its id, or else the one in its place; those beyond the last follow the last. */
function pairUp(vessel: Vessel, { units }: Vessel): Pair[] {
  return vessel.units.flatMap((unit, at) => {
    const named = units.findIndex(({ id }) => id === unit.id);
    const originalAt = named >= 0 ? named : Math.min(at, units.length - 1);
    const original = units[originalAt];
    return original ? [{ unit, at, original, originalAt, unplaced: true }] : [];
  });
}

const hasChecked = ({ units }: Safety): boolean => units.every(({ machine }) => machine.state !== "starting");

/** Starts a rerun from what the crew had made of the ship, and gives it their orders. */
export class RecordedCrew {
  readonly orders = { played: 0, leftOut: 0 };
  private readonly pairs: Pair[];
  private readonly awaited = { safety: true, control: true, monitor: true };
  private checkedOnBoard = false;

  constructor(
    private readonly rerun: Rerun,
    original: Vessel,
  ) {
    this.pairs = pairUp(rerun.vessel, original);
  }

  /** Takes up the recorded state again at each role's next tick. */
  startAfresh(): void {
    Object.assign(this.awaited, { safety: true, control: true, monitor: true });
  }

  take(tick: RecordedTick): void {
    const { loop } = this.rerun;
    if (tick.role === "safety") {
      if (this.awaited.safety) this.adoptSafety(tick.safety);
      this.checkedOnBoard = hasChecked(tick.safety);
      for (const pair of this.pairs) if (pair.unplaced) this.place(pair, tick.safety);
    } else if (tick.role === "monitor" && this.awaited.monitor) {
      // A restart keeps just what a monitor stores: the alarms that stand, and whether they were acknowledged.
      loop.monitor = tick.monitor;
      loop.restart("monitor");
      this.awaited.monitor = false;
    } else if (tick.role === "control" && this.awaited.control && !this.awaited.safety) {
      // Any order to deploy would be cancelled while `safety` checks itself.
      if (this.checkedOnBoard && hasChecked(loop.safety)) this.adoptControl(tick.control);
    }
    for (const answer of tick.answers) this.play(answer, tick.role);
  }

  private adoptSafety(recorded: Safety): void {
    const { loop, ship, keptStowed } = this.rerun;
    const kept = latchesOf(recorded);
    const latches: Record<string, DatedLatch> = {};
    for (const { unit, original } of this.pairs) {
      const latch = kept[original.id];
      if (latch) latches[unit.id] = { ...latch, action: unit.automaticRelease ? latch.action : "secure" };
    }
    loop.restart("safety");
    loop.safety = createSafety(loop.vessel, latches, recorded.loading.id);
    this.rerun.tally.takeUp(loop.safety);
    for (const pair of this.pairs) {
      const { machine, told } = loop.safety.units[pair.at] as GuardedUnit;
      machine.overrides = structuredClone(recorded.units[pair.originalAt]?.machine.overrides ?? []);
      // A latch that was set before the start is no action of the rerun.
      told.action = machine.latch?.action ?? "none";
      if (machine.latch?.first.cause === "stop-order") keptStowed.add(pair.unit.id);
      for (const name of ["rpm", "setPercent", "tetherM"]) ship.plant.wiring.at(`${pair.unit.id}.${name}`).value = 0;
      pair.unplaced = true;
      Object.assign(loop.control.units[pair.at] ?? {}, { deployed: false, deployWhenArmed: false });
    }
    ship.plant.step(0);
    this.awaited.safety = false;
  }

  /** A rig of the same type stands as the recorded one stood. Another is at work or put away, as that one was. */
  private place(pair: Pair, recorded: Safety): void {
    const { unit, at, original, originalAt } = pair;
    const { signals, inputs, machine } = recorded.units[originalAt] as GuardedUnit;
    if (!inputs.positionKnown) return;
    pair.unplaced = false;
    const { plant } = this.rerun.ship;
    const { settingPercent, angleDeg, tiltDeg, tetherM } = signals.position;
    const working = settingPercent > AT_REST_PERCENT && !machine.latch;
    const controlled = this.rerun.loop.control.units[at];
    if (controlled && this.awaited.control) controlled.deployWhenArmed = working && machine.state === "armed";
    if (unit.rig !== original.rig) return working ? plant.units[at]?.setRunning() : undefined;
    const turning = Math.sign(signals.sensors.setting.value);
    const position =
      unit.rig === "rotor-sail"
        ? { rpm: (turning * settingPercent * unit.rotor.maxRpm) / 100, tiltDeg }
        : { setPercent: settingPercent, angleDeg, tiltDeg, tetherM };
    for (const [name, value] of Object.entries(position)) {
      if (!Number.isNaN(value))
        plant.wiring.at(`${unit.id}.${name}`).value =
          name.endsWith("Deg") || name === "rpm" ? value : Math.max(0, value);
    }
  }

  private adoptControl(recorded: Control): void {
    const { loop, keptStowed } = this.rerun;
    const { selectedMode, mode, station, operation, sharing } = recorded;
    Object.assign(loop.control, { selectedMode, mode, station, operation, sharing });
    loop.control.situation.mode = mode;
    for (const { unit, at, original, originalAt } of this.pairs) {
      const [own, theirs] = [loop.control.units[at], recorded.units[originalAt]];
      if (!own || !theirs) continue;
      own.deployed = theirs.deployed;
      own.deployWhenArmed = theirs.deployWhenArmed;
      if (unit.rig === original.rig) own.order = { ...theirs.order };
      const latched = loop.safety.units[at]?.machine.latch;
      if (theirs.deployed || theirs.deployWhenArmed) keptStowed.delete(unit.id);
      else if (!latched) keptStowed.add(unit.id);
    }
    this.awaited.control = false;
  }

  /** An order that was refused on board is given too: it says what the crew wanted, and the rerun judges it afresh. */
  private play({ request }: Answer, role: Owner): void {
    if (COMMAND_OWNERS[request.command] !== role) return;
    const commands = this.commandsFor(request);
    this.orders[commands.length > 0 ? "played" : "leftOut"]++;
    for (const command of commands) this.rerun.loop.order(command, request.user);
  }

  private commandsFor(command: Command): Command[] {
    const { loop, keptStowed } = this.rerun;
    if (command.command === "acknowledge") {
      return loop.monitor.alarms.some(({ id }) => id === command.alarm) ? [{ ...command, occurrence: undefined }] : [];
    }
    if (!("unit" in command)) return [command];
    const pairs = this.pairs.filter(({ original }) => command.unit === "all" || command.unit === original.id);
    for (const { unit } of pairs) {
      if (command.command === "stow" || command.command === "stop") keptStowed.add(unit.id);
      if (command.command === "deploy") keptStowed.delete(unit.id);
    }
    const alike = pairs.every(({ unit, original }) => unit.rig === original.rig);
    const given = command.command === "set" && !alike ? { ...command, angleDeg: undefined } : command;
    return command.unit === "all" ? [given] : pairs.map(({ unit }) => ({ ...given, unit: unit.id }));
  }
}
