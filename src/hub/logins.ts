import { createHmac, randomBytes, timingSafeEqual } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../input-error.js";
import { accessPolicy } from "../messages/addresses.js";
import { rolePassword } from "../messages/credentials.js";
import { ALL_ROLES, FLOWS_READER, type Role } from "../messages/topics.js";
import type { RoleContext } from "../roles/context.js";
import { allowances, remember } from "./allowance.js";
import type { Audit } from "./audit.js";
import type { Peer } from "./listen.js";
import { passwordMatches, readUsers, ROLE_LOGIN_PREFIX, type User, type UserRole } from "./users.js";

/** Who a connection speaks for. `account` is the entry of users.json that admitted it; a demo's user has none. */
export type Identity =
  | { kind: "anonymous" }
  | { kind: "reader" }
  | { kind: "role"; role: Role }
  | { kind: "user"; name: string; role: UserRole; account?: User };

/** A refused login, with its code in an MQTT CONNACK and its HTTP status. */
export interface LoginRefusal {
  kind: "refused";
  reason: string;
  returnCode: number;
  status: number;
}

/** Never rejects. */
export type Identify = (name: string | undefined, password: string, peer: Peer) => Promise<Identity | LoginRefusal>;

/** Both count by address, so that nobody can lock a user out from elsewhere. */
const FAILURES_OF_A_NAME = { burst: 5, perSecond: 1 / 30 };
const FAILURES_OF_ANY_NAME = { burst: 20, perSecond: 1 / 10 };
export const REVOCATION_CHECK_MS = 1000;
const BARRED_ANSWER_MS = 1000;
/** Hashing is slow by design, so only so many logins from one address may wait for it. */
const MAX_WAITING_LOGINS = 64;

function refused(reason: string, returnCode: number, status: number): LoginRefusal {
  return { kind: "refused", reason, returnCode, status };
}
const WRONG = refused("The name or password is wrong.", 4, 401);
const NO_LOGIN = refused("Sign in first.", 5, 401);
const NO_TLS = refused("This port needs TLS.", 5, 403);
const BARRED = refused("Too many failed logins. Try again in 30 s.", 3, 429);
const UNCHECKED = refused("The hub cannot check passwords. Its log says why.", 3, 503);
const BUSY = refused("Too many logins are waiting.", 3, 429);

const DIGEST_KEY = randomBytes(32);
const digest = (text: string): Buffer => createHmac("sha256", DIGEST_KEY).update(text).digest();
export const sameSecret = (given: string, expected: string): boolean =>
  timingSafeEqual(digest(given), digest(expected));

export function loginName(identity: Identity): string | null {
  if (identity.kind === "anonymous") return null;
  if (identity.kind === "reader") return ROLE_LOGIN_PREFIX + FLOWS_READER;
  return identity.kind === "role" ? ROLE_LOGIN_PREFIX + identity.role : identity.name;
}

/** The broker accounts of Reefline's own processes. */
export function ownAccounts(dataDir: string): { identity: Identity; login: string; secret: string }[] {
  return [...ALL_ROLES, FLOWS_READER].map((name) => ({
    identity: name === FLOWS_READER ? { kind: "reader" } : { kind: "role", role: name as Role },
    login: ROLE_LOGIN_PREFIX + name,
    secret: rolePassword(dataDir, name),
  }));
}

/** The account behind a login has been removed, or has another password or role. */
export function isRevoked(identity: Identity, users: User[]): boolean {
  if (identity.kind !== "user" || !identity.account) return false;
  const { name, role, scrypt } = identity.account;
  return !users.some((user) => user.name === name && user.role === role && user.scrypt.hash === scrypt.hash);
}

/** The logins that have succeeded from each address. They need no hashing, and no limit on failures bars them. */
function provenLogins(dataDir: string): {
  add(key: string, password: string, identity: Identity): Identity;
  find(key: string, password: string): Identity | undefined;
} {
  const proven = new Map<string, { secret: Buffer; identity: Identity }>();
  let sweeping = false;
  function forgetRevoked(): void {
    try {
      const users = readUsers(dataDir);
      for (const [key, { identity }] of proven) if (isRevoked(identity, users)) proven.delete(key);
    } catch {
      // A damaged file takes the stop button from no station that had one.
    }
  }
  /** Without it, damage to the file would let in a user who had been removed before. */
  function sweep(): void {
    forgetRevoked();
    sweeping = proven.size > 0;
    if (sweeping) setTimeout(sweep, REVOCATION_CHECK_MS).unref();
  }
  return {
    add(key, password, identity) {
      remember(proven, key, { secret: digest(password), identity });
      if (!sweeping) sweep();
      return identity;
    },
    find(key, password) {
      const known = proven.get(key);
      if (!known || !timingSafeEqual(known.secret, digest(password))) return undefined;
      forgetRevoked();
      return proven.get(key)?.identity;
    },
  };
}

type Checked = { outcome: Identity | LoginRefusal; repeated?: boolean };

export function userLogins(
  { dataDir, log }: RoleContext,
  nowMs?: () => number,
): (name: string, password: string, address: string) => Promise<Checked> {
  const proven = provenLogins(dataDir);
  const [ofName, ofAddress] = [allowances(FAILURES_OF_A_NAME, nowMs), allowances(FAILURES_OF_ANY_NAME, nowMs)];
  const queues = new Map<string, { waiting: number; last: Promise<unknown> }>();

  return async (name, password, address) => {
    const key = `${address} ${name.slice(0, 41)}`;
    const failures = [ofName(key), ofAddress(address)];
    async function check(): Promise<Checked> {
      if (failures.some((left) => left.isSpent())) return { outcome: BARRED };
      const known = proven.find(key, password);
      if (known) return { outcome: known, repeated: true };
      const account = readUsers(dataDir).find((user) => user.name === name);
      if ((await passwordMatches(account, password)) && account) {
        return { outcome: proven.add(key, password, { kind: "user", name, role: account.role, account }) };
      }
      for (const left of failures) left.take();
      return { outcome: WRONG };
    }

    // One at a time from each address, so that guesses sent together are counted like any others.
    const queue = queues.get(address) ?? { waiting: 0, last: Promise.resolve() };
    let checked: Checked = { outcome: BUSY };
    if (queue.waiting < MAX_WAITING_LOGINS) {
      queues.set(address, queue);
      queue.waiting++;
      const turn = queue.last.then(check).catch((thrown: unknown) => {
        log.error(messageOf(thrown));
        return { outcome: UNCHECKED };
      });
      queue.last = turn;
      checked = await turn;
      if (--queue.waiting === 0) queues.delete(address);
    }
    if (checked.outcome !== BARRED && checked.outcome !== BUSY) return checked;
    // A proven login waits as long as a guess, or a quick answer would tell which guess was right.
    await sleep(BARRED_ANSWER_MS);
    const known = proven.find(key, password);
    return known ? { outcome: known, repeated: true } : checked;
  };
}

/** Checks and records the logins of MQTT, WebSocket and the api alike. */
export function logins(context: RoleContext, audit: Pick<Audit, "record">, nowMs?: () => number): Identify {
  const { vessel, dataDir, demo } = context;
  const policy = accessPolicy(vessel.network);
  // Held in memory, so that a failing disk cannot lock the roles out. Too long to guess, they need no limit.
  const roles = ownAccounts(dataDir);
  const checkUser = userLogins(context, nowMs);

  async function check(name: string | undefined, password: string, peer: Peer): Promise<Checked> {
    const own = roles.find(({ login }) => login === name);
    if (policy.tls && !peer.encrypted && !(own && peer.local)) return { outcome: NO_TLS };
    if (!name) return { outcome: policy.loginsRequired ? NO_LOGIN : { kind: "anonymous" } };
    if (own) return { outcome: sameSecret(password, own.secret) ? own.identity : WRONG };
    if (peer.local && name === demo?.user.name && sameSecret(password, demo.user.password)) {
      return { outcome: { kind: "user", name, role: "engineer" }, repeated: true };
    }
    return checkUser(name, password, peer.address);
  }

  return async (name, password, peer) => {
    const { outcome, repeated } = await check(name, password, peer);
    const reason = outcome.kind === "refused" ? outcome.reason : null;
    // Every call of the api carries its login, and a page that waits for one calls without.
    const routine = peer.via === "api" ? repeated || !name : outcome.kind === "anonymous";
    const { address, via } = peer;
    if (!routine) audit.record({ type: "login", user: name ?? null, address, via, ok: reason === null, reason });
    return outcome;
  };
}
