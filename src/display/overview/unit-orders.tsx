import type { JSX } from "preact";
import type { UnitSummary } from "../../messages/vessel-summary.js";
import { capitalised } from "../orders.js";
import type { PageProps } from "../page.js";

const CONSEQUENCES = {
  deploy: "Check that the deck is clear.",
  stow: "Thrust will be lost.",
  reset: "Nothing starts until you deploy.",
} as const;

/** Whether `control` takes orders for the units from this station. */
export function inCommand({ view: { control }, station }: PageProps): boolean {
  return control?.station === station.name;
}

/** For one unit, or without one for all. Stop is never disabled and never asks; stopping all is in the top bar. */
export function UnitOrders({ page, unit }: { page: PageProps; unit?: UnitSummary }): JSX.Element {
  const id = unit?.id ?? "all";
  return (
    <div class="rig-orders">
      {(["deploy", "stow", "reset"] as const).map((command) => (
        <button
          key={command}
          disabled={!page.mayOrder || (command !== "reset" && !inCommand(page))}
          onClick={() =>
            page.order(
              { command, unit: id },
              `${capitalised(command)} ${unit?.name ?? "all units"}? ${CONSEQUENCES[command]}`,
            )
          }
        >
          {capitalised(command) + (unit ? "" : " all")}
        </button>
      ))}
      {unit && !page.station.player && (
        <button class="stop" onClick={() => page.order({ command: "stop", unit: id })}>
          Stop
        </button>
      )}
    </div>
  );
}
