import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";
import { alarmState } from "../../messages/alarm-state.js";
import { controlState } from "../../messages/control-state.js";
import type { LinkHealth, Signals } from "../../messages/payloads.js";
import type { Still } from "../../messages/replay-view.js";
import { safetyState } from "../../messages/safety-state.js";
import { structureState } from "../../messages/structure-state.js";
import { signalValues } from "../../messages/values.js";
import type { Readings } from "../../signals/reading.js";
import type { Owner, Vessel } from "../../vessel/schema.js";
import { devicesOf } from "../../vessel/wiring.js";
import type { Moment, Watcher } from "./moment.js";

const EVERY_MS = 1000;
/** Stills are much alike, so they are compressed together. */
const STILLS_A_CAN = 120;
const QUICKLY = { params: { [constants.BROTLI_PARAM_QUALITY]: 2 } };
const OWNERS = ["safety", "control", "monitor"] as const;

interface Can {
  timesMs: number[];
  packed: Uint8Array | null;
}

/** One role's stills, in order of time. */
class Track {
  bytes = 0;
  lastMs = -Infinity;
  private readonly cans: Can[] = [];
  private filling: string[] = [];
  private opened: { can: Can; lines: string[] } | null = null;

  add(wallMs: number, messages: Still["messages"]): void {
    if (this.filling.length === 0) this.cans.push({ timesMs: [], packed: null });
    const can = this.cans.at(-1) as Can;
    can.timesMs.push((this.lastMs = wallMs));
    if (this.filling.push(JSON.stringify(messages)) < STILLS_A_CAN) return;
    // Copied, since zlib's result can be a slice of a far larger buffer.
    can.packed = new Uint8Array(brotliCompressSync(this.filling.join("\n"), QUICKLY));
    this.bytes += can.packed.length + 8 * STILLS_A_CAN;
    this.filling = [];
  }

  /** The last still at or before a time. */
  at(wallMs: number): Still | null {
    const can = this.cans.findLast(({ timesMs }) => (timesMs[0] as number) <= wallMs);
    if (!can) return null;
    if (can.packed && this.opened?.can !== can)
      this.opened = { can, lines: brotliDecompressSync(can.packed).toString().split("\n") };
    const place = can.timesMs.findLastIndex((timeMs) => timeMs <= wallMs);
    const line = (can.packed ? this.opened?.lines : this.filling)?.[place] as string;
    return { wallMs: can.timesMs[place] as number, messages: JSON.parse(line) as Still["messages"] };
  }

  after(wallMs: number): number {
    const can = this.cans.find(({ timesMs }) => (timesMs.at(-1) as number) > wallMs);
    return can?.timesMs.find((timeMs) => timeMs > wallMs) ?? Infinity;
  }
}

/** What the roles would have published, each second and at each event, so that any moment can be shown at once. */
export class Reel implements Watcher {
  private readonly tracks = { safety: new Track(), control: new Track(), monitor: new Track() };
  /** The monitor alone hears of every link. */
  private links: Record<string, LinkHealth> = {};

  constructor(private readonly vessel: Vessel) {}

  get bytes(): number {
    const { safety, control, monitor } = this.tracks;
    return safety.bytes + control.bytes + monitor.bytes;
  }

  see(moment: Moment): void {
    const track = this.tracks[moment.role];
    const changed = moment.published.length > 0 || (moment.role === "safety" && moment.safety.causesChanged);
    if (changed || moment.wallMs - track.lastMs >= EVERY_MS) track.add(moment.wallMs, this.messagesOf(moment));
  }

  stillsAt(wallMs: number): Still[] {
    return OWNERS.flatMap((role) => this.tracks[role].at(wallMs) ?? []);
  }

  /** The time of the next still; null after the last. */
  after(wallMs: number): number | null {
    const nextMs = Math.min(...OWNERS.map((role) => this.tracks[role].after(wallMs)));
    return Number.isFinite(nextMs) ? nextMs : null;
  }

  private messagesOf(moment: Moment): Still["messages"] {
    const time = new Date(moment.wallMs).toISOString();
    if (moment.role === "safety") {
      const { safety } = moment;
      return { "state/safety": safetyState(safety, time), ...this.signals("safety", safety.board.readings, time) };
    }
    if (moment.role === "control") {
      const { control, peers } = moment;
      const state = controlState(control, peers.safety, time);
      return { "state/control": state, ...this.signals("control", control.board.readings, time) };
    }
    const { monitor, structure, gauges, peers } = moment;
    this.links = structuredClone({ ...peers.links });
    return {
      "state/alarms": alarmState(monitor, time),
      "state/structure": structureState(structure, gauges, time),
      ...this.signals("monitor", monitor.board.readings, time),
    };
  }

  private signals(role: Owner, readings: Readings, time: string): Record<string, Signals> {
    const links: Signals["links"] = {};
    for (const { id } of devicesOf(this.vessel, role)) if (this.links[id]) links[id] = this.links[id];
    return { [`signals/${role}`]: { time, values: signalValues(readings), links } };
  }
}
