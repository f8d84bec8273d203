import { Readable } from "node:stream";
import { Aedes, type AedesOptions, type AuthenticateError, type Client, type PublishPacket } from "aedes";
import { messageOf } from "../input-error.js";
import type { RoleContext } from "../roles/context.js";
import { allowance } from "./allowance.js";
import type { Audit } from "./audit.js";
import { boundedConnection } from "./bounded-connection.js";
import type { AcceptMqtt, Closable, Peer } from "./listen.js";
import { isRevoked, REVOCATION_CHECK_MS, type Identify, type Identity } from "./logins.js";
import { publishing, type Publishing } from "./publishing.js";
import { mayUseClientId } from "./topic-rules.js";
import { readUsers, ROLE_LOGIN_PREFIX } from "./users.js";

export const MAX_ROLE_PACKET_BYTES = 1024 * 1024;
/** Above the limit for a request, so that a request which is a little too long is answered with the reason. */
const MAX_PACKET_BYTES = 16 * 1024;
const MAX_BACKLOG_BYTES = 1024 * 1024;
const MAX_SUBSCRIPTIONS = 100;
export const MAX_STORED_MESSAGES = 10_000;
/** Far above the limit for requests, which is answered with the reason and keeps the connection. */
const PACKETS = { burst: 2000, perSecond: 200 };
const IDENTIFIER_REJECTED = 2;

export interface Broker extends Closable {
  accept: AcceptMqtt;
}

/** A connection, and once it has logged in, who it speaks for. */
type Sessions = WeakMap<Client, { peer: Peer; identity?: Identity; publishing?: Publishing }>;

function loginHooks({ vessel }: RoleContext, sessions: Sessions, identify: Identify, audit: Audit): AedesOptions {
  return {
    preConnect(_client, packet, done) {
      // A stored session would hold orders for later, and a user's last will is an order given at an unknown time.
      if (packet.username !== `${ROLE_LOGIN_PREFIX}logger`) packet.clean = true;
      if (!packet.username?.startsWith(ROLE_LOGIN_PREFIX)) delete packet.will;
      done(null, true);
    },
    authenticate(client, name, password, done) {
      const refuse = (returnCode: number, reason: string): void =>
        done(Object.assign(new Error(reason), { returnCode }) as AuthenticateError, false);
      const peer = sessions.get(client)?.peer;
      if (!peer) return done(null, false);
      void identify(name, password?.toString() ?? "", peer).then((identity) => {
        if (identity.kind === "refused") return refuse(identity.returnCode, identity.reason);
        if (!mayUseClientId(vessel.id, identity, client.id)) {
          const reason = "The client id belongs to a role.";
          audit.record({ type: "denied", user: name ?? null, address: peer.address, ok: false, reason });
          return refuse(IDENTIFIER_REJECTED, reason);
        }
        sessions.set(client, { peer, identity, publishing: publishing(vessel.id, identity, peer, audit) });
        done(null, true);
      });
    },
  };
}

/**
 * Aedes numbers messages on arrival, and drops one as a duplicate if a higher number from the same broker id has reached
 * the subscriber. But a plain message overtakes a retained or QoS 1 one, which would be lost. So each kind gets an id.
 */
function laneOf({ qos, retain }: PublishPacket): string {
  return `qos${qos}${retain ? "-retained" : ""}`;
}

function topicHooks(sessions: Sessions): AedesOptions {
  const filters = new WeakMap<Client, Set<string>>();
  return {
    authorizePublish(client, packet, done) {
      const admitted = client && sessions.get(client)?.publishing?.(packet);
      if (!admitted) return done(new Error(`the client may not publish on ${packet.topic.slice(0, 120)}`));
      Object.assign(packet, admitted);
      Object.assign(packet, { brokerId: laneOf(packet) });
      done(null);
    },
    authorizeSubscribe(client, subscription, done) {
      const known = filters.get(client) ?? new Set();
      const full = known.size >= MAX_SUBSCRIPTIONS && !known.has(subscription.topic);
      // $SYS would give away other stations' client ids.
      if (full || subscription.topic.startsWith("$")) return done(null, null);
      filters.set(client, known.add(subscription.topic));
      done(null, subscription);
    },
  };
}

/**
 * Aedes publishes the wills of brokers that it has not heard for a while by the wall clock. After a step forward that is
 * itself, and every role would show as offline. It is the only broker, so it has no wills to inherit.
 */
function inheritNoWills(aedes: Aedes): void {
  (aedes as unknown as { persistence: { streamWill(): Readable } }).persistence.streamWill = () => Readable.from([]);
}

/** Bounds what waits in the one stored session, the logger's, while the logger is away. */
function boundStoredSession(aedes: Aedes, { log }: RoleContext): void {
  type Enqueue = (subscriptions: unknown[], packet: unknown) => Promise<void>;
  const { persistence } = aedes as unknown as { persistence: { outgoingEnqueueCombi: Enqueue } };
  const enqueue = persistence.outgoingEnqueueCombi.bind(persistence);
  let waiting = 0;
  let lost = 0;
  persistence.outgoingEnqueueCombi = (subscriptions, packet) => {
    if (subscriptions.length === 0 || ++waiting <= MAX_STORED_MESSAGES) return enqueue(subscriptions, packet);
    if (lost++ % 1000 === 0) log.error({ lost }, "the queue for the logger is full: events are being lost");
    return enqueue([], packet);
  };
  aedes.on("ack", (_packet, client) => {
    if (!client.clean) waiting = Math.max(0, Math.min(waiting, MAX_STORED_MESSAGES) - 1);
  });
}

/** The embedded broker. It listens nowhere itself: the hub hands it connections. */
export async function startBroker(context: RoleContext, identify: Identify, audit: Audit): Promise<Broker> {
  const { log, dataDir } = context;
  const sessions: Sessions = new WeakMap();
  const aedes = await Aedes.createBroker({
    connectTimeout: 10_000,
    ...loginHooks(context, sessions, identify, audit),
    ...topicHooks(sessions),
  });
  inheritNoWills(aedes);
  boundStoredSession(aedes, context);

  const clients = new Set<Client>();
  let dropped = 0;
  aedes.on("client", (client) => clients.add(client));
  aedes.on("clientDisconnect", (client) => clients.delete(client));
  aedes.on("clientError", (client, error) => {
    const wentAway = "code" in error || error.message === "connection closed";
    if (wentAway || !sessions.get(client)?.identity) return;
    log.warn({ client: client.id.slice(0, 80), dropped: ++dropped }, `connection dropped: ${error.message}`);
  });

  let lastFault = "";
  function dropRevoked(): void {
    try {
      const users = readUsers(dataDir);
      lastFault = "";
      for (const client of clients) {
        const identity = sessions.get(client)?.identity;
        if (identity && isRevoked(identity, users)) client.close();
      }
    } catch (thrown) {
      // A damaged file stops further logins, but never takes the stop button from a station that has one.
      if (messageOf(thrown) !== lastFault) log.error(messageOf(thrown));
      lastFault = messageOf(thrown);
    }
  }
  const revocation = setInterval(dropRevoked, REVOCATION_CHECK_MS);

  return {
    accept(stream, peer) {
      const packets = allowance(PACKETS);
      const isRole = (): boolean => sessions.get(client)?.identity?.kind === "role";
      const client: Client = aedes.handle(
        boundedConnection(stream, {
          maxPacketBytes: () => (isRole() ? MAX_ROLE_PACKET_BYTES : MAX_PACKET_BYTES),
          maxBacklogBytes: MAX_BACKLOG_BYTES,
          maySend: () => isRole() || packets.take(),
        }),
      );
      sessions.set(client, { peer });
    },
    close() {
      clearInterval(revocation);
      return new Promise((resolve) => aedes.close(resolve));
    },
  };
}
