// Preloaded with --import. Moves this process's Date by the milliseconds in the file that FAKE_CLOCK names.
import { readFileSync } from "node:fs";

const RealDate = Date;
let offsetMs = 0;
const read = () => (offsetMs = Number(readFileSync(process.env.FAKE_CLOCK, "utf8")) || offsetMs);
const now = () => RealDate.now() + offsetMs;

if (process.env.FAKE_CLOCK) {
  read();
  setInterval(read, 50).unref();
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, given, made) => Reflect.construct(target, given.length > 0 ? given : [now()], made),
    get: (target, key) => (key === "now" ? now : target[key]),
  });
}
