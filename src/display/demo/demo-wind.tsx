import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DemoState } from "../../messages/demo-state.js";
import type { SpeedUnit } from "../page.js";

const STRONGEST_MPS = 45;
const WEATHERS = { Calm: 2, Breeze: 10, Gale: 19, Storm: 30 };

interface SliderProps {
  label: string;
  value: number;
  min: number;
  max: number;
  step: number;
  text: (value: number) => string;
  set: (value: number) => void;
}

/** Follows the simulator until it is touched, and then the hand until the focus leaves it. */
function Slider({ label, value, text, set, ...range }: SliderProps): JSX.Element {
  const [held, setHeld] = useState<number | null>(null);
  return (
    <label class="demo-slider">
      <span>{label}</span>
      <b>{text(held ?? value)}</b>
      <input
        type="range"
        {...range}
        aria-label={label}
        aria-valuetext={text(held ?? value)}
        value={held ?? value}
        onInput={({ currentTarget }) => setHeld(currentTarget.valueAsNumber)}
        onChange={({ currentTarget }) => set(currentTarget.valueAsNumber)}
        onBlur={() => setHeld(null)}
      />
    </label>
  );
}

function offTheBow(angleDeg: number): string {
  const sizeDeg = Math.round(Math.abs(angleDeg));
  return sizeDeg % 180 === 0 ? `${sizeDeg}°` : `${sizeDeg}° ${angleDeg < 0 ? "PORT" : "STBD"}`;
}

interface WindProps {
  state: DemoState;
  speed: SpeedUnit;
  set: (values: Partial<Pick<DemoState, "trueWindMps" | "trueWindAngleDeg">>) => void;
}

export function DemoWind({ state, speed, set }: WindProps): JSX.Element {
  return (
    <>
      <Slider
        label="True wind speed"
        value={state.trueWindMps}
        min={0}
        max={STRONGEST_MPS}
        step={0.5}
        text={(mps) => `${(mps * speed.perMps).toFixed(1)} ${speed.name}`}
        set={(trueWindMps) => set({ trueWindMps })}
      />
      <div class="demo-row">
        {Object.entries(WEATHERS).map(([name, trueWindMps]) => (
          <button key={name} onClick={() => set({ trueWindMps })}>
            {name}
          </button>
        ))}
      </div>
      <Slider
        label="True wind angle"
        value={state.trueWindAngleDeg}
        min={-180}
        max={180}
        step={5}
        text={offTheBow}
        set={(trueWindAngleDeg) => set({ trueWindAngleDeg })}
      />
    </>
  );
}
