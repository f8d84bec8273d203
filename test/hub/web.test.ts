import { once } from "node:events";
import { get } from "node:http";
import { expect, test, vi } from "vitest";
import { InputError } from "../../src/input-error.js";
import { PREFIX, startHub } from "../support/hub.js";

async function statusOf(hub, path, headers = {}) {
  const [response] = await once(get({ host: "127.0.0.1", port: hub.webPort, path, headers }), "response");
  return response.resume().statusCode;
}

test("/api/vessel describes the units, and holds a login only in a demo", async () => {
  const response = await fetch(`${(await startHub()).displayUrl}api/vessel`);
  expect(response.headers.get("content-security-policy")).toContain("default-src 'none'");
  const vessel = await response.json();
  expect(vessel.units.map(({ id }) => id)).toEqual(["rotor-1", "rotor-2", "rotor-3"]);
  expect(vessel).not.toHaveProperty("demoUser");

  const demo = await startHub({ demo: { user: { name: "bridge", password: "for one start" } } });
  const { demoUser } = await (await fetch(`${demo.displayUrl}api/vessel`)).json();
  expect((await demo.client({ username: demoUser.name, password: demoUser.password })).connected).toBe(true);
});

test("a foreign Host or Origin is refused, and so is a path outside the display", async () => {
  const hub = await startHub();
  expect(await statusOf(hub, "/api/vessel", { host: `localhost:${hub.webPort}` })).toBe(200);
  expect(await statusOf(hub, "/api/vessel", { host: "127.0.0.1.example" })).toBe(403);
  expect(await statusOf(hub, "/api/vessel", { origin: "http://other.example" })).toBe(403);
  expect(await statusOf(hub, "/../src/cli/main.js")).toBe(404);
  const upgrade = { connection: "Upgrade", upgrade: "websocket" };
  expect(await statusOf(hub, "/mqtt", { ...upgrade, origin: "http://other.example" })).toBe(403);
});

test("a busy port is an input error", async () => {
  const { webPort, mqttPort } = await startHub();
  await expect(startHub({ network: { webPort } })).rejects.toThrow(/network\.webPort.*in use/);
  await expect(startHub({ network: { mqttPort } })).rejects.toThrow(InputError);
});

test("with an external broker the hub runs none, and relays /mqtt to it", async () => {
  const external = await startHub();
  const hub = await startHub({ network: { broker: external.mqttUrl } });
  await expect(hub.client()).rejects.toMatchObject({ code: "ECONNREFUSED" });
  const display = await hub.client({}, hub.socketUrl);
  await display.subscribeAsync(`${PREFIX}state/safety`);
  (await external.role("safety")).publish(`${PREFIX}state/safety`, "relayed");
  await vi.waitFor(() => expect(display.heard[0].text).toBe("relayed"), 20_000);
  await external.stop();
  await vi.waitFor(() => expect(display.connected).toBe(false), 20_000);
});
