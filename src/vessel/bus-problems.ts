import { isModbus, type ModbusDevice } from "./device-schema.js";
import { lineAddress, lineProblems, type LineSettings } from "./line-schema.js";
import { holdMs, LIVE_SHARE, pollBudget } from "./poll-budget.js";
import type { Problem } from "./problems.js";
import type { Device, Vessel } from "./schema.js";
import { deviceSensors } from "./wiring.js";

/** The most that a dead neighbour may add to a reading or a write of `safety`. */
const LONGEST_SAFETY_HOLD_MS = 250;
/** `safety` latches when its outputs have not been read back for this share of the watchdog's time. */
const WATCHDOG_SHARE = 0.8;

type Place = (device: Device, key: string) => Problem["path"];

/** A device or a port that names a line. */
interface LineUser {
  id: string;
  line: LineSettings;
  path: Problem["path"];
  isRtu: boolean;
}

function lineUsers({ devices, ports }: Vessel): LineUser[] {
  const users = (list: readonly { id: string; protocol?: string }[], key: string): LineUser[] =>
    list.flatMap((user, index) =>
      "transport" in user
        ? [{ id: user.id, line: user as LineSettings, path: [key, index], isRtu: user.protocol === "modbus-rtu" }]
        : [],
    );
  return [...users(devices, "devices"), ...users(ports, "ports")];
}

function* transportProblems(users: LineUser[]): Generator<Problem> {
  for (const user of users) {
    const { line, path, isRtu } = user;
    // Behind a gateway, these still describe a line. Each kind of port checks its own keys.
    const own =
      isRtu && line.transport === "tcp" ? { ...line, baud: undefined, parity: undefined, stopBits: undefined } : line;
    if (path[0] === "devices") yield* lineProblems(own, path);
    if (path[0] === "devices" && line.sendTo && line.port === undefined) {
      yield { path: [...path, "port"], message: "this is missing. A device is heard on a port." };
    }
    const first = users.find((other) => other.line.path === line.path);
    if (line.path === undefined || !first || first === user || (isRtu && first.isRtu)) continue;
    const message = `is also the port of ${first.id}. Only Modbus RTU devices can share a serial port.`;
    yield { path: [...path, "path"], message };
  }
}

function lineFormat(device: ModbusDevice): Record<string, unknown> {
  const { parity = "none", stopBits = 1 } = device.protocol === "modbus-rtu" ? device : {};
  return { protocol: device.protocol, baud: device.baud, parity, stopBits };
}

function* sharingProblems(name: string, bus: ModbusDevice[], at: Place): Generator<Problem> {
  const [first, ...others] = bus;
  if (!first) return;
  for (const device of others) {
    if (device.owner !== first.owner) {
      const message = `${first.owner} already polls ${name}, for ${first.id}. A line has one owner: give ${device.owner} a line of its own.`;
      yield { path: at(device, "owner"), message };
    }
    for (const [key, value] of Object.entries(lineFormat(first))) {
      if (lineFormat(device)[key] === value) continue;
      const message = `differs from ${first.id}, which is also on ${name}. Give every device of a line the same ${key}.`;
      yield { path: at(device, key), message };
    }
    const twin = bus.find(({ unitId }) => unitId === device.unitId);
    if (!twin || twin === device) continue;
    const message = `unit ${device.unitId} on ${name} is already ${twin.id}. Give each device its own unitId.`;
    yield { path: at(device, "unitId"), message };
  }
}

function* budgetProblems(name: string, bus: ModbusDevice[], watchdogMs: number, at: Place): Generator<Problem> {
  const { load, devices } = pollBudget(bus);
  const fastest = bus.reduce((a, b) => (b.pollMs < a.pollMs ? b : a));
  if (load > LIVE_SHARE) {
    const message =
      `polling would fill ${Math.ceil(100 * load)}% of ${name}, and the budget is ${100 * LIVE_SHARE}%. Raise ` +
      "pollMs or baud, or move devices to another line.";
    yield { path: at(fastest, "pollMs"), message };
  }
  for (const { device, longestExchangeMs, worstAgeMs } of devices) {
    const isSafety = device.owner === "safety";
    if (device.timeoutMs < longestExchangeMs) {
      const message =
        `is shorter than the ${Math.ceil(longestExchangeMs)} ms that a request and its reply take at ` +
        `${device.baud} baud. Raise timeoutMs or baud.`;
      yield { path: at(device, "timeoutMs"), message };
    } else if (isSafety && holdMs(device, bus) > 0 && device.timeoutMs > LONGEST_SAFETY_HOLD_MS) {
      const message =
        `if ${device.id} died, it would hold up a trip on ${name} for ${device.timeoutMs} ms. Use at most ` +
        `${LONGEST_SAFETY_HOLD_MS}, or give it a line of its own.`;
      yield { path: at(device, "timeoutMs"), message };
    }
    const staleMs = Math.min(...deviceSensors(device).map((sensor) => sensor.staleMs));
    const readBackMs = isSafety && device.outputs.length > 0 ? WATCHDOG_SHARE * watchdogMs : Infinity;
    if (worstAgeMs <= Math.min(staleMs, readBackMs)) continue;
    const limit =
      staleMs < readBackMs ? `its readings are stale after ${staleMs}` : `its watchdog allows ${readBackMs}`;
    const message =
      `${device.id} could go unread for ${Math.ceil(worstAgeMs)} ms on ${name}, and ${limit} ms. Raise baud, ` +
      "shorten the other devices' timeoutMs, or move devices to another line.";
    yield { path: at(device, "pollMs"), message };
  }
}

/** What is wrong in the lines that devices and ports name, and in how Modbus devices share theirs. */
export function* busProblems(vessel: Vessel): Generator<Problem> {
  const unusable = [...transportProblems(lineUsers(vessel))];
  yield* unusable;
  if (unusable.length > 0) return;
  const at: Place = (device, key) => ["devices", vessel.devices.indexOf(device), key];
  const modbus = vessel.devices.filter(isModbus);
  for (const name of new Set(modbus.filter(({ baud }) => baud !== undefined).map(lineAddress))) {
    const bus = modbus.filter((device) => lineAddress(device) === name);
    const clashes = [...sharingProblems(name, bus, at)];
    yield* clashes.length > 0 ? clashes : budgetProblems(name, bus, vessel.settings.watchdogMs, at);
  }
}
