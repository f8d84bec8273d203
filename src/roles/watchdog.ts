import { spawn } from "node:child_process";
import type { Socket } from "node:net";
import type { Logger } from "pino";

/** Node.js has no Unix datagram sockets. This shell sends each line for it, and answers with the status. */
const RELAY = 'while read -r word; do systemd-notify "$word" </dev/null; echo $?; done';
const FEEDS_PER_TIMEOUT = 4;

export interface Watchdog {
  /** Tells systemd that the role has started. */
  ready(): void;
  /** To be called at the end of a whole, healthy tick, and from nowhere else. It never waits. */
  feed(): void;
}

/** systemd's watchdog. Open it before the role starts, as it starts a process. Without systemd it does nothing. */
export function openWatchdog(log: Pick<Logger, "error">, env = process.env): Watchdog {
  if (!env.NOTIFY_SOCKET) return { ready() {}, feed() {} };
  const everyMs = Number(env.WATCHDOG_USEC) / 1000 / FEEDS_PER_TIMEOUT || Infinity;
  let fedMs = performance.now();
  let unanswered = 0;
  let failing = false;

  function note(fault: string | null): void {
    if (fault && !failing) log.error(`systemd is not told that this role works, and will restart it: ${fault}`);
    failing = fault !== null;
  }

  const relay = spawn("/bin/sh", ["-c", RELAY], { env, stdio: ["pipe", "pipe", "ignore"] });
  relay.on("error", ({ message }) => note(message)).on("exit", () => note("its relay has ended"));
  relay.stdin.on("error", ({ message }) => note(message));
  relay.stdout.setEncoding("utf8").on("data", (text: string) => {
    for (const status of text.split("\n").filter(Boolean)) {
      unanswered--;
      note(status === "0" ? null : `systemd-notify gave status ${status}`);
    }
  });
  for (const handle of [relay, relay.stdin as Socket, relay.stdout as Socket]) handle.unref();

  function send(word: string): void {
    unanswered++;
    relay.stdin.write(`${word}\n`);
  }

  return {
    ready: () => send("READY=1"),
    feed() {
      // One at a time, so that no backlog of feeds can speak for a role that has since frozen.
      if (unanswered > 0 || performance.now() - fedMs < everyMs) return;
      fedMs = performance.now();
      send("WATCHDOG=1");
    },
  };
}
