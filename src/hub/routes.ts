import { DEMO_ROUTES } from "./demo-routes.js";
import { HISTORY_ROUTES } from "./history-routes.js";
import type { Route } from "./route.js";
import { stabilityRoute } from "./stability-route.js";
import { summarise } from "./summary.js";

export type { ApiRequest, Hub, Route } from "./route.js";

const vessel: Route = {
  method: "GET",
  path: "vessel",
  least: "anonymous",
  answer: ({ local }, { launch }) =>
    Promise.resolve({ ...summarise(launch), demoUser: local ? launch.demo?.user : undefined }),
};

const me: Route = {
  method: "GET",
  path: "me",
  least: "viewer",
  answer: ({ identity }) => Promise.resolve(identity.kind === "user" && { name: identity.name, role: identity.role }),
};

/** Every route below `/api/`. */
export const ROUTES: Route[] = [vessel, me, stabilityRoute, ...HISTORY_ROUTES, ...DEMO_ROUTES];
