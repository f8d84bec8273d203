import type { JSX } from "preact";
import { useErrorBoundary, useState } from "preact/hooks";
import type { Command } from "../messages/requests.js";
import { Banner } from "./banner.js";
import { Confirmation } from "./confirmation.js";
import { DemoPanel } from "./demo/demo-panel.js";
import { IndicatorBar } from "./indicators.js";
import { Navigation } from "./navigation.js";
import { outcomeOf, questionFor } from "./orders.js";
import type { PageProps } from "./page.js";
import { PAGES } from "./pages.js";
import type { View } from "./picture.js";
import type { Preferences } from "./preferences.js";
import { ReplayBar } from "./replay-bar.js";
import { SignInForm } from "./sign-in.js";
import type { Station } from "./station.js";
import { TopAlarm, TopBar } from "./top-bar.js";

function Content({ name, id, props }: { name: string; id: string; props: PageProps }): JSX.Element | null {
  const page = Object.hasOwn(PAGES, name) ? PAGES[name] : undefined;
  return page ? page(props, id) : <p class="nothing">There is no such page.</p>;
}

/** A page that fails takes neither Stop nor the alarms with it. */
function Guarded({ children }: { children: JSX.Element }): JSX.Element {
  const [fault, retry] = useErrorBoundary((thrown) => reportError(thrown)) as [unknown, () => void];
  if (!fault) return children;
  return (
    <p class="nothing" role="alert">
      This page has failed. Stop and the alarms still work. <button onClick={retry}>Try again</button>
    </p>
  );
}

interface Props {
  station: Station;
  preferences: Preferences;
  view: View;
  nowMs: number;
}

/** All that a hub which requires a login lets a stranger see. */
function Locked({ station, view }: Props): JSX.Element {
  return (
    <main class="locked">
      <h1>Reefline</h1>
      <p class="quiet">Sign in to see the ship. Until then this display shows no alarms.</p>
      <SignInForm station={station} />
      {station.annunciator.alarms.length > 0 && <TopAlarm station={station} view={view} />}
    </main>
  );
}

function Frame({ station, preferences, view, nowMs }: Props): JSX.Element {
  const [asking, setAsking] = useState<{ command: Command; question: string } | null>(null);
  const { vessel } = station;
  const [name = "", id = ""] = location.hash.slice(2).split("/");

  function send(command: Command): void {
    setAsking(null);
    station.order(command);
  }
  function order(command: Command, confirm?: string): void {
    const question = questionFor(command, vessel, confirm);
    if (question === null) send(command);
    else setAsking({ command, question });
  }

  const props: PageProps | null = vessel && {
    vessel,
    view,
    nowMs,
    station,
    speed: preferences.speed,
    order,
    outcome: (place) => outcomeOf(station.orders.get(place), nowMs),
    mayOrder: station.user !== null && station.connected,
  };
  return (
    <div class={station.player ? "frame replaying" : "frame"}>
      <TopBar station={station} view={view} onStop={() => send({ command: "stop", unit: "all" })} />
      <Banner station={station} view={view} nowMs={nowMs} />
      <Navigation page={name} unitId={name === "unit" ? id : vessel?.units[0]?.id} preferences={preferences}>
        {props && <DemoPanel {...props} />}
      </Navigation>
      <main key={`${name}/${id}`} tabIndex={0}>
        <Guarded>
          {props ? <Content name={name} id={id} props={props} /> : <p class="nothing">Waiting for the hub…</p>}
        </Guarded>
      </main>
      {asking && (
        <Confirmation
          key={asking.question}
          question={asking.question}
          onConfirm={() => send(asking.command)}
          onCancel={() => setAsking(null)}
        />
      )}
      {props && <IndicatorBar {...props} />}
      {station.player && <ReplayBar player={station.player} />}
    </div>
  );
}

export function Bridge(props: Props): JSX.Element {
  return props.station.locked ? <Locked {...props} /> : <Frame {...props} />;
}
