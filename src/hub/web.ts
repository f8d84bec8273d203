import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type RequestListener, type Server, type ServerResponse } from "node:http";
import { createServer as createTlsServer } from "node:https";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { createWebSocketStream, WebSocketServer } from "ws";
import { accessPolicy, bareHost, isLoopback, isWildcard, type Network } from "../messages/addresses.js";
import type { Api } from "./api.js";
import type { KeyPair } from "./certificate.js";
import { peerOf, type AcceptMqtt } from "./listen.js";

const MAX_FRAME_BYTES = 64 * 1024;
/** The only shape of path that is looked up on disk. */
const DISPLAY_FILE = /^\/(assets\/)?[\w-]+\.(html|js|css|svg)$/;
const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".svg": "image/svg+xml",
};
const SECURITY_HEADERS = new Map([
  [
    "Content-Security-Policy",
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
      "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  ],
  ["Cross-Origin-Resource-Policy", "same-origin"],
  ["Referrer-Policy", "no-referrer"],
  ["X-Content-Type-Options", "nosniff"],
]);

export interface Site {
  displayDir: string;
  api: Api;
  acceptMqtt: AcceptMqtt;
}

/** The Host check stops a foreign name that resolves to this machine; the Origin check stops a foreign page. */
export function isOwnPage(network: Network, { host, origin }: IncomingMessage["headers"]): boolean {
  if (host === undefined) return false;
  const asked = bareHost(host.toLowerCase().replace(/:\d+$/, ""));
  const everywhere = isWildcard(network.host);
  const names = [everywhere ? hostname() : network.host, ...(network.names ?? [])];
  // Unlike a name, an address cannot be made to lead here from elsewhere.
  const known =
    isLoopback(asked) || (everywhere && isIP(asked) > 0) || names.some((name) => name.toLowerCase() === asked);
  return known && (origin === undefined || origin === `${accessPolicy(network).tls ? "https" : "http"}://${host}`);
}

function pathOf(request: IncomingMessage): string {
  return request.url?.split("?")[0] ?? "/";
}

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${text}\n`);
}

function sendJson(response: ServerResponse, status: number, json: unknown): void {
  // The rest of too long a body is not read.
  if (status === 413) response.setHeader("Connection", "close");
  response.writeHead(status, { "Content-Type": "application/json", "Cache-Control": "no-store" });
  response.end(JSON.stringify(json));
}

async function sendFile(displayDir: string, request: IncomingMessage, response: ServerResponse): Promise<void> {
  const path = pathOf(request) === "/" ? "/index.html" : pathOf(request);
  const bytes = DISPLAY_FILE.test(path) ? await readFile(join(displayDir, path)).catch(() => null) : null;
  if (!bytes) {
    if (path === "/index.html") return sendText(response, 503, "The display is not built. Run: npm run build");
    return sendText(response, 404, "There is no such page.");
  }
  const compress = /\bgzip\b/.test(String(request.headers["accept-encoding"]));
  const body = compress ? await promisify(gzip)(bytes) : bytes;
  response.writeHead(200, {
    "Content-Type": CONTENT_TYPES[extname(path)],
    "Content-Length": body.length,
    // An asset's name holds the hash of its content.
    "Cache-Control": path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
    Vary: "Accept-Encoding",
    ...(compress && { "Content-Encoding": "gzip" }),
  });
  response.end(body);
}

/** Serves the display's files, `/api/`, and MQTT over WebSocket on `/mqtt`. */
export function webServer(network: Network, { displayDir, api, acceptMqtt }: Site, pair: KeyPair | undefined): Server {
  const serve: RequestListener = (request, response) => {
    response.setHeaders(SECURITY_HEADERS);
    if (!isOwnPage(network, request.headers))
      return sendText(response, 403, "Open the display at the address that Reefline prints.");
    if (pathOf(request).startsWith("/api/")) {
      return void api(request)
        .then(({ status, json }) => sendJson(response, status, json))
        .catch(() => response.destroy());
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      return sendText(response.setHeader("Allow", "GET, HEAD"), 405, "Only GET and HEAD are served.");
    }
    sendFile(displayDir, request, response).catch(() => response.destroy());
  };
  const server = pair ? createTlsServer({ ...pair, handshakeTimeout: 10_000 }, serve) : createServer(serve);

  const sockets = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: MAX_FRAME_BYTES });
  server.on("upgrade", (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    const refusal = !isOwnPage(network, request.headers)
      ? "403 Forbidden"
      : pathOf(request) !== "/mqtt"
        ? "404 Not Found"
        : null;
    if (refusal) return void socket.end(`HTTP/1.1 ${refusal}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
    const peer = peerOf(request.socket, "websocket");
    sockets.handleUpgrade(request, socket, head, (webSocket) => acceptMqtt(createWebSocketStream(webSocket), peer));
  });
  return server;
}
