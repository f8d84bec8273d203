import { connect as connectTcp } from "node:net";
import { pipeline } from "node:stream";
import { connect as connectTls } from "node:tls";
import { InputError } from "../input-error.js";
import type { AcceptMqtt } from "./listen.js";

/** Passes each display's MQTT, unread, to an external broker. That broker checks the logins and topics. */
export function relayTo(brokerUrl: string): AcceptMqtt {
  if (!URL.canParse(brokerUrl)) {
    throw new InputError("network.broker: this is not a broker address such as mqtt://127.0.0.1:1883.");
  }
  const url = new URL(brokerUrl);
  const secure = url.protocol === "mqtts:";
  const address = { host: url.hostname.replace(/^\[(.*)\]$/, "$1"), port: Number(url.port || (secure ? 8883 : 1883)) };
  return (stream) => {
    const broker = (secure ? connectTls(address) : connectTcp(address)).setNoDelay(true);
    const end = (): void => {
      broker.destroy();
      stream.destroy();
    };
    pipeline(stream, broker, end);
    pipeline(broker, stream, end);
  };
}
