import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../input-error.js";
import type { Station } from "./station.js";

const RETRY_MS = 2000;

export interface Fetched<Body> {
  /** Null until it arrives, and after a failure: an old answer is never kept. */
  body: Body | null;
  fault: string | null;
  refresh(): void;
}

/** Asks the hub until it answers, and again every `everyMs` if given. Another vessel file or user asks anew. */
export function useApi<Body>(station: Station, path: string, everyMs?: number): Fetched<Body> {
  const [answer, setAnswer] = useState<Omit<Fetched<Body>, "refresh">>({ body: null, fault: null });
  const [round, setRound] = useState(0);
  useEffect(() => {
    let wanted = true;
    let timer: ReturnType<typeof setTimeout> | undefined;
    async function ask(): Promise<void> {
      const next = await station.api(path).then(
        (body) => ({ body: body as Body, fault: null }),
        (thrown: unknown) => ({ body: null, fault: messageOf(thrown) }),
      );
      if (!wanted) return;
      setAnswer(next);
      const waitMs = next.fault === null ? everyMs : RETRY_MS;
      if (waitMs !== undefined) timer = setTimeout(() => void ask(), waitMs);
    }
    void ask();
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [station, path, everyMs, round, station.vessel?.vesselHash, station.user]);
  return { ...answer, refresh: () => setRound((count) => count + 1) };
}
