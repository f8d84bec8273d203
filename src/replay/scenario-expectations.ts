import type { Expectation } from "../../simulators/scenario-schema.js";
import type { PlantUnit } from "../../simulators/unit.js";
import type { GuardedUnit } from "../safety/system.js";
import type { ClosedLoop } from "./closed-loop.js";
import type { UnitInvariants } from "./scenario-invariants.js";

export interface Finding {
  expectation: Expectation;
  text: string;
  met: boolean;
  /** When it came true or was broken; null for one that held throughout, or never came true. */
  timeS: number | null;
  /** What was so in its place; null when it is met. */
  found: string | null;
}

/** Gives null while the expectation is true, and otherwise what is so. */
type Probe = () => string | null;

const INVARIANT_TEXTS = {
  "actions-alarm": "every safety action alarms",
  "no-permit-without-reset": "no permit after a trip without a reset",
};

function subjectText({ state, firstCause, permit, running, maxUtilisation }: Expectation): string {
  if (state) return [state].flat().join(" or ");
  if (firstCause) return `first cause ${firstCause}`;
  if (permit !== undefined) return permit ? "permit" : "no permit";
  if (running !== undefined) return running ? "making thrust" : "making no thrust";
  return `utilisation at most ${maxUtilisation}`;
}

function textOf(wanted: Expectation): string {
  const { invariant, alarm, unit = "all", fromS, byS, untilS } = wanted;
  if (invariant) return INVARIANT_TEXTS[invariant];
  const subject = alarm ? `alarm ${alarm}` : `${unit === "all" ? "every unit" : unit}: ${subjectText(wanted)}`;
  const times = Object.entries({ from: fromS, by: byS, until: untilS }).filter(([, timeS]) => timeS !== undefined);
  return [subject, ...times.map(([word, timeS]) => `${word} ${timeS} s`)].join(", ");
}

function unitProbe(loop: ClosedLoop, wanted: Expectation, watch: UnitInvariants, at: number): Probe {
  const { state, firstCause, permit, running, maxUtilisation, invariant } = wanted;
  const { id } = watch;
  const truth = loop.ship.plant.units[at] as PlantUnit;
  const machine = (): GuardedUnit["machine"] => (loop.safety.units[at] as GuardedUnit).machine;
  if (invariant) return invariant === "actions-alarm" ? () => watch.unalarmed : () => watch.restarted;
  if (maxUtilisation !== undefined) {
    return () => (truth.utilisation <= maxUtilisation ? null : `${id} is at ${truth.utilisation.toFixed(4)}`);
  }
  if (state) {
    const states: string[] = [state].flat();
    return () => (states.includes(machine().state) ? null : `${id} is ${machine().state}`);
  }
  if (firstCause) {
    const cause = (): string => machine().latch?.first.cause ?? "no first cause";
    return () => (cause() === firstCause ? null : `${id} has ${cause()}`);
  }
  if (running !== undefined) {
    const runs = (): boolean => truth.circuit.enabled && !truth.circuit.release && truth.rig.working();
    return () => (runs() === running ? null : `${id} makes ${running ? "no " : ""}thrust`);
  }
  const contact = loop.ship.plant.wiring.at(`${id}.permitContact`);
  return () => ((contact.value === 1) === permit ? null : `${id} has ${permit ? "no" : "its"} permit`);
}

function probesOf(loop: ClosedLoop, wanted: Expectation, watches: UnitInvariants[]): Probe[] {
  const { alarm, unit = "all" } = wanted;
  if (alarm) {
    const places = loop.monitor.alarms.flatMap(({ id }, at) => (id === alarm || id.startsWith(`${alarm}/`) ? at : []));
    return [() => (places.some((at) => loop.monitor.alarms[at]?.life.present) ? null : "it is not raised")];
  }
  if (watches.length === 0) return [() => "the vessel has no units"];
  return watches.flatMap((watch, at) =>
    unit === "all" || unit === watch.id ? unitProbe(loop, wanted, watch, at) : [],
  );
}

/** Judges one expectation, tick by tick. */
export class Judge {
  readonly finding: Finding;
  private readonly probes: Probe[];
  private readonly fromMs: number;
  private readonly toMs: number;
  private readonly throughout: boolean;
  private decided = false;

  constructor(
    private readonly loop: ClosedLoop,
    expectation: Expectation,
    watches: UnitInvariants[],
  ) {
    this.probes = probesOf(loop, expectation, watches);
    this.throughout = expectation.byS === undefined;
    this.fromMs = 1000 * (expectation.fromS ?? 0);
    this.toMs = 1000 * (expectation.byS ?? expectation.untilS ?? Infinity);
    this.finding = { expectation, text: textOf(expectation), met: false, timeS: null, found: "it was never judged" };
  }

  look(): void {
    const { finding, probes } = this;
    const { nowMs } = this.loop;
    if (this.decided || nowMs < this.fromMs) return;
    let found: string | null = null;
    for (let at = 0; at < probes.length && found === null; at++) found = (probes[at] as Probe)();
    finding.found = found;
    finding.met = found === null;
    if (finding.met !== this.throughout) finding.timeS = nowMs / 1000;
    this.decided = finding.timeS !== null || nowMs >= this.toMs;
  }
}
