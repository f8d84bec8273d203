import "../listing.css";
import "./structure.css";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { StabilityBook } from "../../messages/stability-book.js";
import type { PageProps } from "../page.js";
import { useApi } from "../use-api.js";
import { ConditionsCard } from "./conditions-card.js";
import { PartsCard } from "./parts-card.js";
import { StabilityCard } from "./stability-card.js";
import { WindLimits } from "./wind-limits.js";

export function StructurePage(props: PageProps): JSX.Element {
  const { station, view } = props;
  const { body: book, fault } = useApi<StabilityBook>(station, "stability");
  const [touched, setTouched] = useState<string | null>(null);
  if (!book) {
    return (
      <div class="structure-page">
        <PartsCard {...props} />
        <p class="card quiet">
          {fault ? `No stability data from the hub: ${fault}` : "Asking for the stability data…"}
        </p>
      </div>
    );
  }
  const { conditions, strictest } = book;
  const selected = conditions.find(({ id }) => id === view.safety?.loadingCondition);
  // The strictest of one condition is that condition.
  const unselected = (conditions.length === 1 && conditions[0]) || strictest;
  const inForce = view.safety && (selected ?? unselected);
  const viewed = conditions.find(({ id }) => id === touched) ?? inForce ?? unselected;
  return (
    <div class="structure-page">
      <PartsCard {...props} />
      <div class="stability-column">
        <ConditionsCard {...props} book={book} inForce={inForce} viewed={viewed} onView={setTouched} />
        <StabilityCard {...props} condition={viewed} inForce={viewed === inForce} />
        <WindLimits {...props} condition={viewed} inForce={viewed === inForce} />
      </div>
    </div>
  );
}
