import { queryAnswerer } from "../history/answers.js";
import { CatchUp } from "../history/catch-up.js";
import { changeEvents } from "../history/change-events.js";
import type { HistoryStore } from "../history/history.js";
import { keepPlace } from "../history/place.js";
import { Recorder } from "../history/recorder.js";
import { connectBus } from "../messages/bus.js";
import type { Signals } from "../messages/payloads.js";
import { recordedEvents } from "../replay/recorded-events.js";
import type { RoleContext, StartRole } from "./context.js";

const TICK_MS = 1000;
/** The broker forgets an event once it is delivered, so it goes to disk sooner than signals do. */
const EVENT_FLUSH_MS = 50;
const WARNINGS_REMEMBERED = 1000;

/** Only the store in use is loaded, which keeps the process small. */
async function storeOpener({ dataDir, vessel: { id, history } }: RoleContext): Promise<() => HistoryStore> {
  const { influx, queueMB } = history;
  if (influx) {
    const { openInfluxStore } = await import("../history/influx-store.js");
    return () => openInfluxStore(dataDir, id, influx, queueMB);
  }
  const { openSqliteStore } = await import("../history/sqlite-store.js");
  return () => openSqliteStore(dataDir, history);
}

/** The same damaged segment is met at every catching up. */
function warnsOnce({ log }: RoleContext): (text: string) => void {
  const said = new Set<string>();
  return (text) => {
    if (!said.has(text)) log.warn(text);
    if (said.add(text).size > WARNINGS_REMEMBERED) said.clear();
  };
}

export const start: StartRole = async (context) => {
  const { dataDir, vessel, log } = context;
  const warn = warnsOnce(context);
  const place = keepPlace(dataDir, { vessel: vessel.id, influx: vessel.history.influx ?? null }, warn);
  const { shore, id: vesselId } = vessel;
  const uplink = shore && new (await import("../fleet/uplink.js")).Uplink(shore, { vesselId, dataDir, log });
  const recorder = new Recorder(await storeOpener(context), uplink);
  const catchUp = new CatchUp(
    { recorder, recorded: (sinceMs) => recordedEvents(dataDir, sinceMs, warn), wallMs: Date.now, warn },
    place.completeToMs,
  );
  place.save(catchUp.completeToMs);
  const copyChanges = changeEvents(dataDir, recorder, warn);
  const bus = connectBus(context);
  let eventFlush: NodeJS.Timeout | undefined;
  let wasUp = true;

  function logHealth(): void {
    const { up, lastFault } = recorder.link;
    if (up && !wasUp) log.info("the history is being written again");
    if (!up && wasUp) log.error(lastFault);
    wasUp = up;
  }

  for (const filter of ["signals/+", "state/safety", "state/control"]) {
    bus.subscribe(filter, (topic, payload, { retained }) => {
      if (retained) return;
      recorder.receive(topic, payload);
      catchUp.hear(topic, payload);
    });
  }
  bus.subscribe("status/+", (topic, payload) => catchUp.hear(topic, payload));
  bus.subscribe("state/alarms", (topic, payload) => recorder.receive(topic, payload));
  bus.subscribe("events/+", (topic, payload) => {
    recorder.receive(topic, payload);
    catchUp.hear(topic, payload);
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
    recorder.tick(TICK_MS / 1000);
    uplink?.tick();
    void catchUp.tick();
    void copyChanges();
    place.save(catchUp.completeToMs);
    logHealth();
    const links = { history: recorder.link, ...uplink?.health() };
    const signals: Signals = { time: new Date().toISOString(), values: {}, links };
    bus.publish("signals/logger", signals);
    context.ticked?.();
  }, TICK_MS);

  return {
    async stop() {
      clearInterval(ticking);
      stopping.abort();
      catchUp.stop();
      recorder.flush();
      await bus.close();
      clearTimeout(eventFlush);
      recorder.close();
      if (!recorder.health.up) logHealth();
      await Promise.all([uplink?.close(), place.flush()]);
    },
  };
};
