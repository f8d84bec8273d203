import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname, join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { createWebSocketStream, WebSocketServer } from "ws";
import type { Api } from "./api.js";
import { isLoopback, type AcceptMqtt } from "./listen.js";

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

/** The Host check stops a foreign name that resolves to this machine; the Origin check stops a foreign page. */
function isOwnPage({ headers: { host, origin } }: IncomingMessage): boolean {
  if (host === undefined || !isLoopback(host.toLowerCase().replace(/:\d+$/, ""))) return false;
  return origin === undefined || origin === `http://${host}`;
}

function pathOf(request: IncomingMessage): string {
  return request.url?.split("?")[0] ?? "/";
}

function sendText(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${text}\n`);
}

function sendJson(response: ServerResponse, status: number, json: unknown): void {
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
export function webServer(api: Api, displayDir: string, acceptMqtt: AcceptMqtt): Server {
  const server = createServer((request, response) => {
    response.setHeaders(SECURITY_HEADERS);
    if (!isOwnPage(request)) return sendText(response, 403, "Open the display at the address that Reefline prints.");
    if (pathOf(request).startsWith("/api/")) {
      return void api(request)
        .then(({ status, json }) => sendJson(response, status, json))
        .catch(() => response.destroy());
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      return sendText(response.setHeader("Allow", "GET, HEAD"), 405, "Only GET and HEAD are served.");
    }
    sendFile(displayDir, request, response).catch(() => response.destroy());
  });

  const sockets = new WebSocketServer({ noServer: true, clientTracking: false, maxPayload: MAX_FRAME_BYTES });
  server.on("upgrade", (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    const refusal = !isOwnPage(request) ? "403 Forbidden" : pathOf(request) !== "/mqtt" ? "404 Not Found" : null;
    if (refusal) return void socket.end(`HTTP/1.1 ${refusal}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
    sockets.handleUpgrade(request, socket, head, (webSocket) => acceptMqtt(createWebSocketStream(webSocket)));
  });
  return server;
}
