import type { OpenPort } from "../roles/monitor-ports.js";
import { clocks } from "../roles/pace.js";
import type { ModbusPort } from "../vessel/output-port-schema.js";
import { ModbusServer } from "./modbus-server.js";
import { RegisterImage } from "./register-image.js";

export const open: OpenPort<ModbusPort> = (settings, { vessel }) => {
  const image = new RegisterImage(vessel);
  const server = new ModbusServer(settings, (at, count) => image.read(at, count, clocks.nowMs()), clocks.nowMs);
  return {
    tick(view) {
      try {
        image.update(view, clocks.nowMs());
      } finally {
        server.tick();
      }
    },
    health: () => server.health(),
    close: () => server.close(),
  };
};
