import { type Bus, connectBus } from "../messages/bus.js";
import type { CoreEvent, LinkHealth, Response } from "../messages/payloads.js";
import { type Refused, requestGate } from "../messages/request-gate.js";
import type { Answer, Request } from "../messages/requests.js";
import type { Topic } from "../messages/topics.js";
import { isoTime, signalValues } from "../messages/values.js";
import type { Recorder } from "../recording/ticks.js";
import type { Readings } from "../signals/reading.js";
import { watchAuthority } from "./authority.js";
import type { RoleContext } from "./context.js";
import { clocks } from "./pace.js";

const STATE_EVERY_MS = 1000;
const SIGNALS_EVERY_MS = 200;
const MAX_WAITING_REQUESTS = 32;

/** What a core has to say after a tick. */
export interface Tidings {
  core: { board: { readings: Readings }; events: CoreEvent[]; answers: Answer[] };
  state(time: string): unknown;
  links(): Record<string, LinkHealth>;
  /** The state has changed in a way that gave no event. */
  changed?: boolean;
}

/** A deciding role's dealings over the bus: requests in; answers, events, state and signals out. */
export interface Desk {
  bus: Bus;
  takeRequests(): Request[];
  publish(tidings: Tidings, nowMs: number): void;
}

export function openDesk(
  context: RoleContext,
  stateTopic: Topic,
  tickMs: number,
  recorder: Recorder,
  held?: (request: Request) => string | null,
): Desk {
  const { role, log } = context;
  const bus = connectBus(context);
  const gate = requestGate(role, clocks);
  const unauthorised = watchAuthority(context);
  const forbids = (request: Request): string | null => unauthorised(request) ?? held?.(request) ?? null;
  const now = (): string => new Date(clocks.wallMs()).toISOString();
  let waiting: Request[] = [];
  let [sequence, stateMs, signalsMs] = [0, -Infinity, -Infinity];

  function announce({ raisedWallMs, ...event }: CoreEvent): void {
    const raised = typeof raisedWallMs === "number" ? { raisedAt: isoTime(raisedWallMs) } : {};
    const published = { time: now(), run: recorder.run, sequence: ++sequence, ...event, ...raised };
    bus.publish(`events/${role}`, published);
    recorder.published(published);
    log.info({ event });
  }

  function respond({ user, id, ...order }: Request | Omit<Refused, "refusal">, refusal: string | null): void {
    const response: Response = { id, ok: refusal === null, reason: refusal };
    bus.publish(`response/${user}`, response);
    // An override's own reason must not be lost under the answer's.
    announce({ type: "request", user, order, command: order.command, ...response });
  }

  bus.subscribe("state/+", (_, payload, { retained }) => {
    const time = (payload as { time?: unknown } | undefined)?.time;
    if (!retained && typeof time === "string") gate.stamp(time);
  });
  bus.subscribe("request/+", (topic, payload, delivery) => {
    const request = gate.admit(topic.slice("request/".length), payload, delivery);
    if (!request) return;
    // Stop orders have room of their own, so that a flood of other requests cannot keep one out.
    const room = (request.command === "stop" ? 2 : 1) * MAX_WAITING_REQUESTS;
    if ("refusal" in request)
      respond({ user: request.user, id: request.id, command: request.command }, request.refusal);
    else if (forbids(request)) respond(request, forbids(request));
    else if (waiting.length < room) waiting.push(request);
    else respond(request, "Too many requests at once. Send it again.");
  });
  announce({ type: "started", version: context.version, vesselHash: context.vesselHash });

  return {
    bus,
    takeRequests() {
      const requests = waiting;
      waiting = [];
      return requests;
    },
    publish({ core, state, links, changed }, nowMs) {
      // The state goes before the answers, so that whoever gets an answer has already seen its effect.
      if (changed || core.events.length > 0 || nowMs - stateMs > STATE_EVERY_MS - 1.5 * tickMs) {
        stateMs = nowMs;
        const time = now();
        gate.stamp(time, true);
        bus.publish(stateTopic, state(time));
      }
      for (const { request, refusal } of core.answers) respond(request, refusal);
      for (const event of core.events) announce(event);
      if (nowMs - signalsMs <= SIGNALS_EVERY_MS - 1.5 * tickMs) return;
      signalsMs = nowMs;
      const values = signalValues(core.board.readings);
      bus.publish(`signals/${role}`, {
        time: now(),
        values,
        links: { ...links(), ...recorder.health() },
        dropped: bus.dropped(),
      });
    },
  };
}
