import type { FirmataDevice } from "../../src/vessel/device-schema.js";
import type { DeviceLink, DevicePort } from "../link.js";
import { ByteBudget } from "../transports/budget.js";
import { openByteLink } from "../transports/open.js";
import { FirmataSession } from "./session.js";

/** Longer than a board takes to boot. */
const RENEW_SILENT_MS = 6000;
/** Time for the last write to leave. */
const CLOSING_MS = 50;

/** Opens a panel's board, over a serial line or TCP. */
export function openFirmataDevice(device: FirmataDevice, port: DevicePort): DeviceLink {
  const budget = new ByteBudget();
  const session = new FirmataSession(
    device,
    port,
    (bytes) => void line.send(bytes),
    () => performance.now(),
  );
  const line = openByteLink(
    { ...device, silenceMs: RENEW_SILENT_MS },
    {
      bytes(chunk) {
        if (budget.admit(chunk.length, performance.now()) === chunk.length) session.cutter.push(chunk);
        else {
          session.cutter.drop();
          session.spoil("flooding: input dropped");
        }
        return !budget.swamped;
      },
      lost: (cause) => session.lost(cause),
    },
  );
  const timer = setInterval(() => session.poll(), device.pollMs);

  return {
    write: (values) => session.write(values),
    health: () => session.health(),
    async close() {
      clearInterval(timer);
      session.flush();
      await new Promise((resolve) => setTimeout(resolve, CLOSING_MS));
      await line.close();
    },
  };
}
