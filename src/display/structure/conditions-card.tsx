import type { JSX } from "preact";
import type { BookCondition, StabilityBook } from "../../messages/stability-book.js";
import { Answer } from "../figures.js";
import type { PageProps } from "../page.js";

type ConditionsProps = PageProps & {
  book: StabilityBook;
  /** Null while `safety` is not heard. */
  inForce: BookCondition | null;
  viewed: BookCondition;
  onView: (id: string | null) => void;
};

/** A touch only shows a condition, and a second returns to the one in force. Putting it in force is an order, and asks first. */
export function ConditionsCard(props: ConditionsProps): JSX.Element {
  const { book, inForce, viewed, onView, mayOrder } = props;
  const { id, name, heelLimitDeg, curve } = viewed;
  const figures = curve ? ` (${Math.round(curve.displacementT)} t, draught ${curve.draughtM} m)` : "";
  const question =
    `Is the ship loaded as "${name}"${figures}? ` +
    `Its wind limits and its heel limit of ${heelLimitDeg.toFixed(1)}° will apply at once.`;
  return (
    <section class="card" aria-label="Loading condition">
      <h2>Loading condition</h2>
      <p>
        <span class="quiet">In force:</span> <b>{inForce?.name ?? "unknown, no data from the safety system"}</b>
      </p>
      <div class="conditions">
        {book.conditions.length > 1 &&
          book.conditions.map((choice) => (
            <button
              key={choice.id}
              aria-pressed={choice === viewed}
              onClick={() => onView(choice === viewed ? null : choice.id)}
            >
              {choice.name}
            </button>
          ))}
        <button
          class="put-in-force"
          disabled={!mayOrder || id === null || viewed === inForce}
          onClick={() => id !== null && props.order({ command: "loading-condition", condition: id }, question)}
        >
          Put in force
        </button>
      </div>
      <Answer outcome={props.outcome("loading-condition")} />
    </section>
  );
}
