import { X509Certificate } from "node:crypto";
import { join } from "node:path";
import { PACKAGE_DIR } from "../files/package.js";
import { api } from "../hub/api.js";
import { openAudit } from "../hub/audit.js";
import { startBroker } from "../hub/broker.js";
import { hubCertificate, type KeyPair } from "../hub/certificate.js";
import { listen, type AcceptMqtt, type Closable } from "../hub/listen.js";
import { logins } from "../hub/logins.js";
import { mqttServer } from "../hub/mqtt-server.js";
import { relayTo } from "../hub/relay.js";
import { webServer } from "../hub/web.js";
import { accessPolicy, isLoopback } from "../messages/addresses.js";
import { connectBus } from "../messages/bus.js";
import type { RoleContext, StartRole } from "./context.js";

const DISPLAY_DIR = join(PACKAGE_DIR, "dist", "display");

async function prepareTls({ vessel: { network }, dataDir, log }: RoleContext): Promise<KeyPair | undefined> {
  if (!accessPolicy(network).tls) {
    if (!isLoopback(network.host)) log.warn("network.tls is off: passwords and orders cross the network in the clear");
    return undefined;
  }
  const pair = await hubCertificate(network, dataDir);
  const { fingerprint256, validTo } = new X509Certificate(pair.cert);
  log.info(`the certificate has the SHA-256 fingerprint ${fingerprint256}, and is valid to ${validTo}`);
  if (Date.parse(validTo) < Date.now())
    log.error("network.tls: the certificate has expired, and clients will refuse it");
  return pair;
}

export const start: StartRole = async (context) => {
  const { network } = context.vessel;
  const pair = await prepareTls(context);
  const bus = connectBus(context);
  const audit = openAudit(context, bus);
  const opened: Closable[] = [];
  async function stop(): Promise<void> {
    // The broker carries the hub's last words.
    for (const part of [audit, bus, ...opened.splice(0).reverse()]) await part.close();
  }

  try {
    const identify = logins(context, audit);
    let acceptMqtt: AcceptMqtt;
    if (network.broker === undefined) {
      const broker = await startBroker(context, identify, audit);
      opened.push(broker);
      acceptMqtt = broker.accept;
      opened.push(await listen(mqttServer(acceptMqtt, pair), network.host, network.mqttPort, "network.mqttPort"));
    } else {
      acceptMqtt = relayTo(network.broker, context, identify);
    }
    const site = { displayDir: DISPLAY_DIR, api: api({ launch: context, bus }, identify, audit), acceptMqtt };
    opened.push(await listen(webServer(network, site, pair), network.host, network.webPort, "network.webPort"));
  } catch (thrown) {
    await stop();
    throw thrown;
  }
  return { stop };
};
