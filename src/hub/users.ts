import { pbkdf2, randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, open, rm } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { z } from "zod";
import { writeDurably } from "../files/durable.js";
import { fileError, readText } from "../files/text.js";
import { InputError, messageOf } from "../input-error.js";
import { PANEL_USER } from "../vessel/panel-wiring.js";

export const USER_ROLES = ["viewer", "operator", "engineer"] as const;
export type UserRole = (typeof USER_ROLES)[number];

/** Logins that begin so belong to Reefline's own processes. */
export const ROLE_LOGIN_PREFIX = "role-";

const USERS_FORMAT = 1;
const MAX_USERS_BYTES = 1_000_000;
const MAX_USERS = 1000;
const LOCK_WAIT_MS = 5000;
const PASSWORD_LENGTH = { min: 8, max: 256 };
/** Fixed by the file's format. */
const SCRYPT = { N: 16384, r: 8, p: 1 };
/** Mosquitto serves nobody while it hashes, which bounds how slow its hash may be. */
const MOSQUITTO_ITERATIONS = 50_000;

/** A name is one level of an MQTT topic. */
const userName = z
  .string()
  .regex(/^[a-z][a-z0-9._-]{0,39}$/, "use up to 40 lower-case letters, digits, dots, - and _, starting with a letter")
  .refine((name) => !name.startsWith(ROLE_LOGIN_PREFIX), `names that begin with ${ROLE_LOGIN_PREFIX} are reserved`);

const userSchema = z.strictObject({
  name: userName,
  role: z.enum(USER_ROLES),
  scrypt: z.strictObject({ salt: z.string().regex(/^[0-9a-f]{32}$/), hash: z.string().regex(/^[0-9a-f]{64}$/) }),
  /** The same password as Mosquitto stores it, since that knows no scrypt. */
  mosquitto: z
    .string()
    .regex(/^\$7\$\d+\$[\w+/]+\$[\w+/=]+$/)
    .optional(),
});

const fileSchema = z.strictObject({
  format: z.literal(USERS_FORMAT, `this release reads format ${USERS_FORMAT} only`),
  users: z
    .array(userSchema)
    .max(MAX_USERS)
    .refine((users) => new Set(users.map(({ name }) => name)).size === users.length, "a name appears twice"),
});

export type User = z.output<typeof userSchema>;

export function checkUserName(name: string): void {
  if (name === PANEL_USER) throw new InputError(`"${name}" is reserved for the local panel. Choose another name.`);
  const problem = userName.safeParse(name).error?.issues[0];
  if (problem) throw new InputError(`${JSON.stringify(name)} is not a usable user name: ${problem.message}.`);
}

function derive(password: string, salt: string): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize("NFC"), salt, 32, SCRYPT, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

export async function hashPassword(password: string): Promise<User["scrypt"]> {
  const { min, max } = PASSWORD_LENGTH;
  if (password.length < min || password.length > max) {
    throw new InputError(`The password must have ${min} to ${max} characters.`);
  }
  const salt = randomBytes(16).toString("hex");
  return { salt, hash: (await derive(password, salt)).toString("hex") };
}

/** PBKDF2 with SHA-512, in the form of Mosquitto 2's password file. */
export async function mosquittoHash(password: string, iterations = MOSQUITTO_ITERATIONS): Promise<string> {
  const salt = randomBytes(12);
  const hash = await promisify(pbkdf2)(password.normalize("NFC"), salt, iterations, 64, "sha512");
  return `$7$${iterations}$${salt.toString("base64")}$${hash.toString("base64")}`;
}

/** Takes as long for an unknown user as for a known one. */
export async function passwordMatches(user: User | undefined, password: string): Promise<boolean> {
  const key = await derive(password, user?.scrypt.salt ?? "");
  return user !== undefined && timingSafeEqual(key, Buffer.from(user.scrypt.hash, "hex"));
}

/** A data folder without the file has no users. */
export function readUsers(dataDir: string): User[] {
  const path = join(dataDir, "users.json");
  if (!existsSync(path)) return [];
  const text = readText(path, MAX_USERS_BYTES);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (thrown) {
    throw new InputError(`${path}: this is not JSON (${messageOf(thrown)}). Restore the file, or delete it.`);
  }
  const result = fileSchema.safeParse(json);
  if (result.success) return result.data.users;
  const problems = result.error.issues.slice(0, 5);
  throw new InputError(problems.map((at) => `${path}: ${at.path.join(".") || "file"}: ${at.message}.`).join("\n"));
}

async function takeLock(path: string): Promise<void> {
  for (let waitedMs = 0; waitedMs < LOCK_WAIT_MS; waitedMs += 50) {
    try {
      return await (await open(path, "wx")).close();
    } catch (thrown) {
      if ((thrown as NodeJS.ErrnoException).code !== "EEXIST") throw fileError(path, thrown);
      await sleep(50);
    }
  }
  throw new InputError(`${path}: another command is changing the users. If none is running, delete this file.`);
}

/** Rewrites the users under a lock, so that two commands at once lose nothing. */
export async function changeUsers(dataDir: string, change: (users: User[]) => User[]): Promise<void> {
  const path = join(dataDir, "users.json");
  await mkdir(dataDir, { recursive: true, mode: 0o700 }).catch((thrown: unknown) => {
    throw fileError(dataDir, thrown);
  });
  await takeLock(`${path}.lock`);
  try {
    const users = change(readUsers(dataDir));
    if (users.length > MAX_USERS) throw new InputError(`${path}: the limit is ${MAX_USERS} users.`);
    await writeDurably(path, `${JSON.stringify({ format: USERS_FORMAT, users }, null, 2)}\n`);
  } catch (thrown) {
    throw fileError(path, thrown);
  } finally {
    await rm(`${path}.lock`, { force: true });
  }
}
