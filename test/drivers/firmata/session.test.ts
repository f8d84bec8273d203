import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_MESSAGE_BYTES } from "../../../drivers/firmata/messages.js";
import { FirmataSession } from "../../../drivers/firmata/session.js";
import { FirmataBoard } from "../../../simulators/servers/firmata.js";
import { createShip } from "../../../simulators/ship.js";
import { example } from "../../support/sailing.js";

const VESSEL = example("sailing-cargo");
const PANEL = VESSEL.devices.find(({ id }) => id === "panel");
const ORDER = [1, 0, 1, 0, 0, 0, 0, 1];
const [ACKNOWLEDGE, RESET, KEY, AIR] = [0, 1, 2, 3];

/** The real driver and the simulated board, joined by their bytes, in simulated time. */
function wired(boardSide = PANEL, hostSide = boardSide) {
  const plant = createShip({ ...VESSEL, devices: [boardSide] });
  const instrument = plant.instrument("panel");
  const board = new FirmataBoard(boardSide, instrument);
  const rig = {
    plant,
    nowMs: 0,
    order: ORDER,
    line: (bytes) => bytes,
    reports: [],
    values: [],
    readBack: [],
    sent: [],
  };
  const port = {
    report: (signal, value) => rig.reports.push([signal, (rig.values[signal] = value)]),
    readBack: (output, value) => (rig.readBack[output] = value),
  };
  const session = new FirmataSession(
    hostSide,
    port,
    (bytes) => rig.sent.push(bytes),
    () => rig.nowMs,
  );
  rig.run = (ms) => {
    for (const endMs = rig.nowMs + ms; rig.nowMs < endMs; rig.nowMs += 50) {
      if (rig.order && rig.nowMs % 200 === 0) session.write(rig.order);
      session.poll();
      for (const bytes of rig.sent.splice(0)) session.cutter.push(rig.line(board.exchange(bytes)));
    }
    return rig;
  };
  rig.pins = () => instrument.outputs.map(({ value }) => value);
  rig.everPressed = () => rig.reports.some(([signal, value]) => signal <= RESET && value === 1);
  return Object.assign(rig, { session, board }).run(1000);
}

test("the simulated board answers with the bytes of the Firmata protocol", () => {
  const { board } = wired();
  const ask = (hex) => board.exchange(Buffer.from(hex, "hex")).toString("hex");
  expect(ask("f9")).toBe("f90205");
  expect(ask("f079f7")).toMatch(/^f0790205530074006100.*f7$/);
  expect(ask("f06d02f7")).toBe("f06e020b01f7");
  expect(ask("d001")).toBe("901c00");
  expect(ask("904000f06d06f7f06d05f7")).toBe("f06e060101f7f06e050100f7");
  expect(ask("f06bf7")).toMatch(/^f06c(00010b0101017f){54}(00010b010101020a7f){16}f7$/);
});

test("contacts and analogue inputs are read, and outputs written and read back", () => {
  const rig = wired();
  rig.plant.fault("local-key", true);
  rig.run(200);
  expect(rig.values.slice(ACKNOWLEDGE, KEY + 1)).toEqual([0, 0, 1]);
  expect(Math.abs(rig.values[AIR] - rig.plant.plant.wiring.at("airTemperatureC").value)).toBeLessThan(0.5);
  expect([rig.pins(), rig.readBack]).toEqual([ORDER, ORDER]);
  expect(rig.session.health()).toMatchObject({ up: true, errors: 0, restarts: 0 });
});

test.each([
  [50, 0],
  [100, 1],
])("a contact closed for %i ms reads %i at the monitor's next tick", (ms, value) => {
  const rig = wired();
  rig.plant.fault("reset-button", true);
  rig.run(ms).plant.fault("reset-button", false);
  expect(rig.run(200).values[RESET]).toBe(value);
  expect(rig.run(400).values[RESET]).toBe(0);
});

test("a silent board is noticed, and its outputs are rewritten when it returns reset [fault 27]", () => {
  const rig = wired();
  rig.plant.fault("device-silent:panel", true);
  rig.run(60_000).plant.fault("board-reset", true);
  expect(rig.session.health()).toMatchObject({ up: false, lastFault: "no answer for 0.5 s" });
  expect(rig.values).toEqual([NaN, NaN, NaN, NaN]);
  expect(rig.session.board.io.listenerCount("pin-state-2")).toBe(1);
  expect(rig.pins()).not.toContain(1);
  rig.plant.fault("device-silent:panel", false);
  expect(rig.run(2000).pins()).toEqual(ORDER);
  expect(rig.session.health()).toMatchObject({ up: true, restarts: 1 });
  expect(rig.everPressed()).toBe(false);
});

const withoutGreeting = (bytes) =>
  bytes[3] === 0xf0 && bytes[4] === 0x79 ? bytes.subarray(bytes.indexOf(0xf7) + 1) : bytes;

test.each([
  ["that announces itself", PANEL, (bytes) => bytes],
  ["whose announcement is lost", PANEL, withoutGreeting],
  ["of a board with no contacts, unannounced", { ...PANEL, signals: [] }, withoutGreeting],
])("a reset %s is counted once, presses nothing, and is mended [fault 28]", (_, device, line) => {
  const rig = Object.assign(wired(device), { line });
  rig.plant.fault("board-reset", true);
  expect(rig.pins()).not.toContain(1);
  expect(rig.run(1500).pins()).toEqual(ORDER);
  expect(rig.session.health()).toMatchObject({ up: true, restarts: 1, lastFault: "the board has reset" });
  expect(rig.everPressed()).toBe(false);
});

test("an order that waited out a silence is not written", () => {
  const rig = wired();
  rig.order = null;
  rig.session.write(ORDER.map(() => 1));
  rig.nowMs += 1100;
  expect(rig.run(500).pins()).toEqual(ORDER);
});

test("a pin that the board lacks keeps the link down, and is named", () => {
  const rig = wired(PANEL, { ...PANEL, outputs: [{ drives: "alarmLamp", pin: 90 }] });
  expect(rig.session.health()).toMatchObject({ up: false, restarts: 0, lastFault: expect.stringMatching(/^pin 90 /) });
});

const byte = fc.oneof(fc.nat(255), fc.constantFrom(0xf0, 0xf7, 0xf9, 0x79, 0x6e, 0x6a, 0x6c, 0x90, 0xe0, 0, 2, 3));
const noise = fc.array(byte, { maxLength: 300, size: "max" });

test("noise and endless messages crash nothing and fill no buffer, and the board is read again after them", () => {
  const rig = wired();
  const endless = fc.nat(5000).map((length) => [0xf0, 0x79, ...Array(length).fill(0x41)]);
  const property = fc.property(fc.array(fc.oneof(noise, endless), { maxLength: 6 }), (chunks) => {
    for (const chunk of chunks) {
      rig.line = (bytes) => [...bytes.subarray(0, chunk.length % 70), ...chunk];
      rig.run(50);
      expect(rig.session.cutter.heldBytes).toBeLessThan(MAX_MESSAGE_BYTES);
      expect(rig.session.board.io.buffer).toEqual([]);
    }
    rig.line = (bytes) => bytes;
    expect(rig.run(2000).session.health().up).toBe(true);
    expect([rig.values.slice(0, 3), rig.pins()]).toEqual([[0, 0, 0], ORDER]);
  });
  fc.assert(property, { seed: 27, numRuns: 150 });
  expect(rig.session.health().errors).toBeGreaterThan(150);
  expect(rig.everPressed()).toBe(false);
});

test("one answer with bytes cut out or changed presses no button and moves no reading", () => {
  const rig = wired();
  const air = rig.values[AIR];
  const property = fc.property(fc.nat(80), fc.nat(8), fc.array(byte, { maxLength: 2 }), (at, cut, put) => {
    rig.line = (bytes) => ((rig.line = (same) => same), [...bytes].toSpliced(at % (at % 2 ? 80 : 7), cut, ...put));
    rig.run(1500);
  });
  fc.assert(property, { seed: 28, numRuns: 300 });
  expect(rig.session.health().errors).toBeGreaterThan(50);
  expect(rig.everPressed()).toBe(false);
  expect(rig.reports.filter(([signal, value]) => signal === AIR && Math.abs(value - air) > 1)).toEqual([]);
});

test("answers that arrive a byte at a time read the same", () => {
  const rig = wired();
  rig.line = (bytes) => (bytes.forEach((each) => rig.session.cutter.push([each])), []);
  rig.plant.fault("local-key", true);
  expect(rig.run(300).values[KEY]).toBe(1);
  expect(rig.session.health().errors).toBe(0);
});
