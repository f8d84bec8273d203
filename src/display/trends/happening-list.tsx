import type { JSX } from "preact";
import { clockTime } from "../figures.js";
import type { Happening } from "./happenings.js";
import { dateAndTime } from "./stretch.js";

export function HappeningList({ happenings, more }: { happenings: Happening[]; more: boolean }): JSX.Element {
  return (
    <ol class="happenings" tabIndex={0} aria-label="Events, newest first">
      {happenings.map(({ key, time, text, mark }) => (
        <li key={key}>
          <time class="quiet" dateTime={time} title={`${dateAndTime(time)} UTC`}>
            {clockTime(time)}
          </time>
          <b class={mark && `happening-mark ${mark.tone}`}>{mark?.letter}</b>
          <span>{text}</span>
        </li>
      ))}
      {more && <li class="quiet">Older events are left out. Choose a shorter or earlier time.</li>}
      {!more && happenings.length === 0 && <li class="quiet">None in this time.</li>}
    </ol>
  );
}
