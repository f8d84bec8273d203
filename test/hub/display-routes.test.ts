import { expect, onTestFinished, test } from "vitest";
import { serveShip } from "../../simulators/serve.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { stabilityBook } from "../../src/hub/stability-book.js";
import { PASSWORD, startHub } from "../support/hub.js";

async function ask(hub, path, user, body) {
  const response = await fetch(`${hub.displayUrl}api/${path}`, {
    method: body ? "POST" : "GET",
    headers: {
      "Content-Type": "application/json",
      ...(user && { Authorization: `Basic ${btoa(`${user}:${PASSWORD}`)}` }),
    },
    body: JSON.stringify(body),
  });
  return { status: response.status, json: await response.json() };
}

async function demoHub() {
  const ship = await serveShip(loadVessel("rotor-bulker").vessel, { scenario: "steady", freePorts: true });
  onTestFinished(() => ship.close());
  const user = { name: "bridge", password: "only-for-this-test" };
  return { ship, hub: await startHub({ demo: { user, simulatorUrl: ship.url, deployAtStart: false } }) };
}

test("an operator sets the wind and injects a fault in a demo, and nobody else does", async () => {
  const { hub } = await demoHub();
  const state = async () => (await ask(hub, "demo/state", "operator")).json;
  expect((await ask(hub, "demo/fault", null, { name: "black-out" })).status).toBe(401);
  expect((await ask(hub, "demo/fault", "viewer", { name: "black-out" })).status).toBe(403);
  await ask(hub, "demo/fault", "operator", { name: "wind-silent" });
  await ask(hub, "demo/set", "operator", { trueWindMps: 31 });
  expect(await state()).toMatchObject({ active: ["wind-silent"], faults: expect.arrayContaining(["black-out"]) });
  await expect.poll(async () => (await state()).trueWindMps, { timeout: 20_000 }).toBeCloseTo(31);
});

test("the simulator's refusal, and its absence, reach the display in words", async () => {
  const { hub, ship } = await demoHub();
  const refused = await ask(hub, "demo/set", "operator", { trueWindMps: -1 });
  expect(refused).toEqual({ status: 400, json: { error: expect.stringContaining("from 0 to 100") } });
  await ship.close();
  const lost = await ask(hub, "demo/state", "operator");
  expect(lost).toEqual({ status: 503, json: { error: "The simulator does not answer." } });
});

test("a ship's hub gives its stability book, and has no demo routes", async () => {
  const hub = await startHub();
  expect((await ask(hub, "demo/set", "operator", { trueWindMps: 31 })).status).toBe(404);
  const { json } = await ask(hub, "stability", "viewer");
  expect(json.conditions.map(({ curve }) => curve.gzM.length > 10)).toEqual([true, true]);
});

test("each heeling arm meets its GZ curve within the heel limit, and stability lowers a wind limit", () => {
  const { conditions, strictest } = stabilityBook(loadVessel("sailing-cargo").vessel);
  expect(conditions.length).toBeGreaterThan(1);
  for (const { curve, heelLimitDeg } of conditions) {
    for (const { leverM } of curve.arms) {
      const balanceDeg = curve.heelDeg.find((_, at) => curve.gzM[at] >= leverM[at]);
      expect(balanceDeg).toBeGreaterThan(0);
      expect(balanceDeg).toBeLessThanOrEqual(Math.ceil(heelLimitDeg));
    }
  }
  expect(strictest.curve.name).toBe("Light");
  const limits = Object.values(strictest.configurations).flat();
  expect(limits.some(({ gustMps, manualGustMps }) => gustMps < manualGustMps)).toBe(true);
});
