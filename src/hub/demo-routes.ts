import type { DemoState } from "../messages/demo-state.js";
import { ApiError, type Hub, type Route } from "./route.js";

const ANSWER_WITHIN_MS = 3000;

/** A GET of the simulator's control port, or with a body a POST. The simulator checks the body. */
async function askSimulator<Answer>({ launch }: Hub, path: string, body?: unknown): Promise<Answer> {
  if (!launch.demo) throw new ApiError(404, "There is no such route.");
  const response = await fetch(new URL(path, launch.demo.simulatorUrl), {
    ...(body !== undefined && { method: "POST", body: JSON.stringify(body) }),
    signal: AbortSignal.timeout(ANSWER_WITHIN_MS),
  }).catch(() => {
    throw new ApiError(503, "The simulator does not answer.");
  });
  const answer = (await response.json()) as Answer & { error?: string };
  if (!response.ok) throw new ApiError(response.status, answer.error ?? "The simulator refused.");
  return answer;
}

const state: Route = {
  method: "GET",
  path: "demo/state",
  least: "operator",
  async answer(_, hub): Promise<DemoState> {
    const {
      trueWindMps,
      trueWindAngleDeg,
      faults: active,
    } = await askSimulator<Omit<DemoState, "active">>(hub, "state");
    return { trueWindMps, trueWindAngleDeg, active, faults: await askSimulator<string[]>(hub, "faults") };
  },
};

const change = (path: "set" | "fault"): Route => ({
  method: "POST",
  path: `demo/${path}`,
  least: "operator",
  async answer({ body, identity }, hub) {
    const answer = await askSimulator(hub, path, body ?? null);
    hub.launch.log.info(
      { user: identity.kind === "user" && identity.name, [path]: body },
      "The simulator was changed.",
    );
    return answer;
  },
});

/** Outside a demo, each answers 404. */
export const DEMO_ROUTES: Route[] = [state, change("set"), change("fault")];
