import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { PastAlarm, PastAlarms } from "../messages/history-queries.js";
import { AlarmSymbol } from "./alarm-symbol.js";
import { clockTime } from "./figures.js";
import { unitName } from "./orders.js";
import type { PageProps } from "./page.js";
import type { Station } from "./station.js";

const REFRESH_MS = 5000;
const REPLAY_REFRESH_MS = 1000;
const MOST = 200;
const SPANS = [
  { name: "24 h", days: 1 },
  { name: "30 days", days: 30 },
];
const DAY_MS = 86_400_000;

type History = Partial<PastAlarms> & { fault?: string };

function useHistory(station: Station, days: number): History {
  const [history, setHistory] = useState<History>({});
  useEffect(() => {
    let wanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    async function load(): Promise<void> {
      // The record is in the controller's time, which this browser's clock may not match.
      const toMs = Date.parse(station.controllerTime()) + (station.player ? 0 : REFRESH_MS);
      const [from, to] = [toMs - days * DAY_MS, toMs].map((ms) => new Date(ms).toISOString());
      const loaded = await station
        .api<PastAlarms>(`alarms?from=${from}&to=${to}&limit=${MOST}`)
        .catch((thrown: Error): History => ({ fault: thrown.message }));
      if (!wanted) return;
      setHistory(loaded);
      timer = setTimeout(() => void load(), station.player ? REPLAY_REFRESH_MS : REFRESH_MS * (days > 1 ? 12 : 1));
    }
    setHistory({});
    void load();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [station, station.user, station.player?.jumps, days]);
  return history;
}

function period({ raisedAt, endedAt, state }: PastAlarm): string {
  const day = raisedAt.slice(0, 10);
  const start = `${day} ${clockTime(raisedAt)}`;
  if (!endedAt) return state === "rectified" ? `${start} UTC, rectified` : `Since ${start} UTC`;
  return `${start} to ${endedAt.startsWith(day) ? "" : endedAt.slice(0, 10)} ${clockTime(endedAt)} UTC`;
}

export function AlarmHistory({ vessel, station }: Pick<PageProps, "vessel" | "station">): JSX.Element {
  const [days, setDays] = useState(1);
  const { alarms, more, fault } = useHistory(station, days);
  return (
    <section class="card alarm-list alarm-history" aria-label="Alarm history">
      <header>
        <h2>History</h2>
        {SPANS.map((span) => (
          <button key={span.name} aria-pressed={span.days === days} onClick={() => setDays(span.days)}>
            {span.name}
          </button>
        ))}
      </header>
      <div class="scroller" tabIndex={0} role="group" aria-label="Past alarms">
        {fault !== undefined && <p class="stale-note">The history cannot be read. {fault}</p>}
        {fault === undefined && !alarms?.length && <p class="nothing">{alarms ? "None recorded" : "Reading…"}</p>}
        <ul>
          {alarms?.map((alarm) => (
            <li key={`${alarm.id} ${alarm.occurrence} ${alarm.raisedAt}`}>
              <AlarmSymbol
                priority={alarm.priority}
                state={alarm.endedAt || alarm.state === "rectified" ? "normal" : "active"}
              />
              <div>
                <h3>
                  {alarm.title}
                  {alarm.unit && ` · ${unitName(vessel, alarm.unit)}`}
                </h3>
                <p>{alarm.text}</p>
                <p class="label">{period(alarm)}</p>
              </div>
            </li>
          ))}
        </ul>
        {more && <p class="nothing">Only the latest {alarms?.length} are shown.</p>}
      </div>
    </section>
  );
}
