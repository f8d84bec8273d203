import type { OpenDevice } from "../../drivers/link.js";
import type { Ship } from "../../simulators/ship.js";
import { alarmFacts, createMonitor, type Monitor, stepMonitor } from "../alarms/monitor.js";
import { type Control, createControl, stepControl } from "../control/system.js";
import { controlState } from "../messages/control-state.js";
import type { CoreEvent } from "../messages/payloads.js";
import { type Answer, type Command, COMMAND_OWNERS, type Request } from "../messages/requests.js";
import { safetyState } from "../messages/safety-state.js";
import { type Devices, openDevices } from "../roles/devices.js";
import { SLOW_TICK_MS } from "../roles/pace.js";
import { createSafety, latchesOf, restartLatches, type Safety, stepSafety } from "../safety/system.js";
import { noPeers, type Peers } from "../signals/peers.js";
import { gaugesOf } from "../structure/assess.js";
import type { Gauge } from "../structure/component.js";
import { createStructure, fatigueCounts, stepStructure, type Structure } from "../structure/live.js";
import type { Owner, Vessel } from "../vessel/schema.js";

const NO_REQUESTS: readonly Request[] = [];
const STATE_EVERY_MS = 1000;
const STATE_STALE_MS = 5000;

export type LoopEvent = CoreEvent & { role: Owner; timeS: number };

export interface LoopOptions {
  /** Stands between the plant and the roles, as when a log supplies some signals. */
  open?: OpenDevice;
  startWallMs?: number;
  /** False leaves out the structure's gauges, on which no safety action depends. */
  structure?: boolean;
  onEvent?(event: LoopEvent): void;
}

/** The three cores against the plant, in simulated time. It stands in for the processes and the broker, nothing else. */
export class ClosedLoop {
  nowMs = 0;
  /** The wall time at which `nowMs` was 0. */
  startWallMs: number;
  safety: Safety;
  control: Control;
  monitor: Monitor;
  structure: Structure;
  readonly gauges: Gauge[];
  /** Roles that do not tick, as if their process were frozen. A frozen hub carries nothing between the others. */
  readonly frozen = { safety: false, control: false, monitor: false, hub: false };
  readonly answers: Answer[] = [];
  private readonly devices: Record<Owner, Devices>;
  private readonly waiting: Record<Owner, Request[]> = { safety: [], control: [], monitor: [] };
  /** What the roles have heard of each other. */
  readonly peers: Peers = noPeers();
  private boards: object[] = [];
  private slowTickMs = 0;
  private sharedMs = -Infinity;
  private safetyChanged = true;

  constructor(
    readonly vessel: Vessel,
    readonly ship: Ship,
    private readonly options: LoopOptions = {},
  ) {
    this.startWallMs = options.startWallMs ?? 0;
    const open = (owner: Owner): Devices => openDevices(vessel, owner, options.open ?? ship.open, () => this.nowMs);
    this.devices = { safety: open("safety"), control: open("control"), monitor: open("monitor") };
    this.safety = createSafety(vessel, {});
    this.control = createControl(vessel, true);
    this.gauges = options.structure === false ? [] : gaugesOf(vessel);
    this.monitor = createMonitor(vessel, {}, this.gauges);
    this.structure = createStructure(this.gauges, {}, this.monitor.board.readings);
  }

  /** Queues an order for its role's next tick. The answer appears in `answers`. */
  order(command: Command, user = "crew"): void {
    this.waiting[COMMAND_OWNERS[command.command]].push({ ...command, id: this.nowMs, user });
  }

  /** As after a crash: the role keeps only what it had stored. */
  restart(role: Owner): void {
    const { vessel } = this;
    const unitIds = vessel.units.map(({ id }) => id);
    if (role === "safety")
      this.safety = createSafety(
        vessel,
        restartLatches(latchesOf(this.safety), unitIds, this.wallMs),
        this.safety.loading.id,
      );
    if (role === "control") this.control = createControl(vessel, false);
    if (role === "monitor") {
      this.monitor = createMonitor(vessel, alarmFacts(this.monitor), this.gauges);
      this.structure = createStructure(
        this.gauges,
        fatigueCounts(this.structure, this.gauges),
        this.monitor.board.readings,
      );
    }
    this.frozen[role] = false;
    this.sharedMs = -Infinity;
  }

  tick(): void {
    const { tickMs } = this.vessel.settings;
    this.nowMs += tickMs;
    this.ship.advance(tickMs);
    if (!this.frozen.safety) this.tickSafety();
    if (this.nowMs < this.slowTickMs) return;
    this.slowTickMs += SLOW_TICK_MS;
    this.share();
    const { nowMs, peers, devices } = this;
    if (!this.frozen.control) {
      stepControl(
        this.control,
        { frame: devices.control.frame, requests: this.take(this.waiting.control), peers },
        nowMs,
      );
      devices.control.write(this.control.outputs);
      this.finish("control", this.control.events, this.control.answers);
    }
    if (!this.frozen.monitor) {
      const inputs = {
        frame: devices.monitor.frame,
        requests: this.take(this.waiting.monitor),
        peers,
        wallMs: this.wallMs,
      };
      stepStructure(this.structure, this.gauges, this.monitor.board.readings, peers.readings, nowMs);
      stepMonitor(this.monitor, inputs, nowMs);
      devices.monitor.write(this.monitor.outputs);
      if (!this.frozen.hub) this.waiting.safety.push(...this.monitor.forSafety);
      this.finish("monitor", this.monitor.events, this.monitor.answers);
    }
  }

  get wallMs(): number {
    return this.startWallMs + this.nowMs;
  }

  private tickSafety(): void {
    const { frame } = this.devices.safety;
    const controlHeardMs = this.peers.heardMs.control;
    stepSafety(
      this.safety,
      { frame, requests: this.take(this.waiting.safety), controlHeardMs, wallMs: this.wallMs },
      this.nowMs,
    );
    this.safetyChanged ||= this.safety.causesChanged || this.safety.events.length > 0;
    this.devices.safety.write(this.safety.outputs);
    this.finish("safety", this.safety.events, this.safety.answers);
  }

  private take(waiting: Request[]): readonly Request[] {
    return waiting.length === 0 || this.frozen.hub ? NO_REQUESTS : waiting.splice(0);
  }

  private finish(role: Owner, events: CoreEvent[], answers: Answer[]): void {
    for (const event of events) this.options.onEvent?.({ ...event, role, timeS: this.nowMs / 1000 });
    for (const answer of answers) if (this.answers.push(answer) > 100) this.answers.shift();
  }

  /** Passes on what the broker would carry. Readings go by reference, since they are updated in place. */
  private share(): void {
    const { nowMs, peers, frozen } = this;
    const hears = (role: Owner): boolean => !frozen.hub && !frozen[role];
    if (!frozen.hub) peers.heardMs.hub = peers.heardMs.logger = peers.heardMs.flows = nowMs;
    if (hears("safety")) peers.heardMs.safety = nowMs;
    if (hears("control")) peers.heardMs.control = nowMs;
    const due = nowMs - this.sharedMs >= STATE_EVERY_MS;
    if (hears("safety") && (due || this.safetyChanged)) {
      peers.safety = safetyState(this.safety, "");
      this.safetyChanged = false;
    }
    if (!due) return;
    this.sharedMs = nowMs;
    if (hears("control")) peers.control = controlState(this.control, peers.safety, "");
    if (nowMs - peers.heardMs.safety > STATE_STALE_MS) peers.safety = null;
    if (nowMs - peers.heardMs.control > STATE_STALE_MS) peers.control = null;
    const heard = (["safety", "control", "monitor"] as const).filter(hears);
    peers.links = Object.assign({}, ...heard.map((role) => this.devices[role].health()));
    const boards = heard.map((role) => this[role].board.readings);
    if (boards.length === this.boards.length && boards.every((board, at) => board === this.boards[at])) return;
    this.boards = boards;
    peers.readings = Object.assign({}, ...boards);
  }
}
