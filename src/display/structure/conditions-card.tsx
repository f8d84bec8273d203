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

/** A touch only shows a condition. Putting it in force is an order, and asks first. */
export function ConditionsCard(props: ConditionsProps): JSX.Element {
  const { book, inForce, viewed, onView, mayOrder } = props;
  const { id, name, heelLimitDeg, curve } = viewed;
  const figures = curve ? ` (${Math.round(curve.displacementT)} t, draught ${curve.draughtM} m)` : "";
  const question =
    `Is the ship loaded as "${name}"${figures}? ` +
    `Its wind limits and its heel limit of ${heelLimitDeg.toFixed(1)}° will apply at once.`;
  const choices = inForce === book.strictest ? [book.strictest, ...book.conditions] : book.conditions;
  return (
    <section class="card" aria-label="Loading condition">
      <h2>Loading condition</h2>
      <p>
        <span class="quiet">In force:</span> <b>{inForce?.name ?? "unknown, no data from the safety system"}</b>
      </p>
      <div class="conditions">
        {choices.length > 1 &&
          choices.map((choice) => (
            <button key={choice.id} aria-pressed={choice === viewed} onClick={() => onView(choice.id)}>
              {choice.id === null ? "Strictest" : choice.name}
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
