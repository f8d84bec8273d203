import { randomUUID } from "node:crypto";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { PACKAGE_DIR, VERSION } from "../../files/package.js";
import { queryAnswerer } from "../../history/answers.js";
import type { Api } from "../../hub/api.js";
import { HISTORY_QUERIES } from "../../hub/history-routes.js";
import { type Closable, listen } from "../../hub/listen.js";
import { ApiError } from "../../hub/route.js";
import { stabilityBook } from "../../hub/stability-book.js";
import { summarise } from "../../hub/summary.js";
import { webServer } from "../../hub/web.js";
import { InputError, messageOf } from "../../input-error.js";
import type { ReplayFrame, ReplaySummary } from "../../messages/replay-view.js";
import { nameOf } from "../../vessel/wiring.js";
import type { Provenance } from "./moment.js";
import type { Showing } from "./showing.js";

const HOST = "127.0.0.1";
const MOST_MARKS = 500;

type Answers = Record<string, (query: URLSearchParams) => unknown>;

function summaryOf({ opening, journal, cutShort }: Showing, { kind }: Provenance): ReplaySummary {
  const names = new Map(opening.vessel.units.map((unit) => [unit.id, nameOf(unit)]));
  const trips = journal.trips.entries
    .filter(({ earlier }) => !earlier)
    .slice(0, MOST_MARKS)
    .map(({ timeMs, unit, text }) => ({ timeMs, text: `${names.get(unit) ?? unit}: ${text}` }));
  const { firstMs, lastMs } = journal;
  // The replay opens once every role has been heard, where that takes no more than a start.
  const openMs = Math.min(firstMs + 1000, lastMs);
  return { id: randomUUID(), kind, dated: opening.dated, firstMs: openMs, lastMs, cutShort, trips };
}

function answersOf(showing: Showing, provenance: Provenance): Answers {
  const { opening, reel, past } = showing;
  const replay = summaryOf(showing, provenance);
  const vessel = { ...summarise({ vessel: opening.vessel, version: VERSION, vesselHash: replay.id }), replay };
  const answer = queryAnswerer(() => past, new AbortController().signal);
  const history = Object.entries(HISTORY_QUERIES).map(([path, read]): [string, Answers[string]] => [
    path,
    async (query) => {
      const answered = await answer({ id: path, ...read(query) });
      if (answered && "result" in answered) return answered.result;
      throw new ApiError(503, `The replay cannot answer: ${answered?.fault}.`);
    },
  ]);
  return {
    ...Object.fromEntries(history),
    vessel: () => vessel,
    stability: () => stabilityBook(opening.vessel),
    replay(query): ReplayFrame {
      const atMs = Number(query.get("at") || NaN);
      if (!Number.isFinite(atMs)) throw new InputError("at: give milliseconds since 1970.");
      return { id: replay.id, stills: reel.stillsAt(atMs), nextMs: reel.after(atMs) };
    },
  };
}

function readOnlyApi(answers: Answers): Api {
  return async ({ url = "/", method }) => {
    try {
      if (method !== "GET" && method !== "HEAD") throw new ApiError(405, "This is a replay. It takes no orders.");
      const { pathname, searchParams } = new URL(url, "http://replay");
      const path = pathname.slice("/api/".length);
      if (!Object.hasOwn(answers, path)) throw new ApiError(404, "There is no such route.");
      return { status: 200, json: await answers[path]?.(searchParams) };
    } catch (thrown) {
      const status = thrown instanceof ApiError ? thrown.status : thrown instanceof InputError ? 400 : 503;
      return { status, json: { error: messageOf(thrown) } };
    }
  };
}

/**
 * Serves the bridge display with a finished replay behind it, on loopback whatever the vessel file says. It only
 * answers questions: each browser keeps its own place, and there is no broker for an order to reach. Port 0 is any.
 */
export async function serveReplay(
  showing: Showing,
  provenance: Provenance,
  port: number,
): Promise<Closable & { url: string }> {
  const server = webServer(
    { host: HOST, webPort: port, mqttPort: 0, tls: "off" },
    {
      displayDir: join(PACKAGE_DIR, "dist", "display"),
      api: readOnlyApi(answersOf(showing, provenance)),
      acceptMqtt: (stream) => void stream.on("error", () => undefined).destroy(),
    },
    undefined,
  );
  const { close } = await listen(server, HOST, port, "--port");
  return { url: `http://${HOST}:${(server.address() as AddressInfo).port}/`, close };
}
