import { mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { writeDurably } from "../files/durable.js";
import { fileError } from "../files/text.js";
import { InputError } from "../input-error.js";
import { accessPolicy, brokerAddress, isLoopback } from "../messages/addresses.js";
import { topicPrefix } from "../messages/topics.js";
import type { Vessel } from "../vessel/schema.js";
import { MAX_ROLE_PACKET_BYTES, MAX_STORED_MESSAGES } from "./broker.js";
import { hubCertificate } from "./certificate.js";
import { MAX_CONNECTIONS } from "./listen.js";
import { loginName, ownAccounts, type Identity } from "./logins.js";
import { publishRights } from "./topic-rules.js";
import { mosquittoHash, readUsers } from "./users.js";

/** A role's password is too long to guess, so it needs no slow hash. This is Mosquitto's own default. */
const ROLE_ITERATIONS = 101;
const HEADING =
  "# Written by reefline user mosquitto. Run that again after each change of users, and reload Mosquitto.";

function aclLines(vesselId: string, identities: Identity[]): string[] {
  const prefix = topicPrefix(vesselId);
  return identities.flatMap((identity) => [
    "",
    // Lines before the first user apply to anonymous clients.
    identity.kind === "anonymous" ? "# Anonymous clients" : `user ${loginName(identity)}`,
    `topic read ${prefix}#`,
    ...publishRights(identity).map((filter) => `topic write ${prefix}${filter}`),
  ]);
}

function listenerOf({ network }: Vessel): ReturnType<typeof brokerAddress> {
  if (network.broker === undefined || !URL.canParse(network.broker)) {
    throw new InputError("network.broker: set it to Mosquitto's address, such as mqtt://127.0.0.1:1883.");
  }
  const listener = brokerAddress(network.broker);
  if (listener.secure || isLoopback(listener.host) || network.tls === "off") return listener;
  throw new InputError(
    "network.broker: passwords would cross the network in the clear. Use mqtts://, or set tls: off.",
  );
}

/** Writes Mosquitto's rules into a folder. Gives the file to include, and the users who had to be left out. */
export async function writeMosquittoRules(
  vessel: Vessel,
  dataDir: string,
  outDir: string,
): Promise<{ config: string; leftOut: string[] }> {
  const { host, port, secure } = listenerOf(vessel);
  const at = (name: string): string => resolve(outDir, name);
  const accounts = readUsers(dataDir);
  const users = accounts.filter(({ mosquitto }) => mosquitto !== undefined);
  const anonymous = isLoopback(host) && !accessPolicy(vessel.network).loginsRequired;
  const identities: Identity[] = [
    ...(anonymous ? [{ kind: "anonymous" as const }] : []),
    ...ownAccounts(dataDir).map(({ identity }) => identity),
    ...users.map(({ name, role }) => ({ kind: "user" as const, name, role })),
  ];
  const roleLogins = ownAccounts(dataDir).map(
    async ({ login, secret }) => `${login}:${await mosquittoHash(secret, ROLE_ITERATIONS)}`,
  );
  const pair = secure ? await hubCertificate(vessel.network, dataDir) : undefined;
  const files = {
    "reefline.acl": [HEADING, ...aclLines(vessel.id, identities)],
    "reefline.passwords": [
      ...(await Promise.all(roleLogins)),
      ...users.map((user) => `${user.name}:${user.mosquitto}`),
    ],
    ...(pair && { "certificate.pem": [pair.cert], "key.pem": [pair.key] }),
    "reefline.conf": [
      HEADING,
      `listener ${port} ${host}`,
      ...(pair ? [`certfile ${at("certificate.pem")}`, `keyfile ${at("key.pem")}`] : []),
      `max_connections ${MAX_CONNECTIONS}`,
      `allow_anonymous ${anonymous}`,
      `password_file ${at("reefline.passwords")}`,
      `acl_file ${at("reefline.acl")}`,
      `max_packet_size ${MAX_ROLE_PACKET_BYTES}`,
      `max_queued_messages ${MAX_STORED_MESSAGES}`,
      "set_tcp_nodelay true",
    ],
  };
  try {
    await mkdir(outDir, { recursive: true, mode: 0o700 });
    for (const [name, lines] of Object.entries(files)) await writeDurably(join(outDir, name), `${lines.join("\n")}\n`);
  } catch (thrown) {
    throw fileError(outDir, thrown);
  }
  const leftOut = accounts.filter((account) => !users.includes(account)).map(({ name }) => name);
  return { config: at("reefline.conf"), leftOut };
}
