import { Random } from "../../simulators/random.js";
import {
  type Expectation,
  type Scenario,
  SCENARIO_FORMAT,
  type ScenarioStep,
} from "../../simulators/scenario-schema.js";

export const PASSAGE_S = 600;

/** The weather that the campaign covers. Winds are true means at the anemometer. */
export const ENVELOPE = {
  startMps: [5, 20],
  windMps: [3, 35],
  frontMps: 15,
  frontMpsPerS: [0.1, 0.5],
  shiftDeg: 90,
  shiftDegPerS: [0.5, 3],
  turbulence: [0.04, 0.12],
  gustIntensity: [0.12, 0.16],
  waveHeightM: [0.5, 6],
} as const;

const INVARIANTS: Expectation[] = [
  { maxUtilisation: 1 },
  { invariant: "actions-alarm" },
  { invariant: "no-permit-without-reset" },
];

const ROLES = ["safety", "control", "monitor", "hub"] as const;
/** Without a subject these strike both anemometers, which is two faults. */
const DOUBLE_FAULTS = /^(wind-(silent|frozen)|anemometer-drift)$/;
const PROCESS_SHARE = 0.2;
const FAULTLESS_SHARE = 0.1;

export interface Passage {
  scenario: Scenario;
  /** The kind of its one fault. */
  fault: string | null;
}

class Dice extends Random {
  between([least, most]: readonly [number, number]): number {
    return Number((least + (most - least) * this.uniform()).toFixed(2));
  }

  pick<T>(choices: readonly T[]): T {
    return choices[Math.floor(choices.length * this.uniform())] as T;
  }
}

/** Fronts, shifts and gusts follow one another. A front brings a shift with it half the time. */
function weather(dice: Dice): ScenarioStep[] {
  let trueWindMps = dice.between(ENVELOPE.startMps);
  let trueWindAngleDeg = dice.pick([-1, 1]) * dice.between([40, 180]);
  const sea = { turbulence: dice.between(ENVELOPE.turbulence), waveHeightM: dice.between(ENVELOPE.waveHeightM) };
  const steps: ScenarioStep[] = [{ atS: 0, set: { trueWindMps, trueWindAngleDeg, ...sea } }];
  for (let atS = Math.round(dice.between([40, 120])); atS < PASSAGE_S; atS += Math.round(dice.between([15, 90]))) {
    const kind = dice.pick(["front", "front and shift", "shift", "gust"]);
    let lastsS = 0;
    if (kind === "gust") steps.push({ atS, gust: { intensity: dice.between(ENVELOPE.gustIntensity) } });
    if (kind.includes("front")) {
      const [least, most] = ENVELOPE.windMps;
      // A gale blows over, so that the rigs spend their time sailing.
      const riseMps = trueWindMps > 22 ? dice.between([-20, 8]) : dice.between([-8, ENVELOPE.frontMps]);
      trueWindMps = Number(Math.max(least, Math.min(most, trueWindMps + riseMps)).toFixed(2));
      lastsS = Math.ceil(Math.abs(riseMps) / dice.between(ENVELOPE.frontMpsPerS));
      steps.push({ atS, overS: lastsS, set: { trueWindMps } });
    }
    if (kind.includes("shift")) {
      const shiftDeg = dice.between([-ENVELOPE.shiftDeg, ENVELOPE.shiftDeg]);
      const overS = Math.ceil(Math.abs(shiftDeg) / dice.between(ENVELOPE.shiftDegPerS));
      trueWindAngleDeg = Math.round(((trueWindAngleDeg + shiftDeg + 540) % 360) - 180);
      steps.push({ atS, overS, set: { trueWindAngleDeg } });
      lastsS = Math.max(lastsS, overS);
    }
    atS += lastsS;
  }
  return steps;
}

const kindOf = (fault: string): string => fault.split(":")[0] ?? fault;

function oneFault(dice: Dice, faultNames: readonly string[]): { kind: string | null; steps: ScenarioStep[] } {
  const atS = dice.between([30, PASSAGE_S - 120]);
  const lastsS = dice.between(dice.pick([[0.1, 3] as const, [3, 60] as const, [60, PASSAGE_S] as const]));
  const endS = Number((atS + lastsS).toFixed(2));
  const chance = dice.uniform();
  if (chance < FAULTLESS_SHARE) return { kind: null, steps: [] };
  if (chance < FAULTLESS_SHARE + PROCESS_SHARE) {
    const role = dice.pick(ROLES);
    const restarts = role !== "hub" && dice.uniform() < 0.5;
    const end = restarts ? { atS: endS, restart: role } : { atS: endS, thaw: role };
    return { kind: `${role}-${restarts ? "restarted" : "frozen"}`, steps: [{ atS, freeze: role }, end] };
  }
  const single = faultNames.filter((name) => !DOUBLE_FAULTS.test(name) && !name.endsWith("-button"));
  const kind = dice.pick([...new Set(single.map(kindOf))]);
  const name = dice.pick(single.filter((each) => kindOf(each) === kind));
  return {
    kind,
    steps: [
      { atS, faults: { [name]: true } },
      { atS: endS, faults: { [name]: false } },
    ],
  };
}

/** Ten minutes of random weather with at most one fault, and the invariants as its expectations. */
export function passage(seed: number, faultNames: readonly string[]): Passage {
  const dice = new Dice(seed ^ 0x9e3779b9);
  const sky = weather(dice);
  const { kind, steps } = oneFault(dice, faultNames);
  const all = [...sky, ...steps].filter(({ atS }) => atS < PASSAGE_S).sort((a, b) => a.atS - b.atS);
  return {
    fault: kind,
    scenario: {
      format: SCENARIO_FORMAT,
      seed,
      durationS: PASSAGE_S,
      crew: { everyS: 30 },
      steps: all,
      expect: INVARIANTS,
    },
  };
}
