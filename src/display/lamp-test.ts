const LAMP_TEST_MS = 4000;

let untilMs = -Infinity;

/** Lights this display's indicators and shows every alarm symbol, for a few seconds. */
export function lampTest(): void {
  untilMs = performance.now() + LAMP_TEST_MS;
}

export function testingLamps(nowMs: number): boolean {
  return nowMs < untilMs;
}
