import { type Machine, standingCauses } from "../safety/machine.js";
import type { GuardedUnit, Safety } from "../safety/system.js";
import { reasonText } from "../safety/wording.js";
import { disagreeing } from "../signals/board.js";
import type { SafetyState, SafetyUnit } from "./payloads.js";
import { isoTime, rounded } from "./values.js";

function stepStates({ latch, profile, sequence, progress }: Machine): SafetyUnit["steps"] {
  const underWay = progress === "blind" ? "stuck" : progress;
  return profile.steps.map(({ id, name, output, afterRelease }, at) => {
    // A release switches off the outputs of most steps, so those are not under way.
    const present = latch?.action === "release" && output && !afterRelease ? "waiting" : underWay;
    const state = !latch || at > sequence.step ? "waiting" : at < sequence.step ? "done" : present;
    return { id, name, state };
  });
}

function unitState({ machine, inputs, signals, outputs, trippedWallMs }: GuardedUnit): SafetyUnit {
  const first = machine.latch?.first;
  const parts: SafetyUnit["parts"] = {};
  for (const [at, { id }] of signals.limits.parts.entries()) parts[id] = rounded(signals.utilisations[at] ?? NaN, 4);
  return {
    state: machine.state,
    action: machine.action,
    permit: outputs.permitted,
    reason: machine.reason && reasonText(machine.reason),
    firstCause: first?.cause ?? null,
    trip: first
      ? {
          time: isoTime(trippedWallMs),
          value: rounded(first.value, 3),
          limit: rounded(first.limit, 3),
          text: reasonText(first),
        }
      : null,
    causes: standingCauses(machine, false),
    blocking: standingCauses(machine, true),
    trips: machine.trips,
    steps: stepStates(machine),
    interlock: inputs.interlock,
    overrides: machine.overrides.map(({ leftMs, ...override }) => ({ ...override, leftS: Math.ceil(leftMs / 1000) })),
    utilisation: inputs.loadsKnown ? rounded(inputs.utilisation, 4) : null,
    parts,
    levels: inputs.levels,
    configuration: signals.configurationId,
    windLimitMps: inputs.windLimitMps,
    secureWindMps: inputs.secureWindMps,
  };
}

export function safetyState(safety: Safety, time: string): SafetyState {
  const units: SafetyState["units"] = {};
  for (const unit of safety.units) units[unit.id] = unitState(unit);
  return {
    time,
    units,
    heelLimitDeg: safety.loading.heelDeg,
    loadingCondition: safety.loading.id,
    disagreeing: disagreeing(safety.board),
  };
}
