import { toRecordedResolution } from "../recording/ticks-changes.js";
import type { Decisions } from "../recording/ticks-decisions.js";
import type { TickRecord } from "../recording/ticks-record.js";
import type { Owner } from "../vessel/schema.js";
import type { Comparison } from "./recorded-types.js";

const MAX_NAMED = 20;
const LISTS = ["events", "answers", "forSafety"] as const;

const isBranch = (value: unknown): value is Record<string, unknown> => typeof value === "object" && value !== null;

/** Holds what the cores decide in a replay against what they decided on board. */
export class Comparer {
  readonly result: Comparison = { decisionsCompared: 0, differences: 0, ticksNotCompared: 0, first: [] };

  compare(role: Owner, tick: TickRecord, outputNames: readonly string[], replayed: Decisions): void {
    const { result } = this;
    const differ = (field: string, was: unknown, is: unknown): void => this.differ(role, tick.wallMs, field, was, is);
    function walk(field: string, was: unknown, is: unknown): void {
      if (isBranch(was) && isBranch(is)) {
        for (const key of new Set([...Object.keys(was), ...Object.keys(is)]))
          walk(`${field}.${key}`, was[key], is[key]);
      } else if (was !== is) differ(field, was, is);
    }

    for (let at = 0; at < tick.outputs.length; at++) {
      const output = toRecordedResolution(replayed.outputs[at] ?? NaN);
      if (!Object.is(output, tick.outputs[at])) differ(`outputs.${outputNames[at]}`, tick.outputs[at], output);
      result.decisionsCompared++;
    }
    for (const name in tick.states) {
      if (tick.states[name] !== replayed.states[name])
        differ(`states.${name}`, tick.states[name], replayed.states[name]);
      result.decisionsCompared++;
    }
    for (const list of LISTS) {
      const count = Math.max(tick.happenings[list]?.length ?? 0, replayed[list]?.length ?? 0);
      if (count === 0) continue;
      walk(list, tick.happenings[list] ?? [], JSON.parse(JSON.stringify(replayed[list] ?? [])));
      result.decisionsCompared += count;
    }
  }

  /** A field is named once, however long it goes on differing. */
  differ(role: Owner, wallMs: number, field: string, recorded: unknown, replayed: unknown): void {
    const { first } = this.result;
    this.result.differences++;
    if (first.length === MAX_NAMED || first.some((named) => named.role === role && named.field === field)) return;
    const time = new Date(wallMs).toISOString();
    first.push({ time, role, field, recorded: recorded ?? null, replayed: replayed ?? null });
  }
}
