import type { JSX } from "preact";
import type { Tone } from "../figures.js";

/** A state in words. An abnormal one gains a frame and a sign as well as its colour. */
export function Verdict({ tone, text }: { tone: Tone; text: string }): JSX.Element {
  return <span class={`verdict ${tone}`}>{text}</span>;
}
