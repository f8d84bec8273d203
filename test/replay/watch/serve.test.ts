import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import mqtt from "mqtt";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { PACKAGE_DIR } from "../../../src/files/package.js";
import { serveReplay } from "../../../src/replay/watch/serve.js";
import { Showing } from "../../../src/replay/watch/showing.js";
import { recordIncident, watched } from "../../support/incident.js";
import { START_WALL_MS } from "../../support/recorded.js";

let folder, server, trip, before;
const at = (seconds) => START_WALL_MS + 1000 * seconds;
const get = async (path) => (await fetch(`${server.url}api/${path}`)).json();
const contents = () =>
  readdirSync(folder, { recursive: true }).map((name) => [name, statSync(join(folder, name)).mtimeMs]);

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "reefline-serve-"));
  ({ trip } = await recordIncident(folder));
  before = contents();
  server = await serveReplay(...(await watched(folder, (opening) => new Showing(opening))), 0);
});

afterAll(async () => {
  await server?.close();
  rmSync(folder, { recursive: true, force: true });
});

test("any moment can be asked for in any order, and a trip shows from its own tick", async () => {
  const stateAt = async (ms) =>
    (await get(`replay?at=${ms}`)).stills[0].messages["state/safety"].units[trip.unit].state;
  const tripMs = Date.parse(trip.time);
  expect([await stateAt(tripMs), await stateAt(at(79)), await stateAt(tripMs - 1)]).toEqual([
    "securing",
    "armed",
    "armed",
  ]);
  expect((await get("vessel")).replay.trips[0].timeMs).toBe(tripMs);
  expect((await get("replay?at=soon")).error).toMatch(/^at: /);
});

test("trends have a gap where safety was down, and an alarm has not ended before its time", async () => {
  const { series } = await get(`history?signals=apparentWindGustMps,other&from=${at(0)}&to=${at(80)}&points=80`);
  expect(Math.max(...series.apparentWindGustMps.high)).toBeGreaterThan(trip.limit);
  expect(series.apparentWindGustMps.high.slice(51, 55)).toEqual([null, null, null, null]);
  expect(series.other.high.every((value) => value === null)).toBe(true);
  const { events } = await get(`events?types=request&from=${at(0)}&to=${at(60)}`);
  expect(events.map(({ command }) => command).sort()).toEqual(["acknowledge", "override", "reset"]);
  const ends = async (toS) => (await get(`alarms?to=${at(toS)}`)).alarms.map(({ endedAt }) => endedAt).filter(Boolean);
  expect((await ends(39)).filter((time) => Date.parse(time) > at(39))).toEqual([]);
  expect((await ends(80)).length).toBeGreaterThan((await ends(39)).length);
});

test("it takes no order by HTTP or by MQTT, and leaves the data folder as it was", async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect((await fetch(`${server.url}api/replay`, { method: "POST", body: "{}" })).status).toBe(405);
  const client = mqtt.connect(`${server.url.replace("http", "ws")}mqtt`, { reconnectPeriod: 0 });
  const outcome = await new Promise((resolve) => {
    for (const event of ["connect", "close"]) client.on(event, () => resolve(event));
    client.on("error", () => undefined);
  });
  client.end(true);
  expect(outcome).toBe("close");
  expect(contents()).toEqual(before);
});

/** Every file and package that a file loads when it runs, at once or later. */
function loadedBy(path, found = new Set()) {
  const options = { compilerOptions: { module: ts.ModuleKind.ESNext, verbatimModuleSyntax: true } };
  const { outputText } = ts.transpileModule(readFileSync(path, "utf8"), options);
  for (const { fileName } of ts.preProcessFile(outputText).importedFiles) {
    const own = fileName.startsWith(".") && join(dirname(path), fileName.replace(/\.js$/, ".ts"));
    const name = own ? relative(PACKAGE_DIR, own) : fileName;
    if (found.has(name)) continue;
    found.add(name);
    if (own) loadedBy(own, found);
  }
  return found;
}

test("the code that shows a replay loads no driver, no broker and no broker's client", () => {
  const loaded = [...loadedBy(join(PACKAGE_DIR, "src/cli/replay-watch.ts"))];
  expect(loaded).toContain("src/hub/web.ts");
  const reachesOut = /^(drivers\/|src\/(roles|outputs|alert-bus|fleet)\/|src\/messages\/bus|src\/hub\/(broker|relay))/;
  const packages = /mqtt|aedes|modbus|serialport|firmata|johnny|influx|libsql|dgram|child_process/;
  expect(loaded.filter((name) => reachesOut.test(name) || (!name.startsWith("src/") && packages.test(name)))).toEqual(
    [],
  );
});

test("a replay that outgrows its room ends there, and says so", async () => {
  const [showing] = await watched(folder, (opening) => new Showing(opening, 1000), { toMs: at(10) });
  expect(showing.cutShort).toBe(true);
  expect(showing.journal.lastMs).toBeLessThan(at(5));
});
