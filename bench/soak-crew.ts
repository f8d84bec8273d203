import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { connectAsync } from "mqtt";
import type { Random } from "../simulators/random.js";
import type { Alarm, Response, SafetyState } from "../src/messages/payloads.js";
import { topicPrefix } from "../src/messages/topics.js";
import type { Demo, RunFile } from "./demo.js";
import { connectAsDisplay } from "./display-station.js";
import type { Trip } from "./soak-judge.js";

export const RECOVER_WITHIN_S = 120;
const LOOK_MS = 1000;
/** An older state of safety says nothing about the present. */
const FRESH_MS = 2500;
const HISTORY = ["history?signals=heelDeg,rotor-1.rpm,rotor-2.tower.momentKNm", "events", "alarms"];

export interface Crew {
  order(request: object): void;
  /** Acknowledges, resets and deploys until every unit is running. Gives what stood in the way, if it gave up. */
  sail(signal: AbortSignal): Promise<string | null>;
  /** Breaks the connection without a goodbye. It comes back by itself. */
  cut(): void;
  close(): Promise<void>;
}

interface SafetyEvent {
  time: string;
  type: string;
  unit: string;
  action: string;
  cause: string;
}

/** Tells `saw` of each secure and release: from the events, and from the latches in case an event was lost. */
export async function openCrew(demo: Demo, saw: (trip: Trip) => void): Promise<Crew> {
  const { vessel, mqttUrl, demoUser } = demo.run;
  const prefix = topicPrefix(vessel);
  const client = await connectAsync(mqttUrl, {
    username: demoUser.name,
    password: demoUser.password,
    queueQoSZero: false,
  });
  let safety: SafetyState | undefined;
  let alarms: Alarm[] = [];
  let refusal = "none";
  client.on("error", () => {});
  client.on("message", (topic, bytes) => {
    if (bytes.length === 0) return;
    const payload: unknown = JSON.parse(bytes.toString());
    if (topic.endsWith("state/alarms")) ({ alarms } = payload as { alarms: Alarm[] });
    else if (topic.endsWith("state/safety")) {
      safety = payload as SafetyState;
      for (const [unit, { trip, firstCause }] of Object.entries(safety.units))
        if (trip?.time && firstCause) saw({ atMs: Date.parse(trip.time), unit, cause: firstCause });
    } else if (topic.endsWith("events/safety")) {
      const { time, type, unit, action, cause } = payload as SafetyEvent;
      if (type === "action" && ["secure", "release"].includes(action)) saw({ atMs: Date.parse(time), unit, cause });
    } else refusal = (payload as Response).reason ?? refusal;
  });
  const topics = ["state/safety", "state/alarms", "events/safety", `response/${demoUser.name}`];
  await client.subscribeAsync(
    topics.map((topic) => prefix + topic),
    { qos: 1 },
  );

  function order(request: object): void {
    const body = JSON.stringify({ ...request, id: randomUUID(), seenAt: safety?.time });
    client.publish(`${prefix}request/${demoUser.name}`, body, () => {});
  }

  /** One look at the display and out of the window. Gives whether all was well. */
  async function attend(): Promise<boolean> {
    if (!safety || Date.now() - Date.parse(safety.time) > FRESH_MS) return false;
    for (const { id, occurrence, state } of alarms)
      if (["unacknowledged", "silenced", "rectified"].includes(state))
        order({ command: "acknowledge", alarm: id, occurrence });
    const { units } = await demo.plant();
    let sailing = true;
    for (const [unit, { state, trip, blocking }] of Object.entries(safety.units)) {
      if (state === "armed" && units[unit]?.permit && units[unit].running) continue;
      sailing = false;
      if (trip && blocking.length === 0) order({ command: "reset", unit });
      else if (state === "armed") order({ command: "deploy", unit });
    }
    return sailing;
  }

  async function sail(signal: AbortSignal): Promise<string | null> {
    for (const endMs = performance.now() + 1000 * RECOVER_WITHIN_S; performance.now() < endMs;) {
      if (await attend()) return null;
      await sleep(LOOK_MS, undefined, { signal });
    }
    const states = Object.entries(safety?.units ?? {}).map(
      ([id, unit]) => `${id} ${unit.state} ${JSON.stringify(unit.blocking)}`,
    );
    return `${states.join(", ")} as of ${safety?.time}; the last refusal: ${refusal}`;
  }

  return { order, sail, cut: () => void client.stream.destroy(), close: () => client.endAsync(true) };
}

export interface Visits {
  served: number;
  failed: number;
}

async function visit(run: RunFile, stayMs: number, signal: AbortSignal): Promise<void> {
  const late = sleep(15_000, null, { ref: false });
  const display = await Promise.race([connectAsDisplay(run), late]);
  if (!display) throw new Error("The hub did not let the display in.");
  display.client.on("error", () => {});
  try {
    for (const query of HISTORY) {
      const response = await fetch(`${run.displayUrl}api/${query}`, { signal: AbortSignal.timeout(20_000) });
      const text = await response.text();
      if (!response.ok) throw new Error(text);
    }
    await sleep(stayMs, undefined, { signal });
  } finally {
    display.client.end(true);
  }
}

/** A display that connects, asks for history, stays a while and leaves, over and over. */
export async function comeAndGo(run: RunFile, random: Random, visits: Visits, signal: AbortSignal): Promise<void> {
  while (!signal.aborted) {
    await visit(run, 2000 + 20_000 * random.uniform(), signal).then(
      () => visits.served++,
      () => signal.aborted || visits.failed++,
    );
    await sleep(1000 + 8000 * random.uniform(), undefined, { signal }).catch(() => {});
  }
}
