import { Random } from "../simulators/random.js";
import { listen, LOOPBACK } from "../simulators/servers/listen.js";
import { modbusServer, type Served } from "../simulators/servers/modbus.js";
import { FIRST_CONTACT, PER_UTILISATION, permitCoil, REGISTERS_PER_UNIT, UNITS } from "./trip-map.js";

/** The I/O module and the stopwatch, in a process of their own. Each contender has a port, and all meet the same overloads. */

export type Step = "small" | "large";

export interface DeviceOrder {
  contenders: number;
  /** The utilisation above which a permit must drop. */
  level: number;
  seed: number;
}

export interface Timings {
  /** By contender. */
  tookMs: Record<Step, number[]>[];
  /** By contender: overloads that found the permit already dropped, and so were not timed. */
  spoiled: number[];
  /** By contender: overloads whose permit never dropped. */
  missed: number[];
}

/** From the level. The steps are 0.4 and 0.6 of the permissible load, either side of the jump filter's half. */
const UTILISATION = { rest: -0.3, small: 0.1, large: 0.3 };
/** After the last contender has given the permit back. The span is a whole number of polls, so no phase is favoured. */
const PAUSE_MS = { least: 100, span: 200 };
const MISSED_AFTER_MS = 5000;

interface Overload {
  step: Step;
  atMs: number;
  /** The contenders whose permit has yet to drop. */
  standing: Set<number>;
}

async function serve({ contenders, level, seed }: DeviceOrder): Promise<void> {
  const each = <T>(length: number, make: (at: number) => T): T[] => Array.from({ length }, (_, at) => make(at));
  const coils = each(contenders, () => each(permitCoil(UNITS), () => 0));
  const units = each(UNITS, (at) => ({ random: new Random(seed + at), count: at, overload: null as Overload | null }));
  const timings: Timings = {
    tookMs: each(contenders, () => ({ small: [], large: [] })),
    spoiled: each(contenders, () => 0),
    missed: each(contenders, () => 0),
  };
  let running = false;

  /** No timer raises a load: it is high for any read that comes after its time. */
  function load(contender: number, unit: number, nowMs: number): number {
    const overload = units[unit]?.overload;
    const high = overload && overload.standing.has(contender) && nowMs >= overload.atMs;
    return Math.round(PER_UTILISATION * (level + UTILISATION[high ? overload.step : "rest"]));
  }

  function watchPermits(contender: number, nowMs: number): void {
    for (const [at, unit] of units.entries()) {
      const { overload } = unit;
      if (overload && !coils[contender]?.[permitCoil(at)] && overload.standing.delete(contender)) {
        if (nowMs >= overload.atMs) timings.tookMs[contender]?.[overload.step].push(nowMs - overload.atMs);
        else timings.spoiled[contender] = (timings.spoiled[contender] ?? 0) + 1;
        if (overload.standing.size === 0) unit.overload = null;
      }
      if (!running || unit.overload || !coils.every((own) => own[permitCoil(at)])) continue;
      unit.overload = {
        step: unit.count++ % 2 === 0 ? "small" : "large",
        atMs: nowMs + PAUSE_MS.least + PAUSE_MS.span * unit.random.uniform(),
        standing: new Set(coils.keys()),
      };
    }
  }

  const moduleOf = (own: number[], contender: number): Served => ({
    device: { unitId: 1 },
    instrument: { silent: false },
    read(table, address, count) {
      const nowMs = performance.now();
      const word = (at: number): number => {
        if (table === "coil") return own[at] ?? 0;
        if (table === "discrete") return at < FIRST_CONTACT ? 1 : (own[permitCoil(at - FIRST_CONTACT)] ?? 0);
        return at % REGISTERS_PER_UNIT === 0 ? load(contender, at / REGISTERS_PER_UNIT, nowMs) : 0;
      };
      return each(count, (at) => word(address + at));
    },
    write(_, address, words) {
      own.splice(address, words.length, ...words);
      watchPermits(contender, performance.now());
      return undefined;
    },
  });

  /** Overloads under way are seen to their end, so that a slow trip cannot escape the count. */
  function finish(): void {
    running = false;
    if (units.some(({ overload }) => overload && performance.now() < overload.atMs + MISSED_AFTER_MS))
      return void setTimeout(finish, 100);
    timings.missed = each(contenders, (at) => units.filter(({ overload }) => overload?.standing.has(at)).length);
    process.send?.(timings);
  }

  const listeners = await Promise.all(
    coils.map((own, at) => listen(modbusServer([moduleOf(own, at)]), LOOPBACK, 0, "The trip benchmark's module")),
  );
  process.on("message", (word) => (word === "start" ? (running = true) : finish()));
  process.send?.(listeners.map(({ port }) => port));
}

process.on("disconnect", () => process.exit(0));
process.once("message", (order: DeviceOrder) => void serve(order));
