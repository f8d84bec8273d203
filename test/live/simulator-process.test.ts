import { fork } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";

const { vessel } = loadVessel("rotor-bulker");

async function started(scenario) {
  const child = fork("dist/simulators/process.js", { execArgv: [] });
  onTestFinished(() => void child.kill("SIGKILL"));
  const exited = once(child, "exit");
  child.send({ vessel, scenario, seed: 1, controlPort: 0 });
  const [answer] = await once(child, "message");
  return { child, answer, exited };
}

test.each([
  ["SIGTERM", (child) => child.kill("SIGTERM")],
  ["the loss of its parent", (child) => child.disconnect()],
])("the simulator's process outlives Ctrl-C and ends on %s", async (_, end) => {
  const { child, answer, exited } = await started("steady");
  child.kill("SIGINT");
  expect(await (await fetch(`${answer.ready.url}state`)).json()).toMatchObject({ trueWindMps: 10 });
  end(child);
  expect(await exited).toEqual([0, null]);
});

test("the simulator's process says why it cannot start", async () => {
  const { answer, exited } = await started("typhoon");
  expect(answer.error).toContain("is not a scenario");
  expect(await exited).toEqual([2, null]);
});
