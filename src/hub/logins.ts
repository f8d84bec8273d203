import { createHash, timingSafeEqual } from "node:crypto";
import { rolePassword } from "../messages/credentials.js";
import { ROLES, type Role } from "../messages/topics.js";
import type { Launch } from "../roles/context.js";
import { passwordMatches, readUsers, ROLE_LOGIN_PREFIX, type User, type UserRole } from "./users.js";

/** Who a connection speaks for. `account` is the entry of users.json that admitted it; a demo's user has none. */
export type Identity =
  { kind: "anonymous" } | { kind: "role"; role: Role } | { kind: "user"; name: string; role: UserRole; account?: User };

/** Hashing is slow by design, so only so many logins may wait for it. */
const MAX_WAITING_LOGINS = 64;

function sameSecret(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}

/** Gives null for a wrong name or password, and throws when it cannot tell. */
export type Identify = (name: string | undefined, password: string) => Promise<Identity | null>;

export function logins({ dataDir, demo }: Launch): Identify {
  // Held in memory, so that a failing disk cannot lock the roles out.
  const roles = ROLES.map((role) => ({ role, login: ROLE_LOGIN_PREFIX + role, secret: rolePassword(dataDir, role) }));
  let waiting = 0;

  return async (name, password) => {
    if (!name) return { kind: "anonymous" };
    const own = roles.find(({ login }) => login === name);
    if (own) return sameSecret(password, own.secret) ? { kind: "role", role: own.role } : null;
    if (name === demo?.user.name && sameSecret(password, demo.user.password)) {
      return { kind: "user", name, role: "engineer" };
    }
    if (waiting >= MAX_WAITING_LOGINS) throw new Error("too many logins are waiting");
    waiting++;
    try {
      const account = readUsers(dataDir).find((user) => user.name === name);
      const matches = await passwordMatches(account, password);
      return matches && account ? { kind: "user", name, role: account.role, account } : null;
    } finally {
      waiting--;
    }
  };
}

/** The account behind a login has been removed, or has another password or role. */
export function isRevoked(identity: Identity, users: User[]): boolean {
  if (identity.kind !== "user" || !identity.account) return false;
  const { name, role, scrypt } = identity.account;
  return !users.some((user) => user.name === name && user.role === role && user.scrypt.hash === scrypt.hash);
}
