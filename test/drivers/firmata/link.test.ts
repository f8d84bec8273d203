import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openFirmataDevice } from "../../../drivers/firmata/link.js";
import { FirmataBoard, firmataServer } from "../../../simulators/servers/firmata.js";
import { listen } from "../../../simulators/servers/listen.js";
import { createShip } from "../../../simulators/ship.js";
import { until } from "../../support/live.js";
import { program } from "../../support/requires.js";
import { example } from "../../support/sailing.js";
import { scratchFolder } from "../../support/scratch.js";

test("a board on a serial line is unplugged, and is set up again when it is put back [fault 27]", async (context) => {
  const socat = program(context, "socat");
  const vessel = example("sailing-cargo");
  const device = vessel.devices.find(({ id }) => id === "panel");
  const plant = createShip(vessel);
  const server = firmataServer(new FirmataBoard(device, plant.instrument("panel")));
  const board = await listen(server, "127.0.0.1", 0, "the board");
  const path = join(scratchFolder(), "panel");
  const plugIn = () => spawn(socat, [`pty,raw,echo=0,link=${path}`, `tcp:127.0.0.1:${board.port},nodelay`]);
  let cable = plugIn();
  const port = { report() {}, readBack() {} };
  const link = openFirmataDevice({ ...device, transport: "serial", path, baud: 57600 }, port);
  const writing = setInterval(() => link.write(device.outputs.map(() => 1)), 100);
  onTestFinished(async () => {
    clearInterval(writing);
    await link.close();
    cable.kill();
    await board.close();
  });
  const lit = () => link.health().up && plant.state().panels.panel.alarmLamp;

  await until("the lamp", lit);
  cable.kill();
  await once(cable, "close");
  await until("the loss", () => !link.health().up);
  plant.fault("board-reset", true);
  cable = plugIn();
  await until("the lamp again", lit);
  expect(link.health().restarts).toBe(1);
}, 90_000);
