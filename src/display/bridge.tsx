import type { JSX } from "preact";
import { outcomeOf } from "./orders.js";
import { KNOTS, type PageProps } from "./page.js";
import { PAGES } from "./pages.js";
import { viewOf } from "./picture.js";
import type { Station } from "./station.js";

export function Bridge({ station, nowMs }: { station: Station; nowMs: number }): JSX.Element | null {
  const { vessel } = station;
  if (!vessel) return null;
  const [name = "", id = ""] = location.hash.slice(2).split("/");
  const props: PageProps = {
    vessel,
    view: viewOf(station.picture, station.connected, nowMs),
    nowMs,
    station,
    speed: KNOTS,
    order: (command) => station.order(command),
    outcome: (place) => outcomeOf(station.orders.get(place), nowMs),
    mayOrder: station.user !== null,
  };
  return <main>{PAGES[name]?.(props, id)}</main>;
}
