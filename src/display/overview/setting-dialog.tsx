import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { ControlUnit } from "../../messages/payloads.js";
import type { UnitSummary } from "../../messages/vessel-summary.js";
import type { PageProps } from "../page.js";
import { sidedDeg } from "./deck-plan.js";

const STEP = 5;
const KITE_RANGE = { min: 0, max: 60 };
const SAIL_RANGE = { min: -180, max: 180 };

interface SliderProps {
  label: string;
  text: string;
  value: number;
  min: number;
  max: number;
  change(value: number): void;
}

function Slider({ label, text, value, min, max, change }: SliderProps): JSX.Element {
  return (
    <div class="slider">
      <p>
        {label} <b>{text}</b>
      </p>
      <button aria-label={`${label} down`} onClick={() => change(Math.max(min, value - STEP))}>
        −
      </button>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={text}
        min={min}
        max={max}
        step={STEP}
        value={value}
        onInput={({ currentTarget }) => change(currentTarget.valueAsNumber)}
      />
      <button aria-label={`${label} up`} onClick={() => change(Math.min(max, value + STEP))}>
        +
      </button>
    </div>
  );
}

const stepped = (value: number | null | undefined): number => STEP * Math.round((value ?? 0) / STEP);

/** The crew's own trim in remote mode. It is not modal, so that every stop button stays one touch away. */
export function SettingDialog({ page, close }: { page: PageProps; close(): void }): JSX.Element {
  const { units } = page.vessel;
  const ordered = (unit: UnitSummary | undefined): ControlUnit | undefined =>
    page.view.control?.units[(unit ?? units[0])?.id ?? ""];
  const [unit, setUnit] = useState(units.length === 1 ? units[0] : undefined);
  const [percent, setPercent] = useState(stepped(ordered(unit)?.orderPercent));
  const [angleDeg, setAngleDeg] = useState<number | undefined>(undefined);
  const first = useRef<HTMLSelectElement>(null);
  useEffect(() => first.current?.focus(), []);

  const kite = unit?.rig === "kite";
  const angle = angleDeg === undefined ? "" : kite ? `${angleDeg}° from the zenith` : sidedDeg(angleDeg);
  const choose = (id: string): void => {
    const chosen = units.find((each) => each.id === id);
    setUnit(chosen);
    setPercent(stepped(ordered(chosen)?.orderPercent));
    setAngleDeg(undefined);
  };
  const send = (): void => {
    close();
    const question = `Set ${unit?.name ?? "all units"} to ${percent}%${angle && ` at ${angle}`}?`;
    page.order({ command: "set", unit: unit?.id ?? "all", settingPercent: percent, angleDeg }, question);
  };
  return (
    <div
      class="card setting-dialog"
      role="dialog"
      aria-label="Remote setting"
      onKeyDown={({ key }) => key === "Escape" && close()}
    >
      <h2>Remote setting</h2>
      <select
        ref={first}
        aria-label="Unit"
        value={unit?.id ?? "all"}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      >
        {units.length > 1 && <option value="all">All units</option>}
        {units.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <Slider label="Setting" text={`${percent}%`} value={percent} min={0} max={100} change={setPercent} />
      {unit && unit.rig !== "rotor-sail" && (
        <Slider
          label="Angle"
          text={angle || "best for the present wind"}
          value={angleDeg ?? stepped(ordered(unit)?.orderAngleDeg)}
          {...(kite ? KITE_RANGE : SAIL_RANGE)}
          change={setAngleDeg}
        />
      )}
      <footer>
        <button onClick={close}>Cancel</button>
        <button onClick={send}>Set</button>
      </footer>
    </div>
  );
}
