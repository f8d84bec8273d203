import type { JSX } from "preact";
import { lampTest, testingLamps } from "../lamp-test.js";
import type { PageProps } from "../page.js";
import { soundBlocked, soundTest } from "../sound.js";

function test(): void {
  lampTest();
  soundTest();
}

export function LampTest({ nowMs }: Pick<PageProps, "nowMs">): JSX.Element {
  const running = soundBlocked()
    ? "The browser blocks this display's sound."
    : "Every indicator should be lit. Listen for three beeps, then two.";
  return (
    <section class="card lamp-test-card" aria-label="Lamp and sounder test">
      <button onClick={test}>Test lamps and sounder</button>
      <p class="quiet" role="status">
        {testingLamps(nowMs) ? running : "Tests this display alone, and raises no alarm."}
      </p>
    </section>
  );
}
