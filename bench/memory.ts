import { spawn } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { startDemo } from "./demo.js";
import { residentMB } from "./figures.js";

const SAILING_S = 45;

export async function benchMemory(): Promise<string[]> {
  const bare = spawn(process.execPath, ["-e", "setInterval(() => {}, 50)"]);
  const demo = await startDemo(["--scenario", "steady"]);
  try {
    await sleep(1000 * SAILING_S);
    const bareMB = residentMB(bare.pid);
    const roles = Object.entries(demo.run.pids).map(([role, pid]) => ({ role, mb: residentMB(pid) }));
    return [
      `Resident memory after ${SAILING_S} s of sailing; bare Node ${bareMB.toFixed(1)} MB (aim: safety within 2 times that)`,
      ...roles.map(({ role, mb }) => `  ${role.padEnd(8)} ${mb.toFixed(1)} MB, ${(mb / bareMB).toFixed(2)} times`),
      `  together ${roles.reduce((sum, { mb }) => sum + mb, 0).toFixed(1)} MB`,
    ];
  } finally {
    bare.kill();
    await demo.stop();
  }
}
