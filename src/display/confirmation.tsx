import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";

/** A question that was walked away from must not wait for the next passing sleeve. */
const LAPSE_MS = 30_000;

interface Props {
  question: string;
  onConfirm(): void;
  onCancel(): void;
}

/** It covers the page alone: Stop and the top alarm stay within one touch. */
export function Confirmation({ question, onConfirm, onCancel }: Props): JSX.Element {
  const cancel = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    const escape = ({ key }: KeyboardEvent): void => void (key === "Escape" && onCancel());
    const lapse = setTimeout(onCancel, LAPSE_MS);
    cancel.current?.focus();
    addEventListener("keydown", escape);
    addEventListener("hashchange", onCancel);
    return () => {
      clearTimeout(lapse);
      removeEventListener("keydown", escape);
      removeEventListener("hashchange", onCancel);
      opener?.focus();
    };
  }, []);
  return (
    <div class="confirmation">
      <div class="card" role="dialog" aria-labelledby="question">
        <p id="question">{question}</p>
        <button ref={cancel} onClick={onCancel}>
          Cancel
        </button>
        {/* The second touch of a double touch on the order's own button is no confirmation. */}
        <button class="confirm" onClick={({ detail }) => detail < 2 && onConfirm()}>
          Confirm
        </button>
      </div>
    </div>
  );
}
