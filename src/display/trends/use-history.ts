import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../input-error.js";
import type { PastEvents, Steps, Trend } from "../../messages/history-queries.js";
import type { View } from "../picture.js";
import type { Station } from "../station.js";
import { EVENT_TYPES } from "./happenings.js";
import { endOf, isoOf, joined, lacking, stretchTo } from "./stretch.js";

const POLL_MS = { shortest: 2000, longest: 15_000, replay: 1000 };
/** A stretch that ended this long ago is wholly on the logger's disk. */
const SETTLED_S = 15;

export interface History extends PastEvents {
  trend: Trend | null;
  /** Why the last attempt failed. What was fetched before it stays, at its own times. */
  fault: string | null;
}

const NOTHING: History = { trend: null, events: [], more: false, fault: null };

/** By the controller's clock, which stamped the history. The browser's serves only while no role is heard. */
export function controllerNowS(view: View): number {
  const time = (view.safety ?? view.alarms ?? view.control)?.time;
  return (view.replayMs ?? (time ? Date.parse(time) : Date.now())) / 1000;
}

function rangeOf(steps: Steps): Record<string, string> {
  return { from: isoOf(steps.startS), to: isoOf(endOf(steps)) };
}

async function fetchHistory(station: Station, signals: string, held: Trend | null, wanted: Steps): Promise<History> {
  const part = lacking(held, wanted);
  const series = new URLSearchParams({ signals, points: String(part.count), ...rangeOf(part) });
  const fresh = await station.api<Trend>(`history?${series}`);
  const events = new URLSearchParams({ types: EVENT_TYPES.join(), ...rangeOf(wanted) });
  return { ...(await station.api<PastEvents>(`events?${events}`)), trend: joined(held, fresh, wanted), fault: null };
}

interface Wanted {
  signals: string[];
  spanS: number;
  /** Null follows the present. */
  endS: number | null;
}

/** A stretch of history, kept up to date with one query at a time. It holds no more than it shows. */
export function useHistory(station: Station, view: View, { signals, spanS, endS }: Wanted): History {
  const names = signals.join();
  const key = `${names} ${spanS} ${endS}`;
  const [got, setGot] = useState({ key, history: NOTHING });
  const latest = useRef(view);
  latest.current = view;

  useEffect(() => {
    let history = NOTHING;
    let timer: ReturnType<typeof setTimeout> | undefined;
    let left = false;
    async function poll(): Promise<void> {
      const nowS = controllerNowS(latest.current);
      const wanted = stretchTo(endS ?? nowS, spanS);
      // Only a stretch that ends at the present is filled from its end.
      const held = endS === null && history.trend && endOf(history.trend) <= endOf(wanted) ? history.trend : null;
      try {
        history = await fetchHistory(station, names, held, wanted);
      } catch (thrown) {
        history = { ...history, fault: messageOf(thrown) };
      }
      if (left) return;
      setGot({ key, history });
      if (!history.fault && nowS > endOf(wanted) + SETTLED_S) return;
      const paceMs = Math.min(Math.max(250 * wanted.stepS, POLL_MS.shortest), POLL_MS.longest);
      timer = setTimeout(() => void poll(), station.player ? POLL_MS.replay : paceMs);
    }
    void poll();
    return () => {
      left = true;
      clearTimeout(timer);
    };
  }, [key, station.player?.jumps]);

  return got.key === key ? got.history : NOTHING;
}
