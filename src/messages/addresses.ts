import { isIPv4 } from "node:net";
import { networkInterfaces } from "node:os";
import type { Vessel } from "../vessel/schema.js";

export type Network = Vessel["network"];

/** The loopback address within each address that means "every interface". */
const WILDCARDS = new Map([
  ["0.0.0.0", "127.0.0.1"],
  ["::", "::1"],
]);

const urlHost = (host: string): string => (host.includes(":") ? `[${host}]` : host);

/** Without a URL's brackets, or the prefix of an IPv4 address on an IPv6 socket. */
export const bareHost = (host: string): string => host.replace(/^\[(.*)\]$/, "$1").replace(/^::ffff:/, "");

export const isWildcard = (host: string): boolean => WILDCARDS.has(host);

export function isLoopback(host: string): boolean {
  const address = bareHost(host);
  return address === "localhost" || address === "::1" || (isIPv4(address) && address.startsWith("127."));
}

export function ownAddresses(): string[] {
  return Object.values(networkInterfaces()).flatMap((faces = []) => faces.map(({ address }) => address));
}

/** What the hub demands of its clients. Beyond loopback, only `tls: off` relaxes anything. */
export function accessPolicy({ host, logins, tls }: Network): { loginsRequired: boolean; tls: boolean } {
  const beyond = !isLoopback(host);
  return { loginsRequired: beyond || logins === "required", tls: tls === undefined ? beyond : tls !== "off" };
}

function hubAddress({ host, names }: Network): string {
  const loopback = WILDCARDS.get(host);
  return urlHost(loopback ? (names?.[0] ?? loopback) : host);
}

export function brokerUrl({ network }: Vessel): string {
  const scheme = accessPolicy(network).tls ? "mqtts" : "mqtt";
  return network.broker ?? `${scheme}://${hubAddress(network)}:${network.mqttPort}`;
}

/** A role on the hub's machine sends nothing over a wire, so it spares itself TLS. */
export function roleBrokerUrl(vessel: Vessel): string {
  const { broker, host, mqttPort } = vessel.network;
  const address = WILDCARDS.get(host) ?? host;
  const local = broker === undefined && (isLoopback(address) || ownAddresses().includes(address));
  return local ? `mqtt://${urlHost(address)}:${mqttPort}` : brokerUrl(vessel);
}

export function webUrl({ network }: Vessel): string {
  return `${accessPolicy(network).tls ? "https" : "http"}://${hubAddress(network)}:${network.webPort}/`;
}

/** Whoever can edit a flow can run code, so the editor never listens beyond this machine. */
export const FLOWS_HOST = "127.0.0.1";

export function flowsUrl({ flows }: Vessel): string | undefined {
  return flows?.enabled ? `http://${FLOWS_HOST}:${flows.port}/` : undefined;
}

export function brokerAddress(url: string): { host: string; port: number; secure: boolean } {
  const { hostname, port, protocol } = new URL(url);
  const secure = protocol === "mqtts:";
  return { host: bareHost(hostname), port: Number(port || (secure ? 8883 : 1883)), secure };
}
