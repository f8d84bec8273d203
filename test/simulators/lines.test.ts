import { expect, onTestFinished, test, vi } from "vitest";
import { loadDrivers } from "../../drivers/open.js";
import { serveShip } from "../../simulators/serve.js";
import { freeUdpPort } from "../../simulators/servers/talkers.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { deviceSchema } from "../../src/vessel/device-schema.js";

test.each([true, false])(
  "serial, RTU and IEC 61162-450 devices are served on loopback (free ports: %s)",
  async (freePorts) => {
    const { vessel } = loadVessel("kite-tanker");
    const heel = { owner: "safety", signals: [{ measures: "heelDeg" }] };
    const rtu = { ...heel, protocol: "modbus-rtu", path: "/dev/ttyUSB0", baud: 19_200 };
    const network = { host: "127.0.0.1", port: await freeUdpPort("127.0.0.1"), group: "239.192.0.3" };
    vessel.devices = [
      ...[1, 2].map((unitId) => ({ ...rtu, unitId, signals: [{ measures: "heelDeg", address: 0, type: "float32" }] })),
      { ...heel, protocol: "nmea0183", transport: "serial", path: "/dev/ttyUSB1", baud: 4800 },
      { ...heel, protocol: "nmea0183", transport: "udp", framing: "iec61162-450", ...network },
    ].map((device, index) => deviceSchema.parse({ ...device, id: `heel-${index}` }));
    const served = await serveShip(vessel, { freePorts });
    onTestFinished(served.close);
    const { devices } = served.vessel;
    expect(devices.map(({ host, path }) => path ?? host)).toEqual(Array(4).fill("127.0.0.1"));
    expect(devices[3].group).toBe(freePorts ? undefined : network.group);
    expect(devices[0].port).toBe(devices[1].port);

    const open = await loadDrivers(devices);
    const heard = new Set();
    for (const device of devices) {
      const link = open(device, {
        report: (_, value) => Number.isFinite(value) && heard.add(device.id),
        readBack() {},
      });
      onTestFinished(() => link.close());
    }
    await vi.waitUntil(() => heard.size === 4, { timeout: 20_000 });
  },
);
