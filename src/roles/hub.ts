import { createServer } from "node:net";
import { join } from "node:path";
import { PACKAGE_DIR } from "../files/package.js";
import { api } from "../hub/api.js";
import { logins } from "../hub/logins.js";
import { startBroker } from "../hub/broker.js";
import { isLoopback, listen, type AcceptMqtt, type Closable } from "../hub/listen.js";
import { relayTo } from "../hub/relay.js";
import { webServer } from "../hub/web.js";
import { InputError } from "../input-error.js";
import { connectBus } from "../messages/bus.js";
import type { StartRole } from "./context.js";

const DISPLAY_DIR = join(PACKAGE_DIR, "dist", "display");

export const start: StartRole = async (context) => {
  const { host, mqttPort, webPort, broker: externalBroker } = context.vessel.network;
  if (!isLoopback(host)) {
    throw new InputError(
      `network.host: ${host} is not a loopback address. The hub has no TLS, so passwords would cross the network ` +
        "in the clear. Use 127.0.0.1.",
    );
  }

  const opened: Closable[] = [];
  async function stop(): Promise<void> {
    for (const part of opened.splice(0).reverse()) await part.close();
  }

  try {
    let acceptMqtt: AcceptMqtt;
    if (externalBroker === undefined) {
      const broker = await startBroker(context);
      opened.push(broker);
      acceptMqtt = broker.accept;
      opened.push(await listen(createServer({ noDelay: true }, acceptMqtt), host, mqttPort, "network.mqttPort"));
    } else {
      acceptMqtt = relayTo(externalBroker);
    }
    const bus = connectBus(context);
    opened.push(bus);
    opened.push(
      await listen(
        webServer(api({ launch: context, bus }, logins(context)), DISPLAY_DIR, acceptMqtt),
        host,
        webPort,
        "network.webPort",
      ),
    );
  } catch (thrown) {
    await stop();
    throw thrown;
  }
  return { stop };
};
