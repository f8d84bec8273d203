import { randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const CREDENTIAL_FORMAT = 1;

function stored(path: string): string | undefined {
  try {
    const { password } = JSON.parse(readFileSync(path, "utf8")) as { password?: unknown };
    return typeof password === "string" && password !== "" ? password : undefined;
  } catch {
    return undefined;
  }
}

/** A role's broker password. Whichever process asks first makes it; it is readable by the data folder's owner alone. */
export function rolePassword(dataDir: string, role: string): string {
  const folder = join(dataDir, "credentials");
  const path = join(folder, `${role}.json`);
  const found = stored(path);
  if (found) return found;

  mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (existsSync(path) && !stored(path)) rmSync(path, { force: true });
  const password = randomBytes(24).toString("base64url");
  const draft = `${path}.${process.pid}.new`;
  writeFileSync(draft, JSON.stringify({ format: CREDENTIAL_FORMAT, password }), { mode: 0o600, flush: true });
  try {
    // A link fails where the file exists, so of two processes that race, both end with the winner's password.
    linkSync(draft, path);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code !== "EEXIST") throw thrown;
  } finally {
    rmSync(draft);
  }
  return stored(path) ?? password;
}
