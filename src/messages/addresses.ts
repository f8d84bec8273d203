import type { Vessel } from "../vessel/schema.js";

const urlHost = (host: string): string => (host.includes(":") ? `[${host}]` : host);

export function brokerUrl({ network }: Vessel): string {
  return network.broker ?? `mqtt://${urlHost(network.host)}:${network.mqttPort}`;
}

export function webUrl({ network }: Vessel): string {
  return `http://${urlHost(network.host)}:${network.webPort}/`;
}
