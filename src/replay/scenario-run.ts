import type { KnownNames, Scenario, ScenarioStep } from "../../simulators/scenario-schema.js";
import { createShip } from "../../simulators/ship.js";
import type { PlantUnit } from "../../simulators/unit.js";
import { raisedAlarms } from "../alarms/monitor.js";
import { CAUSE_NAMES } from "../safety/wording.js";
import type { Vessel } from "../vessel/schema.js";
import { ClosedLoop, type LoopEvent } from "./closed-loop.js";
import { type Finding, Judge } from "./scenario-expectations.js";
import { UnitInvariants } from "./scenario-invariants.js";

const MAX_TIMELINE = 5000;
/** The crew deploys this long after a reset, when the permit shows. */
const DEPLOY_AFTER_MS = 2000;

export interface TimelineEntry {
  timeS: number;
  source: string;
  text: string;
}

export interface UnitRecord {
  id: string;
  /** Time spent making thrust. */
  sailingS: number;
  trips: number;
  peakUtilisation: number;
}

export interface ScenarioResult {
  vessel: string;
  seed: number;
  durationS: number;
  passed: boolean;
  timeline: TimelineEntry[];
  /** Entries past the timeline's bound. */
  timelineDropped: number;
  units: UnitRecord[];
  expectations: Finding[];
}

export interface RunOptions {
  seed?: number;
  /** False leaves out the structure's gauges and their alarms. */
  structure?: boolean;
  /** Called before each tick, so that a test can weaken the controller. */
  tamper?(loop: ClosedLoop): void;
}

export function knownNames(vessel: Vessel): KnownNames {
  const ship = createShip(vessel, { scenario: "steady" });
  const alarms = new ClosedLoop(vessel, ship).monitor.alarms.flatMap(({ id }) => [id.split("/")[0] ?? id, id]);
  const units = vessel.units.map(({ id }) => id);
  return { faults: ship.faultNames(), units, alarms: [...new Set(alarms)], causes: Object.keys(CAUSE_NAMES) };
}

function stepTexts({ set, overS, faults = {}, gust, order, freeze, thaw, restart }: ScenarioStep): string[] {
  const pairs = (values: object): string =>
    Object.entries(values)
      .flatMap((pair) => pair.join(" "))
      .join(", ");
  return [
    set && `${pairs(set)}${overS ? `, over ${overS} s` : ""}`,
    ...Object.entries(faults).map(([name, active]) => `fault ${name} ${active ? "begins" : "ends"}`),
    gust && `extreme operating gust, intensity ${gust.intensity}`,
    order && pairs(order),
    freeze && `${freeze} freezes`,
    thaw && `${thaw} thaws`,
    restart && `${restart} restarts`,
  ].filter((text) => text !== undefined);
}

function eventText({ type, unit, action, state, step, id, text }: LoopEvent): string | null {
  if (type === "action") return action === "none" ? `${unit}: action ends` : `${unit}: ${action}. ${text}`;
  if (type === "step") return `${unit}: step ${step}`;
  if (type === "state") return `${unit}: ${state}`;
  if (type !== "alarm" || state === "acknowledged") return null;
  return state === "unacknowledged" ? `alarm ${id}. ${text}` : `alarm ${id}: ${state}`;
}

function act(loop: ClosedLoop, { order, freeze, thaw, restart }: ScenarioStep): void {
  if (order) loop.order(order);
  if (freeze) loop.frozen[freeze] = true;
  if (thaw) loop.frozen[thaw] = false;
  if (restart) loop.restart(restart);
}

/** An eager crew: it acknowledges all, and resets whatever has stopped moving, without asking why it tripped. */
function makeRound(loop: ClosedLoop, deploying: boolean): void {
  if (Object.values(loop.frozen).includes(true)) return;
  for (const [at, { id, machine }] of loop.safety.units.entries()) {
    const stowed = machine.state === "armed" && !loop.control.units[at]?.deployed;
    if (deploying && stowed) loop.order({ command: "deploy", unit: id }, "round");
    if (!deploying && machine.latch && machine.state !== "securing")
      loop.order({ command: "reset", unit: id }, "round");
  }
  if (deploying) return;
  for (const { id, life } of raisedAlarms(loop.monitor)) {
    if (!life.acknowledged) loop.order({ command: "acknowledge", alarm: id, occurrence: life.occurrence }, "round");
  }
}

class Run {
  readonly loop: ClosedLoop;
  readonly timeline: TimelineEntry[] = [];
  readonly units: UnitRecord[];
  readonly judges: Judge[];
  dropped = 0;
  private readonly watches: UnitInvariants[];
  private nextStep = 0;
  private roundMs: number;
  private deployMs = Infinity;

  constructor(
    vessel: Vessel,
    private readonly scenario: Scenario,
    { seed, structure }: RunOptions,
  ) {
    const onEvent = (event: LoopEvent): void => {
      const text = eventText(event);
      if (text) this.note(event.role, text);
    };
    this.loop = new ClosedLoop(vessel, createShip(vessel, { scenario, seed }), { structure, onEvent });
    this.units = vessel.units.map(({ id }) => ({ id, sailingS: 0, trips: 0, peakUtilisation: 0 }));
    this.watches = vessel.units.map(({ id }, at) => new UnitInvariants(this.loop, at, id));
    this.judges = scenario.expect.map((expectation) => new Judge(this.loop, expectation, this.watches));
    this.roundMs = 1000 * (scenario.crew?.everyS ?? Infinity);
  }

  tick(): void {
    const { loop, units, judges } = this;
    this.follow();
    loop.tick();
    for (let at = 0; at < units.length; at++) {
      const record = units[at] as UnitRecord;
      const watch = this.watches[at] as UnitInvariants;
      const { utilisation, circuit, rig } = loop.ship.plant.units[at] as PlantUnit;
      if (utilisation > record.peakUtilisation) record.peakUtilisation = utilisation;
      if (circuit.enabled && !circuit.release && rig.working()) record.sailingS += loop.vessel.settings.tickMs / 1000;
      watch.look(loop.answers.length > 0 && this.resetAnswered(record.id));
      record.trips = watch.trips;
    }
    for (let at = 0; at < judges.length; at++) (judges[at] as Judge).look();
    if (loop.answers.length > 0) this.noteAnswers();
  }

  private resetAnswered(id: string): boolean {
    return this.loop.answers.some(({ request }) => request.command === "reset" && ["all", id].includes(request.unit));
  }

  private noteAnswers(): void {
    for (const { request, refusal } of this.loop.answers.splice(0)) {
      if (request.user === "round" && (refusal || request.command === "acknowledge")) continue;
      const unit = "unit" in request ? ` ${request.unit}` : "";
      this.note("crew", `${request.command}${unit}: ${refusal ? `refused. ${refusal}` : "done"}`);
    }
  }

  private follow(): void {
    const { loop, scenario } = this;
    while (1000 * (scenario.steps[this.nextStep]?.atS ?? Infinity) <= loop.nowMs) {
      const step = scenario.steps[this.nextStep++] as ScenarioStep;
      for (const text of stepTexts(step)) this.note("scenario", text);
      act(loop, step);
    }
    if (loop.nowMs >= this.roundMs) {
      this.roundMs += 1000 * (scenario.crew?.everyS ?? Infinity);
      this.deployMs = loop.nowMs + DEPLOY_AFTER_MS;
      makeRound(loop, false);
    } else if (loop.nowMs >= this.deployMs) {
      this.deployMs = Infinity;
      makeRound(loop, true);
    }
  }

  private note(source: string, text: string): void {
    if (this.timeline.length < MAX_TIMELINE) this.timeline.push({ timeS: this.loop.nowMs / 1000, source, text });
    else this.dropped++;
  }
}

/** Runs a scenario against the real cores in simulated time. The units start stowed and deploy, as in the demo. */
export function runScenario(vessel: Vessel, scenario: Scenario, options: RunOptions = {}): ScenarioResult {
  const run = new Run(vessel, scenario, options);
  while (run.loop.nowMs < 1000 * scenario.durationS) {
    options.tamper?.(run.loop);
    run.tick();
  }
  const expectations = run.judges.map(({ finding }) => finding);
  return {
    vessel: vessel.id,
    seed: options.seed ?? scenario.seed ?? 1,
    durationS: scenario.durationS,
    passed: expectations.every(({ met }) => met),
    timeline: run.timeline,
    timelineDropped: run.dropped,
    units: run.units.map((unit) => ({ ...unit, sailingS: Math.round(unit.sailingS) })),
    expectations,
  };
}
