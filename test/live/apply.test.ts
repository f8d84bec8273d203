import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { stringify } from "yaml";
import { serveShip } from "../../simulators/serve.js";
import { readChanges } from "../../src/files/vessel-changes.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { changeUsers, hashPassword } from "../../src/hub/users.js";
import { holdSecured, unitsSecured } from "../../src/roles/secured.js";
import { freePorts } from "../support/hub.js";
import { CLI, station, until } from "../support/live.js";
import { example } from "../support/sailing.js";
import { scratchFolder } from "../support/scratch.js";

const reefline = (...args) =>
  new Promise((resolve) => {
    execFile(process.execPath, [CLI, ...args], (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    );
  });

/** Starts the command again whenever it ends, as Restart=always does. */
function service(...args) {
  const unit = { statuses: [], wanted: true };
  function start() {
    unit.child = spawn(process.execPath, [CLI, ...args], { stdio: "ignore" });
    unit.ended = once(unit.child, "exit").then(([status]) => (unit.statuses.push(status), unit.wanted && start()));
  }
  unit.stop = () => ((unit.wanted = false), unit.child.kill(), unit.ended);
  onTestFinished(unit.stop);
  start();
  return unit;
}

/** A ship on free ports, with its units at rest, and the way to write variants of its file. */
async function moored() {
  const served = await serveShip(example(), { scenario: "steady", freePorts: true });
  onTestFinished(() => served.close());
  const [folder, data] = [scratchFolder(), scratchFolder()];
  const [webPort, mqttPort] = await freePorts(2);
  const network = { host: "127.0.0.1", webPort, mqttPort };
  function write(name, change = (text) => text) {
    writeFileSync(join(folder, name), change(stringify({ ...served.vessel, ports: [], network })));
    return join(folder, name);
  }
  const file = write("vessel.yaml");
  const apply = (path) => reefline("apply", path, "--to", file, "--data", data, "--by", "chief", "--reason", "Rev. C");
  return { data, file, write, apply, network, id: served.vessel.id };
}

const lowerLimit = (text) => text.replace("maxGustMps: 20", "maxGustMps: 18");

test("under run, a file is applied only while secured, with resets held, and the change is kept and replays", async () => {
  const { data, file, write, apply, network, id } = await moored();
  const user = { name: "mate", password: "a long enough phrase" };
  const scrypt = await hashPassword(user.password);
  await changeUsers(data, () => [{ name: user.name, role: "operator", scrypt }]);
  const run = service("run", file, "--data", data);
  const mqttUrl = `mqtt://127.0.0.1:${network.mqttPort}`;
  const bridge = await until("the hub", () => station({ vessel: id, mqttUrl }, user).catch(() => null));
  onTestFinished(bridge.close);
  const guards = () => bridge.latest["state/safety"]?.units ?? {};
  await until("the self-check", () => guards()["rotor-2"] && guards()["rotor-2"].state !== "starting");
  const next = write("next.yaml", (text) => lowerLimit(text).replaceAll("rotor-2", "aft"));
  const [fromHash, toHash] = [loadVessel(file).hash, loadVessel(next).hash];
  await until("a unit with its permit to count as not secured", async () => {
    await bridge.order({ command: "reset", unit: "all" });
    const { secured, reason } = await unitsSecured(data);
    return !secured && reason.includes("is armed");
  });

  await bridge.order({ command: "stop", unit: "all" });
  await until("all to be secured", async () => (await unitsSecured(data)).secured);
  const held = await holdSecured(data);
  expect((await bridge.order({ command: "reset", unit: "all" })).reason).toMatch(/held secured/);
  held.release();
  const { firstCause } = guards()["rotor-1"];
  expect(await apply(next)).toMatchObject({ status: 0, stdout: expect.stringMatching(/Safety runs with it/) });
  await until("the renamed unit", () => guards().aft);
  expect([guards()["rotor-1"].firstCause, guards().aft.firstCause]).toEqual([firstCause, "vessel-changed"]);
  const event = await until("the event in the history", async () => {
    const answer = await fetch(`http://127.0.0.1:${network.webPort}/api/events?types=vessel-file`);
    return (await answer.json()).events?.find(({ how }) => how === "applied");
  });
  expect(event).toMatchObject({ by: "chief", reason: "Rev. C", fromHash, toHash, securedBy: "safety" });
  await until("a reset", async () => (await bridge.order({ command: "reset", unit: "rotor-1" })).ok);
  expect(run.statuses).toEqual([]);
  await run.stop();

  const { status, stdout } = await reefline("replay", data, "--json");
  expect([status, JSON.parse(stdout).comparison]).toMatchObject([0, { differences: 0, ticksNotCompared: 0 }]);
});

test("a role on its own ends in order to take a file up, and records one that was edited by hand", async () => {
  const { data, file, write, apply } = await moored();
  writeFileSync(join(data, "safety-latch.json"), JSON.stringify({ format: 1, clean: false, units: {} }));
  const safety = service("run", file, "--data", data, "--role", "safety");
  await until("all to be secured", async () => (await readChanges(data))[0] && (await unitsSecured(data)).secured);
  expect(await apply(write("next.yaml", lowerLimit))).toMatchObject({ status: 0 });
  expect(safety.statuses).toEqual([0]);

  writeFileSync(file, readFileSync(file, "utf8").replace("maxGustMps: 18", "maxGustMps: 21"));
  await until("all to be secured", async () => (await unitsSecured(data)).secured);
  safety.child.kill();
  const changes = await until("the record", async () => (await readChanges(data)).length === 3 && readChanges(data));
  expect(changes.map(({ how }) => how)).toEqual(["found", "applied", "found"]);
  expect(changes[2]).toMatchObject({ fromHash: changes[1].toHash, toHash: loadVessel(file).hash });
});
