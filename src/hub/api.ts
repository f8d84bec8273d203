import type { IncomingMessage } from "node:http";
import { InputError, messageOf } from "../input-error.js";
import { allowances } from "./allowance.js";
import type { Audit } from "./audit.js";
import { peerOf } from "./listen.js";
import { loginName, type Identify } from "./logins.js";
import { ApiError, type Hub } from "./route.js";
import { ROUTES } from "./routes.js";

const MAX_BODY_BYTES = 16 * 1024;
const CALLS_OF_AN_ADDRESS = { burst: 500, perSecond: 100 };

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  if (request.method !== "POST") return undefined;
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_BODY_BYTES) throw new ApiError(413, `A body may have ${MAX_BODY_BYTES} bytes at most.`);
    chunks.push(chunk);
  }
  try {
    return bytes === 0 ? undefined : JSON.parse(Buffer.concat(chunks).toString());
  } catch {
    throw new InputError("The body is not JSON.");
  }
}

function basicLogin({ headers }: IncomingMessage): [name: string | undefined, password: string] {
  const encoded = /^Basic +(\S+)$/i.exec(headers.authorization ?? "")?.[1] ?? "";
  const [name, ...password] = Buffer.from(encoded, "base64").toString().split(":");
  return [name, password.join(":")];
}

export type Api = (request: IncomingMessage) => Promise<{ status: number; json: unknown }>;

/** Answers the requests below `/api/`. A refusal is `{error}`, with its status. */
export function api(hub: Hub, identify: Identify, audit: Audit): Api {
  const calls = allowances(CALLS_OF_AN_ADDRESS);
  async function answer(request: IncomingMessage): Promise<unknown> {
    const { pathname, searchParams: query } = new URL(request.url ?? "/", "http://hub");
    const known = ROUTES.filter(({ path }) => pathname === `/api/${path.replace(/^\/?(api\/)?/, "")}`);
    const route = known.find(({ method }) => method === (request.method === "HEAD" ? "GET" : request.method));
    if (known.length === 0) throw new ApiError(404, "There is no such route.");
    if (!route) throw new ApiError(405, `Use ${known.map(({ method }) => method).join(" or ")}.`);

    const peer = peerOf(request.socket, "api");
    // A display asks for the vessel before it connects, so a limit there would stand between it and its stop button.
    const limited = route.path !== "vessel" && !calls(peer.address).take();
    if (limited) throw new ApiError(429, "Too many calls at once. Try again.");
    const identity = await identify(...basicLogin(request), peer);
    if (identity.kind === "refused") throw new ApiError(identity.status, identity.reason);

    const deny = (status: number, reason: string): never => {
      audit.record({
        type: "denied",
        user: loginName(identity),
        address: peer.address,
        route: route.path,
        ok: false,
        reason,
      });
      throw new ApiError(status, reason);
    };
    if (identity.kind !== "user" && route.least !== "anonymous") deny(401, "Sign in first.");
    if (identity.kind === "user" && identity.role === "viewer" && route.least === "operator") {
      deny(403, `${identity.name} is a viewer, and may give no orders.`);
    }
    return route.answer({ query, body: await bodyOf(request), identity, local: peer.local }, hub);
  }

  return async (request) => {
    try {
      return { status: 200, json: (await answer(request)) ?? null };
    } catch (thrown) {
      const status = thrown instanceof ApiError ? thrown.status : thrown instanceof InputError ? 400 : 503;
      return { status, json: { error: messageOf(thrown) } };
    }
  };
}
