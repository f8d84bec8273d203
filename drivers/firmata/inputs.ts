import { isButton } from "../../src/vessel/panel-wiring.js";
import type { FirmataSignal } from "../../src/vessel/device-schema.js";

/** A press is reported for this long at least, so that it cannot fall between two ticks of the monitor. */
const LEAST_PRESS_MS = 300;
/** After a loss a button stays unknown for this long, so that the monitor sees the loss before any press. */
const UNKNOWN_MS = 500;

/** One input's raw samples. Firmata has no checksum, so no single sample is believed. */
export class PanelInput {
  private recent: number[] = [];
  private closed = NaN;
  private unknownUntilMs = -Infinity;
  private pressedUntilMs = -Infinity;

  constructor(readonly signal: FirmataSignal) {}

  /** The value to report after this sample; NaN while there is none. */
  take(raw: number, nowMs: number): number {
    if (nowMs < this.unknownUntilMs) return NaN;
    this.recent = [raw, ...this.recent.slice(0, 2)];
    return this.signal.analog === undefined ? this.contact(raw, nowMs) : this.median();
  }

  forget(nowMs: number): void {
    if (isButton(this.signal.measures)) this.unknownUntilMs = nowMs + UNKNOWN_MS;
    this.recent = [];
    this.closed = NaN;
    this.pressedUntilMs = -Infinity;
  }

  /** A contact closes to ground against the pin's pull-up. Two samples in a row must agree. */
  private contact(level: number, nowMs: number): number {
    const closed = Number((level === 0) !== this.signal.invert);
    if (level === this.recent[1] && closed !== this.closed) {
      if (closed && isButton(this.signal.measures)) this.pressedUntilMs = nowMs + LEAST_PRESS_MS;
      this.closed = closed;
    }
    return nowMs < this.pressedUntilMs ? 1 : this.closed;
  }

  private median(): number {
    const middle = this.recent.length < 3 ? NaN : (this.recent.toSorted((a, b) => a - b)[1] as number);
    return middle * this.signal.scale + this.signal.offset;
  }
}
