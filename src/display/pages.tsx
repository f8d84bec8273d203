import type { JSX } from "preact";
import type { PageProps } from "./page.js";

/** By the first part of the address after `#/`, which is "" for the overview. `id` is the second part. */
export const PAGES: Record<string, (props: PageProps, id: string) => JSX.Element | null> = {
  alarms: () => null,
};
