import { join } from "node:path";
import type { Delivery, HistoryStore, SignalSecond } from "./history.js";
import { connectInflux, influxLogin } from "./influx-client.js";
import { alarmLines, eventLines, signalLines } from "./influx-lines.js";
import { influxSource } from "./influx-reader.js";
import { InfluxSender } from "./influx-sender.js";
import { QUEUE_FOLDER } from "./place.js";
import { historyReader } from "./reader.js";
import { openSpool } from "./spool.js";

/** A loss shows as a fault for this long, which is enough to raise the alarm. */
const LOSS_SHOWN_S = 30;

/** The history in InfluxDB, by way of a queue in the data folder. */
export function openInfluxStore(dataDir: string, vessel: string, url: string, queueMB: number): HistoryStore {
  const client = connectInflux(url, influxLogin(dataDir));
  const spool = openSpool(join(dataDir, QUEUE_FOLDER), 1e6 * queueMB);
  const sender = new InfluxSender(spool, client, vessel);
  const newestSeconds = new Map<string, number>();
  // Differs from the last run's, and moves on whenever a signal goes back over a second.
  let pass = Math.floor(Date.now() / 100);
  let [shownLosses, sinceLossS] = [0, Infinity];
  const losses = (): number => spool.dropped.events + spool.dropped.signals + sender.refused.lines;

  function secondLines(signal: SignalSecond): string[] {
    const key = `${signal.role}/${signal.name}`;
    if (signal.second <= (newestSeconds.get(key) ?? -Infinity)) pass++;
    newestSeconds.set(key, signal.second);
    return signalLines(vessel, signal, pass);
  }

  function delivery(): Delivery {
    const { events, signals } = spool.dropped;
    const faults = [
      sender.fault && `${sender.fault}; ${(spool.bytes() / 1e6).toFixed(1)} of ${queueMB} MB are queued`,
      events + signals > 0 && `the queue has dropped ${signals} signal rows and ${events} events or alarm steps`,
      sender.refused.lines > 0 && `${sender.refused.lines} rows were refused by ${sender.refused.why}`,
    ];
    return {
      up: sender.fault === null && losses() === shownLosses && sinceLossS >= LOSS_SHOWN_S,
      errors: losses(),
      lastFault: faults.filter(Boolean).join("; ") || null,
      droppedEvents: events,
      hasRoom: spool.bytes() < (1e6 * queueMB) / 2,
    };
  }

  sender.wake();
  return {
    ...historyReader(influxSource(client, vessel)),
    append({ seconds, events, alarms }) {
      const happenings = events.flatMap((event) => eventLines(vessel, event));
      spool.add("events", [...happenings, ...alarms.flatMap((report) => alarmLines(vessel, report))]);
      spool.add("signals", seconds.flatMap(secondLines));
      sender.wake();
    },
    tidy(elapsedS) {
      sinceLossS = losses() === shownLosses ? sinceLossS + elapsedS : 0;
      shownLosses = losses();
    },
    delivery,
    close() {
      sender.stop();
      spool.close();
    },
  };
}
