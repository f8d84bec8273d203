import { createShip } from "../../simulators/ship.js";
import { alarmFacts, createMonitor, stepMonitor } from "../../src/alarms/monitor.js";
import { createControl, stepControl } from "../../src/control/system.js";
import { VERSION } from "../../src/files/package.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { controlState } from "../../src/messages/control-state.js";
import { hearPeers } from "../../src/messages/hearing.js";
import { COMMAND_OWNERS } from "../../src/messages/requests.js";
import { safetyState } from "../../src/messages/safety-state.js";
import { matches } from "../../src/messages/topics.js";
import { isoTime, signalValues } from "../../src/messages/values.js";
import { toRecordedResolution } from "../../src/recording/ticks-changes.js";
import { controlView, monitorView, safetyView } from "../../src/recording/ticks-decisions.js";
import { tapPeers } from "../../src/recording/ticks-peers.js";
import { Recorder } from "../../src/recording/ticks.js";
import { openDevices } from "../../src/roles/devices.js";
import { createSafety, latchesOf, restartLatches, stepSafety } from "../../src/safety/system.js";
import { gaugesOf } from "../../src/structure/assess.js";
import { createStructure, fatigueCounts, stepStructure } from "../../src/structure/live.js";

export const START_WALL_MS = Date.parse("2026-03-01T12:00:00Z");
const ROLES = ["safety", "control", "monitor"];

/** Each makes a role's core, from the one that it replaces after a crash, if any. */
const CORES = {
  safety({ vessel, bus, clock, wallMs }, last) {
    const unitIds = vessel.units.map(({ id }) => id);
    const latches = last ? restartLatches(latchesOf(last.core), unitIds, wallMs) : {};
    const start = { latches, loadingCondition: last?.core.loading.id ?? null };
    const core = createSafety(vessel, latches, start.loadingCondition);
    let controlHeardMs = -Infinity;
    bus.subscribe("state/control", () => (controlHeardMs = clock()));
    const step = (inputs) => (stepSafety(core, { ...inputs, controlHeardMs }, inputs.nowMs), { controlHeardMs });
    return { core, start, view: safetyView(core), step, state: (time) => safetyState(core, time) };
  },
  control({ vessel, bus, clock }, last) {
    const core = createControl(vessel, !last);
    const [hear, tap] = [hearPeers(bus, "control", clock), tapPeers("control")];
    const step = (inputs) => (stepControl(core, { ...inputs, peers: tap.show(hear()) }, inputs.nowMs), tap.heard());
    const state = (time) => controlState(core, hear().safety, time);
    return { core, start: { deployWhenArmed: !last }, view: controlView(core), step, state };
  },
  monitor({ vessel, bus, clock, devices }, last) {
    const gauges = gaugesOf(vessel);
    const start = {
      alarms: last ? alarmFacts(last.core) : {},
      fatigue: last ? fatigueCounts(last.structure, gauges) : {},
    };
    const core = createMonitor(vessel, start.alarms, gauges);
    const structure = createStructure(gauges, start.fatigue, core.board.readings);
    const [hear, tap] = [hearPeers(bus, "monitor", clock), tapPeers("monitor")];
    function step(inputs) {
      Object.assign(hear().links, devices.health());
      const peers = tap.show(hear());
      stepStructure(structure, gauges, core.board.readings, peers.readings, inputs.nowMs);
      stepMonitor(core, { ...inputs, peers }, inputs.nowMs);
      return tap.heard();
    }
    return { core, structure, start, view: monitorView(core, structure), step };
  },
};

/**
 * A vessel under way in simulated time, whose three roles write real recordings into `dataDir`. Await `run`, `restart`
 * and `close`. `published` gathers every event as `{role, event}`. `vessel` is a name, a path or a vessel.
 */
export function recordedSailing(dataDir, options = {}) {
  const { scenario = "steady", seed = 1, segmentS = 900, startWallMs = START_WALL_MS, version = VERSION } = options;
  const given = options.vessel ?? "rotor-bulker";
  const file = typeof given === "string" ? loadVessel(given) : { vessel: given, hash: "edited" };
  const vessel = { ...file.vessel, recording: { ...file.vessel.recording, segmentS } };
  const launch = { vessel, vesselText: file.text, vesselHash: file.hash, version, dataDir };
  const plant = createShip(vessel, { scenario, seed, running: true });
  const [roles, published] = [{}, []];
  let [nowMs, requestId] = [0, 0];
  const clock = () => nowMs;
  const devices = Object.fromEntries(
    ROLES.map((role) => [role, openDevices(vessel, role, plant.open, clock, toRecordedResolution)]),
  );

  function send(topic, payload) {
    for (const { listeners } of Object.values(roles))
      for (const [filter, listener] of listeners) if (matches(filter, topic)) listener(topic, payload, {});
  }

  function announce(role, { raisedWallMs, ...rest }) {
    const life = roles[role];
    const stamp = { time: isoTime(startWallMs + nowMs), run: life.recorder.run, sequence: ++life.sequence };
    const raised = raisedWallMs === undefined ? {} : { raisedAt: isoTime(raisedWallMs) };
    const event = JSON.parse(JSON.stringify({ ...stamp, ...rest, ...raised }));
    published.push({ role, event });
    life.recorder.published(event);
  }

  function start(role) {
    const listeners = [];
    const bus = { subscribe: (...listener) => listeners.push(listener) };
    const made = CORES[role]({ vessel, bus, clock, wallMs: startWallMs + nowMs, devices: devices[role] }, roles[role]);
    const recorder = new Recorder(launch, role, made.start, made.view, { later: (work) => work(), disk: options.disk });
    roles[role] = { ...made, listeners, recorder, waiting: [], sequence: 0, up: true };
    announce(role, { type: "started", version, vesselHash: file.hash });
  }

  function tick(role) {
    const { core, step, state, recorder, waiting } = roles[role];
    const inputs = { nowMs, wallMs: startWallMs + nowMs, frame: devices[role].frame, requests: waiting.splice(0) };
    const heard = step(inputs);
    devices[role].write(core.outputs);
    const time = isoTime(inputs.wallMs);
    if (state && (core.events.length > 0 || core.causesChanged || nowMs % 1000 === 0))
      send(`state/${role}`, state(time));
    for (const { request, refusal } of core.answers) {
      const { user, id, ...order } = request;
      announce(role, { type: "request", user, order, command: order.command, id, ok: !refusal, reason: refusal });
    }
    for (const event of core.events) announce(role, event);
    if (nowMs % 200 === 0) {
      const links = { ...devices[role].health(), ...recorder.health() };
      send(`signals/${role}`, { time, values: signalValues(core.board.readings), links });
    }
    recorder.tick({ ...inputs, heard });
  }

  const all = (method) => Promise.all(ROLES.map((role) => roles[role].recorder[method]()));
  const ship = {
    vessel,
    plant,
    published,
    wallMs: () => startWallMs + nowMs,
    order: (command, more = { unit: "all" }, user = "mate") =>
      void roles[COMMAND_OWNERS[command]].waiting.push({ command, ...more, id: ++requestId, user }),
    async run(seconds) {
      const { tickMs } = vessel.settings;
      for (const endMs = nowMs + 1000 * seconds; nowMs < endMs;) {
        nowMs += tickMs;
        plant.advance(tickMs);
        if (nowMs % 1000 === 0) send("signals/logger", { time: "", values: {} });
        for (const role of ROLES) if (roles[role].up && (role === "safety" || nowMs % 200 === 0)) tick(role);
        if (nowMs % 20_000 === 0) await all("flush");
      }
    },
    /** The role comes back with only what it had stored. */
    async restart(role, downS = 1) {
      roles[role].up = false;
      await roles[role].recorder.close();
      await ship.run(downS);
      start(role);
    },
    close: () => all("close"),
  };
  for (const role of ROLES) start(role);
  return ship;
}

/**
 * Records 90 s. At 15 s the true wind rises to 40 m/s, which trips the units. At 40 s `mate` tries a reset, which is
 * refused, and silences the alarms; the wind drops to 8 m/s. At 50 s `safety` dies for a second. At 80 s `mate` resets,
 * and at 82 s deploys. Gives the closed ship of `recordedSailing`.
 */
export async function recordVoyage(dataDir, options = {}) {
  const ship = recordedSailing(dataDir, { segmentS: 20, ...options });
  await ship.run(15);
  ship.plant.set({ trueWindMps: 40 });
  await ship.run(25);
  ship.order("reset");
  ship.order("silence", {});
  ship.plant.set({ trueWindMps: 8 });
  await ship.run(10);
  await ship.restart("safety");
  await ship.run(29);
  ship.order("reset");
  await ship.run(2);
  ship.order("deploy");
  await ship.run(8);
  await ship.close();
  return ship;
}
