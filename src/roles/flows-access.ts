import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { type Identity, isRevoked, type LoginRefusal, sameSecret, userLogins } from "../hub/logins.js";
import { readUsers } from "../hub/users.js";
import { isOwnPage } from "../hub/web.js";
import { FLOWS_HOST } from "../messages/addresses.js";
import type { RoleContext } from "./context.js";

export const HTTP_NODE_ROOT = "/api/";
const SESSION_S = 8 * 3600;

type CheckEngineer = (name: string, password: string) => Promise<Identity | LoginRefusal>;

const NO_ENGINEER: LoginRefusal = { kind: "refused", reason: "This needs an engineer.", returnCode: 5, status: 403 };

/** Reefline's own users, with the hub's limits on guessing. It reads no role's password. */
export function engineerLogins(context: RoleContext): CheckEngineer {
  const checkUser = userLogins(context);
  const demoUser = context.demo?.user;
  return async (name, password) => {
    if (name === demoUser?.name && sameSecret(password, demoUser.password))
      return { kind: "user", name, role: "engineer" };
    const { outcome } = await checkUser(name, password, FLOWS_HOST);
    return outcome.kind === "user" && outcome.role !== "engineer" ? NO_ENGINEER : outcome;
  };
}

/** Node-RED's `adminAuth`. It asks for the user at every call, so a removed or demoted engineer is out at once. */
export function adminAuth({ dataDir, log }: RoleContext, check: CheckEngineer): object {
  const signedIn = new Map<string, Identity>();
  function stillHolds(identity: Identity | undefined): boolean {
    try {
      return identity !== undefined && !isRevoked(identity, readUsers(dataDir));
    } catch {
      return false;
    }
  }
  const users = async (username: string): Promise<object | null> =>
    stillHolds(signedIn.get(username)) ? { username, permissions: "*" } : null;

  async function authenticate(name: unknown, password: unknown): Promise<object | null> {
    if (typeof name !== "string" || typeof password !== "string") return null;
    const outcome = await check(name, password);
    log.info(`editor login of ${name.slice(0, 40)}: ${outcome.kind === "refused" ? outcome.reason : "accepted"}`);
    if (outcome.kind === "refused") return null;
    signedIn.set(name, outcome);
    return users(name);
  }
  return { type: "credentials", sessionExpiryTime: SESSION_S, users, authenticate };
}

function refuse(response: ServerResponse, status: number, reason: string): void {
  if (status === 401) response.setHeader("WWW-Authenticate", 'Basic realm="Reefline flows", charset="UTF-8"');
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" }).end(`${reason}\n`);
}

/** Takes the login off a request: a flow that saw an engineer's password could give orders with it. */
function takeLogin(request: IncomingMessage): [name: string, password: string] | null {
  const { authorization = "" } = request.headers;
  delete request.headers.authorization;
  request.rawHeaders.length = 0;
  const text = Buffer.from(/^Basic (.+)$/i.exec(authorization)?.[1] ?? "", "base64").toString();
  const colon = text.indexOf(":");
  return colon < 0 ? null : [text.slice(0, colon), text.slice(colon + 1)];
}

/** The editor, which checks its own logins, and below /api/ the flows' HTTP-in nodes behind Basic authentication. */
export function flowsSite(
  { vessel }: RoleContext,
  check: CheckEngineer,
  apps: { httpAdmin: RequestListener; httpNode: RequestListener },
): RequestListener {
  const network = { host: FLOWS_HOST, webPort: vessel.network.webPort, mqttPort: vessel.network.mqttPort };
  return (request, response) => {
    response.setHeader("X-Content-Type-Options", "nosniff").setHeader("X-Frame-Options", "DENY");
    if (!isOwnPage(network, request.headers)) return refuse(response, 403, "This page belongs to another site.");
    const { url = "" } = request;
    if (!url.startsWith(HTTP_NODE_ROOT)) return apps.httpAdmin(request, response);
    const login = takeLogin(request);
    if (!login) return refuse(response, 401, "Sign in first.");
    void check(...login).then((outcome) => {
      if (outcome.kind === "refused") return refuse(response, outcome.status, outcome.reason);
      Object.assign(request, { url: url.slice(HTTP_NODE_ROOT.length - 1), user: { name: login[0] } });
      apps.httpNode(request, response);
    });
  };
}
