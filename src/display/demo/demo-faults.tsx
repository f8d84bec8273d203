import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DemoState } from "../../messages/demo-state.js";
import { capitalised } from "../orders.js";

function faultName(fault: string): string {
  const [kind = "", where] = fault.split(":");
  return capitalised(kind.replaceAll("-", " ")) + (where ? `: ${where}` : "");
}

interface FaultsProps {
  state: DemoState;
  set: (fault: string, active: boolean) => void;
}

export function DemoFaults({ state, set }: FaultsProps): JSX.Element {
  const [chosen, setChosen] = useState("");
  return (
    <>
      <div class="demo-row">
        <select aria-label="Fault" value={chosen} onChange={({ currentTarget }) => setChosen(currentTarget.value)}>
          <option value="">Choose a fault</option>
          {state.faults.map((fault) => (
            <option key={fault} value={fault}>
              {faultName(fault)}
            </option>
          ))}
        </select>
        <button disabled={chosen === "" || state.active.includes(chosen)} onClick={() => set(chosen, true)}>
          Inject
        </button>
      </div>
      {state.active.length === 0 && <p class="quiet">No fault is injected.</p>}
      {state.active.map((fault) => (
        <div key={fault} class="demo-row">
          <span>{faultName(fault)}</span>
          <button aria-label={`Clear ${faultName(fault)}`} onClick={() => set(fault, false)}>
            Clear
          </button>
        </div>
      ))}
    </>
  );
}
