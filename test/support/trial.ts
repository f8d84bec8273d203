import { createShip } from "../../simulators/ship.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { alarmState } from "../../src/messages/alarm-state.js";
import { signalValues } from "../../src/messages/values.js";
import { ClosedLoop } from "../../src/replay/closed-loop.js";
import { DECIDING_ROLES, presentAlarms } from "../../src/trial/hearing.js";
import { chosenLines, programmeOf } from "../../src/trial/programme.js";
import { runSimulated, TRIAL_WEATHER } from "../../src/trial/simulated.js";

/** The trial's test bed in simulated time, with the units stowed. It looks every 0.2 s, as often as signals are published. */
export function loopBed(vessel) {
  const ship = createShip(vessel, { scenario: "steady" });
  ship.set(TRIAL_WEATHER);
  const loop = new ClosedLoop(vessel, ship, { structure: false });
  for (const unit of loop.control.units) unit.deployWhenArmed = false;
  let view;
  async function next() {
    for (const endMs = loop.nowMs + 200; loop.nowMs < endMs;) loop.tick();
    const { peers, nowMs } = loop;
    view = {
      safety: peers.safety ?? undefined,
      control: peers.control ?? undefined,
      alarms: presentAlarms(alarmState(loop.monitor, "")),
      values: signalValues(peers.readings),
      links: peers.links,
      silentS: Object.fromEntries(
        DECIDING_ROLES.map((role) => [role, Math.max(0, nowMs - peers.heardMs[role]) / 1000]),
      ),
      plant: ship.state(),
    };
  }
  void next();
  return {
    loop,
    next,
    view: () => view,
    nowS: () => loop.nowMs / 1000,
    fault: async (name, active) => ship.fault(name, active),
    freeze: (role, frozen) => void (loop.frozen[role] = frozen),
    async order(command) {
      loop.answers.length = 0;
      loop.order(command);
      await next();
      return loop.answers[0] ? loop.answers[0].refusal : "No answer.";
    },
  };
}

export async function simulatedTrial(name, { faults = [], only = undefined, ...more } = {}) {
  const { vessel } = loadVessel(name);
  const bed = loopBed(vessel);
  const lines = chosenLines(programmeOf(vessel), only);
  const outcomes = await runSimulated({ vessel, bed, faults, ...more }, lines);
  const withVerdict = (verdict) => lines.filter(({ id }) => outcomes[id]?.verdict === verdict).map(({ id }) => id);
  return { vessel, bed, lines, outcomes, withVerdict };
}
