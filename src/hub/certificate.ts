import { X509Certificate } from "node:crypto";
import { mkdir } from "node:fs/promises";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { dirname } from "node:path";
import { createSecureContext } from "node:tls";
import { writeDurably } from "../files/durable.js";
import { fileError, readText } from "../files/text.js";
import { InputError, messageOf } from "../input-error.js";
import { brokerAddress, isWildcard, ownAddresses, type Network } from "../messages/addresses.js";
import { certificatePaths } from "../messages/credentials.js";

const MAX_PEM_BYTES = 100_000;
const DAY_MS = 86_400_000;
const VALID_DAYS = 825;
/** A clock that shows a time before this has not been set, and tells nothing of a certificate's age. */
const CLOCK_SET_MS = Date.UTC(2025, 0);
const UNDATED_VALID_TO = "2049-12-31T00:00:00Z";
const RENEW_WITHIN_DAYS = 90;

export interface KeyPair {
  cert: string;
  key: string;
}

function readPair(paths: { certificate: string; key: string }): KeyPair {
  const pair = { cert: readText(paths.certificate, MAX_PEM_BYTES), key: readText(paths.key, MAX_PEM_BYTES) };
  try {
    new X509Certificate(pair.cert);
    if (pair.key.trim() === "") throw new Error("the key file is empty");
    createSecureContext(pair);
  } catch (thrown) {
    throw new InputError(
      `network.tls: ${paths.certificate} and ${paths.key} are not a PEM certificate and its unencrypted key ` +
        `(${messageOf(thrown)}).`,
    );
  }
  return pair;
}

function stillServes({ cert }: KeyPair, names: string[]): boolean {
  const certificate = new X509Certificate(cert);
  const covers = (name: string): unknown => (isIP(name) ? certificate.checkIP(name) : certificate.checkHost(name));
  const lasts = Date.parse(certificate.validTo) > Date.now() + RENEW_WITHIN_DAYS * DAY_MS;
  const begun = Date.parse(certificate.validFrom) < Date.now();
  return (Date.now() < CLOCK_SET_MS || (begun && lasts)) && names.every(covers);
}

async function makePair(names: string[]): Promise<KeyPair> {
  const { generate } = await import("selfsigned");
  const altNames = [...new Set(names)].map((name) =>
    isIP(name) ? { type: 7 as const, ip: name } : { type: 2 as const, value: name },
  );
  const made = await generate([{ name: "commonName", value: "Reefline hub" }], {
    keyType: "ec",
    algorithm: "sha256",
    // For a station or a role that boots in 1970, and in case this clock is ahead.
    notBeforeDate: new Date(0),
    notAfterDate: new Date(Date.now() < CLOCK_SET_MS ? UNDATED_VALID_TO : Date.now() + VALID_DAYS * DAY_MS),
    extensions: [
      { name: "basicConstraints", cA: false },
      { name: "extKeyUsage", serverAuth: true },
      { name: "subjectAltName", altNames },
    ],
  });
  return { cert: made.cert, key: made.private };
}

/** The vessel file's certificate, or else one that is made once and kept in the data folder. */
export async function hubCertificate(network: Network, dataDir: string): Promise<KeyPair> {
  const paths = certificatePaths(network, dataDir);
  if (typeof network.tls === "object") return readPair(paths);

  const { host, names = [], broker } = network;
  const needed = [...(isWildcard(host) ? [] : [host]), ...names, ...(broker ? [brokerAddress(broker).host] : [])];
  try {
    const kept = readPair(paths);
    if (stillServes(kept, needed)) return kept;
  } catch {
    // What is missing or damaged is made again.
  }
  const own = isWildcard(host) ? [hostname(), ...ownAddresses()] : [];
  const pair = await makePair([...needed, ...own, "localhost", "127.0.0.1", "::1"]);
  try {
    await mkdir(dirname(paths.key), { recursive: true, mode: 0o700 });
    await writeDurably(paths.key, pair.key);
    await writeDurably(paths.certificate, pair.cert);
  } catch (thrown) {
    throw fileError(paths.certificate, thrown);
  }
  return pair;
}
