import { createHash, randomBytes } from "node:crypto";
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { rootCertificates } from "node:tls";
import type { Vessel } from "../vessel/schema.js";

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

/**
 * A second connection with a client id throws the first off. The embedded broker keeps each role's id for that role.
 * An external one does not, so there the id ends in something that only the role can know.
 */
export function roleClientId({ id, network }: Vessel, dataDir: string, role: string): string {
  const plain = `reefline-${id}-${role}`;
  if (network.broker === undefined) return plain;
  return `${plain}-${createHash("sha256").update(rolePassword(dataDir, role)).digest("hex").slice(0, 16)}`;
}

/** The vessel file's certificate and key, or the place of those that the hub makes. */
export function certificatePaths({ tls }: Vessel["network"], dataDir: string): { certificate: string; key: string } {
  const { certificate, key } =
    typeof tls === "object" ? tls : { certificate: "tls/certificate.pem", key: "tls/key.pem" };
  return { certificate: resolve(dataDir, certificate), key: resolve(dataDir, key) };
}

/** TLS options that trust the ship's own certificate, beside the authorities that Node.js trusts. */
export function brokerTrust({ network }: Vessel, dataDir: string): { ca?: string[]; allowPartialTrustChain?: boolean } {
  const { certificate } = certificatePaths(network, dataDir);
  if (!existsSync(certificate)) return {};
  const files = [certificate, process.env.NODE_EXTRA_CA_CERTS ?? ""].filter((path) => existsSync(path));
  return {
    ca: [...rootCertificates, ...files.map((path) => readFileSync(path, "utf8"))],
    allowPartialTrustChain: true,
  };
}
