import { connect as connectTcp } from "node:net";
import { pipeline, type Duplex } from "node:stream";
import { connect as connectTls } from "node:tls";
import { generate, parser, type IConnectPacket } from "mqtt-packet";
import { InputError } from "../input-error.js";
import { accessPolicy, brokerAddress } from "../messages/addresses.js";
import { brokerTrust } from "../messages/credentials.js";
import type { Launch } from "../roles/context.js";
import type { AcceptMqtt } from "./listen.js";
import type { Identify } from "./logins.js";

const MAX_CONNECT_BYTES = 16 * 1024;
const CONNECT_WITHIN_MS = 10_000;
const MQTT5_NOT_AUTHORISED = 0x87;

/** Reads a client's first packet and puts it back. Null where that is no CONNECT, or comes too late. */
function peekConnect(stream: Duplex): Promise<IConnectPacket | null> {
  return new Promise((resolve) => {
    const packets = parser();
    let read = Buffer.alloc(0);
    let first: IConnectPacket | null | undefined;
    const timer = setTimeout(() => resolve(null), CONNECT_WITHIN_MS).unref();
    packets.once("packet", (packet) => (first = packet.cmd === "connect" ? packet : null));
    packets.on("error", () => (first ??= null));
    stream.on("data", function hear(chunk: Buffer) {
      read = Buffer.concat([read, chunk]);
      packets.parse(chunk);
      if (first === undefined && read.length <= MAX_CONNECT_BYTES) return;
      clearTimeout(timer);
      stream.off("data", hear).pause().unshift(read);
      resolve(first ?? null);
    });
  });
}

/**
 * Passes each display's MQTT to an external broker, which checks the topics. Where logins are required, the hub checks
 * the login first, so that its limits and its record apply whatever that broker allows.
 */
export function relayTo(brokerUrl: string, { vessel, dataDir }: Launch, identify: Identify): AcceptMqtt {
  if (!URL.canParse(brokerUrl)) {
    throw new InputError("network.broker: this is not a broker address such as mqtt://127.0.0.1:1883.");
  }
  const { secure, ...address } = brokerAddress(brokerUrl);
  const trust = secure ? brokerTrust(vessel, dataDir) : {};
  function relay(stream: Duplex): void {
    const broker = (secure ? connectTls({ ...address, ...trust }) : connectTcp(address)).setNoDelay(true);
    const end = (): void => {
      broker.destroy();
      stream.destroy();
    };
    pipeline(stream, broker, end);
    pipeline(broker, stream, end);
  }
  if (!accessPolicy(vessel.network).loginsRequired) return relay;

  return (stream, peer) => {
    stream.on("error", () => stream.destroy());
    void peekConnect(stream).then(async (login) => {
      if (!login) return stream.destroy();
      const outcome = await identify(login.username, login.password?.toString() ?? "", peer);
      if (outcome.kind !== "refused") return relay(stream);
      const codes = { returnCode: outcome.returnCode, reasonCode: MQTT5_NOT_AUTHORISED };
      const answer = generate({ cmd: "connack", sessionPresent: false, ...codes }, login);
      return stream.end(answer, () => stream.destroy());
    });
  };
}
