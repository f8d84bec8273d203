import type { JSX } from "preact";
import { Overview } from "./overview/overview.js";
import { AlarmsPage } from "./alarm-list.js";
import type { PageProps } from "./page.js";
import { TrendsPage } from "./trends/trends-page.js";
import { UnitPage } from "./unit/unit-page.js";
import { StructurePage } from "./structure/structure-page.js";
import { SystemPage } from "./system/system-page.js";

/** By the first part of the address after `#/`, which is "" for the overview. `id` is the second part. */
export const PAGES: Record<string, (props: PageProps, id: string) => JSX.Element | null> = {
  "": (props) => <Overview {...props} />,
  alarms: (props) => <AlarmsPage {...props} />,
  structure: (props) => <StructurePage {...props} />,
  system: (props) => <SystemPage {...props} />,
  trends: (props) => <TrendsPage {...props} />,
  unit: (props, id) => <UnitPage {...props} unit={props.vessel.units.find((unit) => unit.id === id)} />,
};
