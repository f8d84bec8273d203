import type { IncomingMessage } from "node:http";
import { InputError, messageOf } from "../input-error.js";
import type { Identify } from "./logins.js";
import { isLoopback } from "./listen.js";
import { ApiError, type Hub } from "./route.js";
import { ROUTES } from "./routes.js";

const MAX_BODY_BYTES = 16 * 1024;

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
export function api(hub: Hub, identify: Identify): Api {
  async function answer(request: IncomingMessage): Promise<unknown> {
    const { pathname, searchParams: query } = new URL(request.url ?? "/", "http://hub");
    const known = ROUTES.filter(({ path }) => pathname === `/api/${path.replace(/^\/?(api\/)?/, "")}`);
    const route = known.find(({ method }) => method === (request.method === "HEAD" ? "GET" : request.method));
    if (known.length === 0) throw new ApiError(404, "There is no such route.");
    if (!route) throw new ApiError(405, `Use ${known.map(({ method }) => method).join(" or ")}.`);

    const identity = await identify(...basicLogin(request));
    if (!identity) throw new ApiError(401, "The name or password is wrong.");
    if (identity.kind !== "user" && route.least !== "anonymous") throw new ApiError(401, "Sign in first.");
    if (identity.kind === "user" && identity.role === "viewer" && route.least === "operator") {
      throw new ApiError(403, `${identity.name} is a viewer, and may give no orders.`);
    }
    const local = isLoopback(request.socket.remoteAddress ?? "");
    return route.answer({ query, body: await bodyOf(request), identity, local }, hub);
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
