import "../listing.css";
import "./system.css";
import type { JSX } from "preact";
import type { PageProps } from "../page.js";
import { LampTest } from "./lamp-test.js";
import { LinksCard } from "./links-card.js";
import { MachineryCard } from "./machinery-card.js";
import { RolesCard } from "./roles-card.js";
import { SensorsCard } from "./sensors-card.js";

export function SystemPage(props: PageProps): JSX.Element {
  return (
    <div class="system-page">
      <div class="system-column">
        <RolesCard {...props} />
        <LampTest {...props} />
      </div>
      <MachineryCard {...props} />
      <LinksCard {...props} />
      <SensorsCard {...props} />
    </div>
  );
}
