import { InputError } from "../input-error.js";
import { isoTime, rounded } from "../messages/values.js";
import { gaugesOf } from "../structure/assess.js";
import type { Owner, Vessel } from "../vessel/schema.js";
import { vesselForLogs } from "./log-feed.js";
import { RecordedFindings } from "./recorded-findings.js";
import { boardOf, type Comparison, type Recorded, type RecordedTick } from "./recorded-types.js";
import { Rerun, type RerunOptions } from "./rerun.js";
import type { ReplayResult } from "./result.js";
import { measuredChannels, Tally } from "./tally.js";
import { RecordedCrew } from "./what-if-crew.js";
import { RecordedWeather } from "./what-if-weather.js";

/** A recorded signal comes at every tick of its role, so this much silence is a gap. */
const STALE_AFTER_MS = 2000;
/** A longer gap in the recording is left out, for nothing says what happened in it. */
const LONGEST_GAP_MS = 10_000;
const MOST_GAPS_NAMED = 10;

export interface WhatIfOptions extends RerunOptions {
  /** In place of the recorded one. */
  vessel?: Vessel;
}

export interface WhatIfResult extends ReplayResult {
  /** The crew's recorded orders. One that names nothing on this vessel is left out. */
  orders: { played: number; leftOut: number };
  /** What happened on board in the same time, measured in the same way. */
  original: ReplayResult & { comparison: Comparison };
}

type SafetyTick = Extract<RecordedTick, { role: "safety" }>;

/** The recording and its rerun, side by side in the time of the recorded `safety`. */
class WhatIf {
  private readonly rerun: Rerun;
  private readonly weather: RecordedWeather;
  private readonly crew: RecordedCrew;
  private readonly tally: Tally;
  private readonly findings = new RecordedFindings();
  private readonly runs: Partial<Record<Owner, string>> = {};
  private readonly warnings: string[] = [];
  private readonly last = { wallMs: NaN, nowMs: NaN };
  private elapsedMs = 0;
  private gaps = 0;
  private maxGustMps = -Infinity;

  constructor(
    private readonly recorded: Recorded,
    options: WhatIfOptions,
  ) {
    const { vessel } = recorded;
    this.rerun = new Rerun(vesselForLogs(options.vessel ?? vessel, STALE_AFTER_MS), options);
    this.rerun.loop.startWallMs = recorded.firstWallMs;
    this.weather = new RecordedWeather(this.rerun, vessel, options.windScale);
    this.crew = new RecordedCrew(this.rerun, vessel);
    this.tally = new Tally(vessel, gaugesOf(vessel));
  }

  async run(): Promise<WhatIfResult> {
    for await (const batch of this.recorded.ticks()) {
      for (const tick of batch) {
        const restarted = tick.run !== (this.runs[tick.role] ?? tick.run);
        if (tick.run !== this.runs[tick.role] && !this.hasSameUnits(tick)) return this.result();
        this.runs[tick.role] = tick.run;
        if (tick.role === "safety") await this.catchUp(tick, restarted);
        else if (restarted && tick.role === "control") this.rerun.loop.restart("control");
        this.take(tick);
      }
    }
    await this.rerun.runUntil(this.elapsedMs - this.rerun.skippedMs + 1);
    return this.result();
  }

  private hasSameUnits({ vessel, wallMs }: RecordedTick): boolean {
    if (JSON.stringify(vessel.units) === JSON.stringify(this.recorded.vessel.units)) return true;
    this.warnings.push(
      `The units in the vessel file changed at ${isoTime(wallMs)}, and the rerun ends there. Use --from for the rest.`,
    );
    return false;
  }

  /** Runs the loop up to this tick. A crash of `safety` happens in the rerun too. */
  private async catchUp({ safety, wallMs, nowMs }: SafetyTick, restarted: boolean): Promise<void> {
    const { rerun, last } = this;
    const first = Number.isNaN(last.wallMs);
    const sinceMs = first ? wallMs - this.recorded.firstWallMs : restarted ? wallMs - last.wallMs : nowMs - last.nowMs;
    const gapMs = Math.max(0, sinceMs);
    // A crash latches every unit, but one that was latched before it keeps its first cause.
    const crashed = restarted && safety.units.every(({ machine }) => machine.latch);
    this.elapsedMs += gapMs;
    if (first || gapMs > LONGEST_GAP_MS || (restarted && !crashed)) {
      if (!first) this.skip(gapMs);
      this.tally.takeUp(safety);
      rerun.skip(gapMs);
    } else {
      rerun.loop.frozen.safety = crashed;
      await rerun.runUntil(this.elapsedMs - rerun.skippedMs);
      if (crashed) rerun.crashSafety();
    }
    Object.assign(last, { wallMs, nowMs });
  }

  private skip(gapMs: number): void {
    this.crew.startAfresh();
    const text = `Nothing was recorded for ${Math.round(gapMs / 1000)} s from ${isoTime(this.last.wallMs)}.`;
    if (++this.gaps <= MOST_GAPS_NAMED)
      this.warnings.push(`${text} The rerun leaves that out, and starts again from the recorded state.`);
  }

  private take(tick: RecordedTick): void {
    const { tally, rerun } = this;
    this.weather.take(boardOf(tick).readings);
    this.crew.take(tick);
    // The recorded wind is that of a mast that does not swing.
    for (const sensor of rerun.loop.safety.board.anemometers) sensor.heightM = 0;
    if (tick.role === "control") tally.control(tick.control);
    else if (tick.role === "monitor") tally.structure(tick.structure);
    else {
      tally.safety(tick.safety);
      if (tick.safety.ship.gust.value > this.maxGustMps) this.maxGustMps = tick.safety.ship.gust.value;
    }
    this.findings.take(tick, Math.round(this.elapsedMs + Math.max(0, tick.wallMs - this.last.wallMs || 0)) / 1000);
  }

  private result(): WhatIfResult {
    const { recorded, rerun, weather, warnings } = this;
    if (Number.isNaN(this.last.wallMs)) {
      throw new InputError("The recording holds no tick of safety in this time, so there is no weather to rerun.");
    }
    if (this.gaps > MOST_GAPS_NAMED) warnings.push(`${this.gaps - MOST_GAPS_NAMED} more gaps were left out.`);
    if (weather.maxApparentMps.original === -Infinity) warnings.push("The recording holds no usable wind speed.");
    if (weather.scaledWhole)
      warnings.push("Where the ship's speed or the wind's angle was unknown, the apparent wind was scaled.");
    const common = {
      durationS: rounded(this.elapsedMs / 1000, 3) ?? 0,
      lines: { read: 0, rejected: 0, rejectedByReason: {} },
    };
    const found = rerun.result(weather.maxApparentMps.rerun);
    const { logged, simulated } = found.signals;
    return {
      ...found,
      ...common,
      signals: {
        logged: [...logged, ...simulated.filter((channel) => weather.followed.has(channel))],
        simulated: simulated.filter((channel) => !weather.followed.has(channel)),
      },
      warnings: [...recorded.warnings, ...warnings],
      orders: this.crew.orders,
      original: {
        vessel: recorded.vessel.id,
        windScale: 1,
        ...common,
        wind: { maxApparentMps: rounded(weather.maxApparentMps.original, 3), maxGustMps: rounded(this.maxGustMps, 3) },
        signals: { logged: measuredChannels(recorded.vessel), simulated: [] },
        ...this.tally.totals(() => true),
        ...this.findings.found,
        warnings: [],
        comparison: recorded.comparison(),
      },
    };
  }
}

/** What another vessel, or the same in more or less wind, would have done in a recording's weather and with its crew. */
export function whatIf(recorded: Recorded, options: WhatIfOptions): Promise<WhatIfResult> {
  return new WhatIf(recorded, options).run();
}
