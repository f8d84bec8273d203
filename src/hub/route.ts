import type { Bus } from "../messages/bus.js";
import type { RoleContext } from "../roles/context.js";
import type { Identity } from "./logins.js";

export interface ApiRequest {
  query: URLSearchParams;
  /** The parsed JSON of a POST. */
  body: unknown;
  identity: Identity;
  /** The client is on this machine. */
  local: boolean;
}

export interface Hub {
  launch: RoleContext;
  bus: Bus;
}

export interface Route {
  method: "GET" | "POST";
  /** Below `/api/`, such as `vessel`. */
  path: string;
  /** Who may ask. Where logins are required, `anonymous` means `viewer`. */
  least: "anonymous" | "viewer" | "operator";
  /** Its result is sent as JSON. An InputError gives status 400, an ApiError its own, and any other 503. */
  answer(request: ApiRequest, hub: Hub): Promise<unknown>;
}

export class ApiError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}
