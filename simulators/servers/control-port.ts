import { createServer, type IncomingMessage, type Server } from "node:http";
import { z } from "zod";
import { InputError, messageOf } from "../../src/input-error.js";
import type { Ship } from "../ship.js";
import { loopbackAddress } from "./listen.js";

const MAX_BODY_BYTES = 16_384;
const REQUEST_MS = 5000;

const faultRequest = z.strictObject({ name: z.string(), active: z.boolean().default(true) });

type Route = { method: "GET" | "POST"; answer(body: unknown): unknown };
type Reply = [status: number, body: unknown];

function routesOf(ship: Ship, droppedLines: () => number): Map<string, Route> {
  const set = (body: unknown): unknown => {
    ship.set(body);
    return { ok: true };
  };
  const fault = (body: unknown): unknown => {
    const { data } = faultRequest.safeParse(body);
    if (!data) throw new InputError('Give a name and true or false, such as {"name": "wind-silent", "active": true}.');
    ship.fault(data.name, data.active);
    return { ok: true };
  };
  return new Map<string, Route>([
    ["/state", { method: "GET", answer: () => ({ ...ship.state(), droppedLines: droppedLines() }) }],
    ["/faults", { method: "GET", answer: () => ship.faultNames() }],
    ["/set", { method: "POST", answer: set }],
    ["/fault", { method: "POST", answer: fault }],
  ]);
}

/** Any content type is read as JSON, so that a plain `curl -d` works. */
async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    bytes += chunk.length;
    if (bytes > MAX_BODY_BYTES) throw new InputError(`The body is over ${MAX_BODY_BYTES} bytes.`);
    chunks.push(chunk);
  }
  const body = Buffer.concat(chunks);
  const encoding = body[0] === 0xff ? "utf-16le" : body[0] === 0xfe ? "utf-16be" : "utf-8";
  try {
    return JSON.parse(new TextDecoder(encoding).decode(body));
  } catch (thrown) {
    throw new InputError(`The body is not JSON: ${messageOf(thrown)}`);
  }
}

/** A page from elsewhere, open in a browser on this machine, must not steer the ship. */
function fromElsewhere({ headers: { origin } }: IncomingMessage): boolean {
  if (origin === undefined) return false;
  return !URL.canParse(origin) || !loopbackAddress(new URL(origin).hostname.replace(/^\[|\]$/g, ""));
}

async function reply(routes: Map<string, Route>, request: IncomingMessage): Promise<Reply> {
  const refusal = (status: number, error: string): Reply => [status, { ok: false, error }];
  if (fromElsewhere(request)) return refusal(403, "Only a page served from loopback may use the simulator.");
  const path = request.url?.split("?")[0] ?? "";
  const route = routes.get(path.replace(/^\/+/, "/"));
  if (!route) return refusal(404, "Use GET /state, GET /faults, POST /set or POST /fault.");
  if (request.method !== route.method) return refusal(405, `Use ${route.method} for ${path}.`);
  try {
    return [200, route.answer(route.method === "POST" ? await readJson(request) : undefined)];
  } catch (thrown) {
    return refusal(thrown instanceof InputError ? 400 : 500, messageOf(thrown));
  }
}

export function controlServer(ship: Ship, droppedLines: () => number): Server {
  const routes = routesOf(ship, droppedLines);
  const limits = { requestTimeout: REQUEST_MS, headersTimeout: REQUEST_MS, connectionsCheckingInterval: REQUEST_MS };
  return createServer(limits, (request, response) => {
    void reply(routes, request).then(([status, body]) => {
      response.writeHead(status, { "content-type": "application/json", "cache-control": "no-store" });
      response.end(`${JSON.stringify(body)}\n`);
      request.resume();
    });
  });
}
