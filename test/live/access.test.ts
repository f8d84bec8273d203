import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { connectAsync } from "mqtt";
import { expect, onTestFinished, test } from "vitest";
import { CLI, startDemo, station, until } from "../support/live.js";
import { freePort, startMosquitto } from "../support/mosquitto.js";
import { scratchFolder } from "../support/scratch.js";
import { editedExample } from "../support/vessels.js";

const PREFIX = "reefline/rotor-bulker/";
const password = "close-hauled";

/** A demo with an operator and a viewer, on the embedded broker or on Mosquitto with the generated rules. */
async function sail(context, broker) {
  const data = scratchFolder();
  const user = (...args) => execFileSync(process.execPath, [CLI, "user", ...args, "--data", data], { input: password });
  user("add", "mate");
  user("add", "cadet", "--role", "viewer");
  let vessel = "rotor-bulker";
  if (broker === "Mosquitto") {
    const [port, out] = [await freePort(), scratchFolder()];
    vessel = editedExample(vessel, [/^devices:/m, `network: { broker: "mqtts://127.0.0.1:${port}" }\ndevices:`]);
    user("mosquitto", vessel, "--out", out);
    await startMosquitto(context, readFileSync(join(out, "reefline.conf"), "utf8"));
  }
  const demo = await startDemo([vessel, "--scenario", "steady", "--data", data]);
  onTestFinished(() => demo.stop());
  return { demo, tls: broker === "Mosquitto" ? { ca: readFileSync(join(data, "tls/certificate.pem")) } : {} };
}

test.for(["Aedes", "Mosquitto"])(
  "only an operator's own fresh order moves anything on %s",
  async (broker, context) => {
    const { demo, tls } = await sail(context, broker);
    const mate = await station(demo.run, { name: "mate", password }, tls);
    onTestFinished(mate.close);
    await until("every role", () => Object.keys(demo.run.pids).every((role) => mate.latest[`status/${role}`]?.online));
    const permits = async () => Object.values((await demo.plant()).units).map(({ permit }) => permit);
    await until("the permits", async () => (await permits()).every(Boolean));

    const connect = (login) => connectAsync(demo.run.mqttUrl, { ...login, ...tls, reconnectPeriod: 0 }, false);
    await expect(connect({ username: "mate", password: "mistyped" })).rejects.toThrow(/refused/i);
    for (const [username, topic] of [
      [undefined, "request/mate"],
      ["cadet", "request/cadet"],
      ["cadet", "request/mate"],
      ["mate", "request/cadet"],
      ["mate", "request/panel"],
      ["mate", "state/control"],
      ["mate", "events/safety"],
      ["mate", "query/logger"],
      ["mate", "response/mate"],
    ]) {
      const client = await connect(username && { username, password });
      client.on("error", () => {});
      // The broker has judged the message once it has confirmed it, or has hung up.
      await new Promise((resolve) => {
        client.on("close", resolve);
        client.publish(PREFIX + topic, JSON.stringify({ id: "unentitled", command: "stop" }), { qos: 1 }, resolve);
      });
      client.end(true);
    }

    const refused = (reason) => ({ ok: false, reason: expect.stringMatching(reason) });
    expect(await mate.order({ command: "stop", unit: "all" }, { retain: true })).toMatchObject(refused(/retained/));
    expect(await mate.order({ command: "deploy", unit: "all" }, { retain: true })).toMatchObject(refused(/retained/));
    const seenAt = new Date(Date.now() - 60_000).toISOString();
    expect(await mate.order({ command: "stow", unit: "all", seenAt })).toMatchObject(refused(/too old/));
    expect(await mate.order({ id: "once", command: "stop", unit: "rotor-2" })).toMatchObject({ ok: true });
    expect(await mate.order({ id: "once", command: "stop", unit: "rotor-3" })).toMatchObject(refused(/repeats/));

    await until("the one permit to drop", async () => !(await permits())[1]);
    expect(await permits()).toEqual([true, false, true]);
    const recorded = (reason) => mate.events.some((event) => event.user === "mate" && reason.test(event.reason));
    await until("the record of each refusal", () => [/retained/, /too old/, /repeats/].every(recorded));
    // The hub's record of a viewer's order is all that may come of those messages.
    const heard = [...mate.events, ...Object.values(mate.latest)];
    expect(heard.filter(({ id, user }) => id === "unentitled" && user !== "cadet")).toEqual([]);
    expect(mate.events.filter(({ type, ok, user }) => type === "request" && ok && user === "cadet")).toEqual([]);
  },
  120_000,
);
