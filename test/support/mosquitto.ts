import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { userInfo } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { until } from "./live.js";
import { program } from "./requires.js";
import { scratchFolder } from "./scratch.js";

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

export function listening(port) {
  const tryOnce = (resolve) => {
    const socket = connect(port, "127.0.0.1", () => resolve(socket.destroy()));
    socket.on("error", () => resolve(false));
  };
  return until(`port ${port}`, () => new Promise(tryOnce));
}

/** A real Mosquitto on loopback until the test ends. It can be stopped and started again on the same port. */
export async function startMosquitto(context, settings = "allow_anonymous true", port = undefined) {
  const path = program(context, "mosquitto");
  const config = join(scratchFolder(), "mosquitto.conf");
  port ??= await freePort();
  writeFileSync(config, `listener ${port} 127.0.0.1\nuser ${userInfo().username}\n${settings}\n`);
  let child;
  const broker = {
    port,
    url: `mqtt://127.0.0.1:${port}`,
    async start() {
      child = spawn(path, ["-c", config], { stdio: "ignore" });
      await listening(port);
    },
    async stop(signal = "SIGTERM") {
      if (child.kill(signal)) await once(child, "exit");
    },
  };
  onTestFinished(() => broker.stop());
  await broker.start();
  return broker;
}
