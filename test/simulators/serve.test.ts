import { createSocket } from "node:dgram";
import { once } from "node:events";
import { connect } from "node:net";
import ModbusRTU from "modbus-serial";
import { expect, onTestFinished, test } from "vitest";
import { serveShip } from "../../simulators/serve.js";
import { gillEncoder, nmeaEncoder } from "../../simulators/servers/sentences.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { InputError } from "../../src/input-error.js";

const { vessel } = loadVessel("rotor-bulker");
const PATIENT = { timeout: 20_000 };

async function served() {
  const ship = await serveShip(vessel, { scenario: "steady", freePorts: true });
  onTestFinished(() => ship.close());
  const portOf = (id) => ship.vessel.devices.find((device) => device.id === id).port;
  const post = (path, body, headers = {}) => fetch(ship.url + path, { method: "POST", body, headers });
  const get = async (path) => (await fetch(ship.url + path)).json();
  const modbus = async (id) => {
    const client = new ModbusRTU();
    await client.connectTCP("127.0.0.1", { port: portOf(id) });
    onTestFinished(() => client.destroy(() => {}));
    return client;
  };
  return { ship, portOf, post, get, modbus };
}

test("a Modbus client runs a rotor, and the watchdog drops the permit when it stops", async () => {
  const { modbus, get, post } = await served();
  const [io, drives] = [await modbus("safety-io"), await modbus("drives")];
  await drives.writeRegisters(0, [1200, 0, 65536 - 300]);
  expect((await drives.readHoldingRegisters(0, 3)).data).toEqual([1200, 0, 65236]);
  expect((await get("state")).units["rotor-3"].rpmOrder).toBeCloseTo(-30);
  let beat = false;
  const rpm = async () => {
    await io.writeCoils(0, [(beat = !beat), true, true, true]);
    return (await io.readInputRegisters(2, 1)).data[0] / 10;
  };
  await expect.poll(rpm, PATIENT).toSatisfy((value) => value > 3 && value < 121);
  await expect.poll(async () => (await get("state")).units["rotor-1"].permit, PATIENT).toBe(false);
  expect((await io.readCoils(0, 10)).data).not.toContain(true);
  expect((await io.readDiscreteInputs(0, 5)).data.slice(0, 5)).toEqual([true, true, false, false, false]);

  await post("set", '{"loadFactor": 1000}');
  await post("fault", '{"name": "load-cell-cut:rotor-1.bearing", "active": true}');
  await expect.poll(async () => (await io.readInputRegisters(0, 2)).data, PATIENT).toEqual([20500, 0]);
});

test("a wrong Modbus request gets its exception, and bytes that are not Modbus end only that connection", async () => {
  const { modbus, portOf } = await served();
  const io = await modbus("safety-io");
  await expect(io.readInputRegisters(8, 2)).rejects.toMatchObject({ modbusCode: 2 });
  await expect(io.writeCoil(10, true)).rejects.toMatchObject({ modbusCode: 2 });
  await once(connect(portOf("safety-io"), "127.0.0.1").end("this is not Modbus").resume(), "close");
  io.setID(9);
  await expect(io.readCoils(0, 1)).rejects.toMatchObject({ modbusCode: 11 });
});

test("instruments talk over TCP and UDP", async () => {
  const { portOf } = await served();
  const udp = createSocket("udp4").bind(portOf("navigation"), "127.0.0.1");
  onTestFinished(() => void udp.close());
  const [navigation, fore, aft] = await Promise.all([
    once(udp, "message"),
    ...["wind-fore", "wind-aft"].map((id) => once(connect(portOf(id), "127.0.0.1"), "data")),
  ]);
  expect(String(navigation[0]).match(/\$\w+/g)).toEqual(["$HEHDT", "$GPVTG", "$VDVHW", "$IIXDR", "$IIXDR"]);
  expect(String(fore[0])).toMatch(/^\$WIMWV,[56]\d\.\d,R,1\d\.\d\d,M,A\*[0-9A-F]{2}\r\n/);
  expect(String(aft[0]).slice(1)).toMatch(/^Q,0[56]\d,01\d\.\d\d,M,00,/);
});

test("the encoders give known records, and follow a signal's sentence, source and sign", () => {
  const [fore, aft] = vessel.devices;
  const encoder = (signal) => nmeaEncoder({ ...fore, signals: [signal] });
  expect(gillEncoder(aft)([12.5, -45])).toBe("\x02Q,315,012.50,M,00,\x031F\r\n");
  expect(encoder({ measures: "headingTrueDeg", sentence: "THS" })([90])).toBe("$HETHS,90.0,A*14\r\n");
  expect(encoder({ measures: "headingTrueDeg" })([359.99])).toMatch(/^\$HEHDT,0\.0,T/);
  expect(encoder({ measures: "heelDeg", source: "II0002", transducer: "HEEL", invert: true })([4])).toMatch(
    /^\\s:II0002\*..\\\$IIXDR,A,-4\.00,D,HEEL\*/,
  );
  expect(() => encoder({ measures: "heelDeg", sentence: "MWV" })).toThrow(InputError);
});

test("the control port refuses bad requests with a reason, and changes nothing", async () => {
  const { post, get } = await served();
  const refusals = [
    [await post("set", "trueWindMps=40"), 400, "not JSON"],
    [await post("set", '{"trueWind": 40}'), 400, "trueWindMps"],
    [await post("set", `{"loadFactor": 2}${" ".repeat(100_000)}`), 400, "bytes"],
    [await post("fault", '{"name": "wind-silent", "active": "no"}'), 400, "true or false"],
    [await post("set", '{"loadFactor": 2}', { origin: "http://page.invalid" }), 403, "loopback"],
    [await post("state", "{}"), 405, "GET"],
    [await post("wind", "{}"), 404, "/set"],
  ];
  for (const [response, status, reason] of refusals) {
    expect([response.status, (await response.json()).error]).toEqual([status, expect.stringContaining(reason)]);
  }
  expect(await get("state")).toMatchObject({ loadFactor: 1, faults: [] });
  expect((await post("set", '\uFEFF{"loadFactor": 2}', { origin: "http://localhost:8080" })).status).toBe(200);
  expect(await get("faults")).toContain("wind-silent");
});

test("on the file's own addresses, a busy port or a host beyond loopback is refused", async () => {
  const { ship } = await served();
  await expect(serveShip(ship.vessel, { freePorts: false })).rejects.toThrow(/wind-fore: .* is in use/);
  const ashore = structuredClone(ship.vessel);
  ashore.devices[3].host = "module.invalid";
  await expect(serveShip(ashore, { freePorts: false })).rejects.toThrow(/safety-io: .* not a loopback address/);
});
