import { queryAnswerer } from "../history/answers.js";
import { Recorder } from "../history/recorder.js";
import { openSqliteStore } from "../history/sqlite-store.js";
import { connectBus } from "../messages/bus.js";
import type { Signals } from "../messages/payloads.js";
import type { StartRole } from "./context.js";

const TICK_MS = 1000;
/** The broker forgets an event once it is delivered, so it goes to disk sooner than signals do. */
const EVENT_FLUSH_MS = 50;

export const start: StartRole = async (context) => {
  const recorder = new Recorder(() => openSqliteStore(context.dataDir));
  const bus = connectBus(context);
  let eventFlush: NodeJS.Timeout | undefined;
  let wasUp = true;

  function logHealth(): void {
    const { up, lastFault } = recorder.health;
    if (up && !wasUp) context.log.info("the history is being written again");
    if (!up && wasUp) context.log.error(lastFault);
    wasUp = up;
  }

  for (const filter of ["signals/+", "state/safety", "state/control"]) {
    bus.subscribe(filter, (topic, payload, { retained }) => {
      if (!retained) recorder.receive(topic, payload);
    });
  }
  bus.subscribe("state/alarms", (topic, payload) => recorder.receive(topic, payload));
  bus.subscribe("events/+", (topic, payload) => {
    recorder.receive(topic, payload);
    eventFlush ??= setTimeout(() => {
      eventFlush = undefined;
      if (recorder.health.up) recorder.flush();
    }, EVENT_FLUSH_MS);
  });

  const stopping = new AbortController();
  const answer = queryAnswerer(() => recorder.reader, stopping.signal);
  bus.subscribe("query/logger", (_, payload, { retained }) => {
    if (!retained) void answer(payload).then((answered) => answered && bus.publish("answer/logger", answered));
  });

  const ticking = setInterval(() => {
    recorder.tick();
    logHealth();
    const signals: Signals = { time: new Date().toISOString(), values: {}, links: { history: { ...recorder.health } } };
    bus.publish("signals/logger", signals);
  }, TICK_MS);

  return {
    async stop() {
      clearInterval(ticking);
      stopping.abort();
      recorder.flush();
      await bus.close();
      clearTimeout(eventFlush);
      recorder.close();
      logHealth();
    },
  };
};
