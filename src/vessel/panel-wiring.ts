import type { FirmataDevice } from "./device-schema.js";
import type { Problem } from "./problems.js";
import type { Device } from "./schema.js";

type Path = Problem["path"];

/** The user in whose name a panel's buttons act. Nobody can log in by it. */
export const PANEL_USER = "panel";

export const isButton = (channel: string): boolean => channel === "acknowledgeButton" || channel === "resetButton";

function* inputProblems({ signals }: FirmataDevice, path: Path): Generator<Problem> {
  for (const [index, { measures, pin, analog, invert, scale, offset }] of signals.entries()) {
    const place = [...path, "signals", index];
    if ((pin === undefined) === (analog === undefined)) {
      yield { path: place, message: "needs either pin, for a contact, or analog, for an analogue input." };
    } else if (pin === undefined && (isButton(measures) || measures === "localControl")) {
      yield { path: [...place, "analog"], message: `${measures} is a contact. Give it a pin.` };
    } else if (pin === undefined && invert) {
      yield { path: [...place, "invert"], message: "is for a contact. Give an analogue input a negative scale." };
    } else if (pin !== undefined && (scale !== 1 || offset !== 0)) {
      yield { path: [...place, "pin"], message: "is a contact, which has no scale or offset. Use analog instead." };
    } else if (invert && isButton(measures)) {
      const message = "would make a broken wire press the button. Fit a button that closes when pressed.";
      yield { path: [...place, "invert"], message };
    }
  }
}

function* pinProblems({ signals, outputs }: FirmataDevice, path: Path): Generator<Problem> {
  const uses = [
    ...signals.map(({ measures, pin, analog }, index) => {
      const key = pin === undefined ? "analog" : "pin";
      return { what: measures, pin: `${key} ${pin ?? analog}`, place: ["signals", index, key] };
    }),
    ...outputs.map(({ drives, pin }, index) => ({ what: drives, pin: `pin ${pin}`, place: ["outputs", index, "pin"] })),
  ];
  for (const use of uses) {
    const first = uses.find(({ pin }) => pin === use.pin);
    if (first === use) continue;
    yield { path: [...path, ...use.place], message: `${use.pin} is taken by ${first?.what}. Choose a free one.` };
  }
  if (uses.length === 0) yield { path, message: "has nothing wired to it. Add signals or outputs." };
}

/** What is wrong with a device's buttons, and with a Firmata board's line and pins. */
export function* panelProblems(device: Device, path: Path): Generator<Problem> {
  if (device.owner !== "monitor") {
    if (device.protocol === "firmata") {
      const message = "must be monitor. A Firmata board has no watchdog and its messages no checksum.";
      yield { path: [...path, "owner"], message };
    } else if (device.signals.some(({ measures }) => isButton(measures))) {
      yield { path: [...path, "owner"], message: "must be monitor, which alone acts on buttons." };
    }
  }
  if (device.protocol !== "firmata") return;
  if (device.transport !== "tcp" && device.transport !== "serial") {
    yield { path: [...path, "transport"], message: "cannot reach a Firmata board. Use serial or tcp." };
  }
  yield* inputProblems(device, path);
  yield* pinProblems(device, path);
}
