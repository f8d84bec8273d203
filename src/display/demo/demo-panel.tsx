import "./demo.css";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../input-error.js";
import type { DemoState } from "../../messages/demo-state.js";
import type { PageProps } from "../page.js";
import { useApi } from "../use-api.js";
import { DemoFaults } from "./demo-faults.js";
import { DemoWind } from "./demo-wind.js";

const ASK_EVERY_MS = 1000;

type DemoProps = Pick<PageProps, "vessel" | "station" | "speed">;

function Controls({ station, speed }: DemoProps): JSX.Element {
  const { body: state, fault, refresh } = useApi<DemoState>(station, "demo/state", ASK_EVERY_MS);
  const [refusal, setRefusal] = useState<string | null>(null);
  async function post(path: string, body: unknown): Promise<void> {
    try {
      await station.api(`demo/${path}`, { method: "POST", body: JSON.stringify(body) });
      setRefusal(null);
    } catch (thrown) {
      setRefusal(messageOf(thrown));
    }
    refresh();
  }
  return (
    <>
      {state && <DemoWind state={state} speed={speed} set={(values) => void post("set", values)} />}
      {state && <DemoFaults state={state} set={(name, active) => void post("fault", { name, active })} />}
      <p class="answer failed" role="status">
        {fault ?? refusal}
      </p>
    </>
  );
}

/** A button, and the panel that it opens over the page. Nothing outside a demo. */
export function DemoPanel(props: DemoProps): JSX.Element | null {
  const [open, setOpen] = useState(false);
  const opener = useRef<HTMLButtonElement>(null);
  if (!props.vessel.demoUser) return null;
  function close(): void {
    setOpen(false);
    opener.current?.focus();
  }
  return (
    <>
      <button ref={opener} class="demo-opener" aria-expanded={open} onClick={() => setOpen(!open)}>
        Demo
      </button>
      {open && (
        <section
          class="card demo-panel"
          aria-label="Demo controls"
          onKeyDown={({ key }) => key === "Escape" && close()}
        >
          <header>
            <h2>Demo: simulated ship</h2>
            <button onClick={close}>Close</button>
          </header>
          <p class="quiet">These controls change the simulator. A real ship has none.</p>
          <Controls {...props} />
        </section>
      )}
    </>
  );
}
