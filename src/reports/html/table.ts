import { type Content, type Html, html } from "./markup.js";

export interface Column<Row> {
  head: string;
  cell(row: Row): Content;
  /** `number` aligns to the right; `tight` keeps the cell on one line. */
  style?: "number" | "tight";
}

/** A table whose head repeats on each printed page. With no rows there is no table. */
export function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[]): Html {
  if (rows.length === 0) return html``;
  const heads = columns.map(({ head, style }) => html`<th scope="col" class="${style}">${head}</th>`);
  const cells = (row: Row): Html[] => columns.map(({ cell, style }) => html`<td class="${style}">${cell(row)}</td>`);
  return html`<div class="table">
    <table>
      <thead>
        <tr>
          ${heads}
        </tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) =>
            html`<tr>
              ${cells(row)}
            </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/** Named facts, such as a ship's particulars. */
export function factList(facts: readonly (readonly [string, Content])[]): Html {
  return html`<dl class="facts">
    ${facts.map(
      ([name, value]) =>
        html`<div>
          <dt>${name}</dt>
          <dd>${value}</dd>
        </div>`,
    )}
  </dl>`;
}
