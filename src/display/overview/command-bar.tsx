import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ControlState, Mode } from "../../messages/payloads.js";
import { DASHES } from "../figures.js";
import { capitalised } from "../orders.js";
import type { PageProps } from "../page.js";
import { SettingDialog } from "./setting-dialog.js";
import { words } from "./situation.js";
import { inCommand, UnitOrders } from "./unit-orders.js";

const MODES: Record<Mode, string> = {
  automatic: "Change to automatic mode? Reefline will trim and reef the units.",
  remote: "Change to remote mode? The units hold their trim until you set them.",
  local: "Change to local mode? The units are then worked on deck, and only a stop is taken from here.",
};

const OPERATIONS: Record<ControlState["operation"], string> = {
  sea: "Change to sea? Deployed units may make thrust.",
  manoeuvring: "Change to manoeuvring? The units will make no thrust.",
  harbour: "Change to harbour? All units will be stowed.",
};

interface ChoiceProps<Name extends string> {
  label: string;
  questions: Record<Name, string>;
  present: Name | undefined;
  enabled: boolean;
  ask(name: Name, question: string): void;
}

/** The pressed button is what `control` reports, never what was last touched. */
function Choice<Name extends string>({ label, questions, present, enabled, ask }: ChoiceProps<Name>): JSX.Element {
  return (
    <div class="order-group selector" role="group" aria-label={label}>
      <p>{label}</p>
      {(Object.keys(questions) as Name[]).map((name) => (
        <button
          key={name}
          aria-pressed={name === present}
          disabled={!enabled}
          onClick={() => name !== present && ask(name, questions[name])}
        >
          {capitalised(name)}
        </button>
      ))}
    </div>
  );
}

export function CommandBar(page: PageProps): JSX.Element {
  const { view, station, mayOrder, order } = page;
  const { control } = view;
  const [setting, showSetting] = useState(false);
  const able = mayOrder && control !== null;
  const onBridge = station.name === "bridge";
  const maySet = able && inCommand(page) && control.mode === "remote";
  if (setting && !maySet) showSetting(false);
  // Only the bridge can take command. Any other station is handed it, and hands it back.
  const next = inCommand(page) && onBridge ? "engine-room" : "bridge";
  const pass = (): void => order({ command: "station", station: next }, `Put the ${words(next)} station in command?`);
  return (
    <section class="card command-bar" aria-label="Command">
      <Choice
        label="Mode"
        questions={MODES}
        present={control?.mode}
        enabled={able && onBridge}
        ask={(mode, question) => order({ command: "mode", mode }, question)}
      />
      <Choice
        label="Operation"
        questions={OPERATIONS}
        present={control?.operation}
        enabled={able && (onBridge || inCommand(page))}
        ask={(operation, question) => order({ command: "operation", operation }, question)}
      />
      <div class="order-group">
        <p>
          Station: <b>{control ? words(control.station) : `${DASHES} stale`}</b>
        </p>
        <button
          class="take"
          disabled={!able || !(onBridge || inCommand(page)) || control.mode === "local"}
          onClick={pass}
        >
          {inCommand(page) ? "Hand over" : "Take command"}
        </button>
      </div>
      <div class="order-group all-units">
        <p>Orders</p>
        <button disabled={!maySet} aria-expanded={setting} onClick={() => showSetting(!setting)}>
          Set…
        </button>
        <UnitOrders page={page} />
      </div>
      {setting && <SettingDialog page={page} close={() => showSetting(false)} />}
    </section>
  );
}
