import { marked } from "../../commissioning/starter-file.js";
import { VERSION } from "../../files/package.js";
import type { VesselFile } from "../../files/vessel-file.js";
import { csvCell } from "../../files/csv-cell.js";
import { type Content, type Html, html } from "../html/markup.js";
import { page, type Section } from "../html/page.js";
import { type Column, factList, table } from "../html/table.js";

/** Stands in every file of a dossier, and tells it from a file that must not be overwritten. */
export const MARK = "Reefline dossier";

export interface Heading {
  /** Of the file, without its ending. */
  name: string;
  title: string;
  /** Of NR206 Sec 2 Tab 2. The index has none. */
  items: readonly number[];
  landscape?: true;
}

export type Cell = string | number;

/** A list as plain values, from which both the page and the spreadsheet are made. */
export interface List {
  heads: string[];
  rows: Cell[][];
}

export interface Body {
  lead: Content;
  sections: (Section | false)[];
  list?: List;
}

export function listOf<Row>(rows: readonly Row[], columns: Record<string, (row: Row) => Cell>): List {
  return { heads: Object.keys(columns), rows: rows.map((row) => Object.values(columns).map((cell) => cell(row))) };
}

/** Lets a long id such as `safety-io/rotor-1.rpm` wrap after its slash. */
const breakable = (line: string): Html[] =>
  line.split(/(?<=\w{3}\/)(?=\w)/).map((piece, at) => html`${at > 0 && html`<wbr />`}${piece}`);

/** A line end in a cell is kept. The columns named as `tight` do not wrap. */
export function listTable({ heads, rows }: List, tight: readonly string[] = []): Html {
  if (rows.length === 0) return html`<p>This vessel has none.</p>`;
  const columns = heads.map((head, at): Column<Cell[]> => ({
    head,
    style: tight.includes(head) ? "tight" : undefined,
    cell: (row) =>
      String(row[at])
        .split("\n")
        .map((line, count) => html`${count > 0 && html`<br />`}${breakable(line)}`),
  }));
  return table(rows, columns);
}

export const paragraphs = (...texts: (string | false)[]): Html[] =>
  texts.filter((text) => text !== false).map((text) => html`<p>${text}</p>`);

export const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

/** Joins the names of those that have the same text, and gives the bare text where all have. */
export function byText(named: readonly (readonly [name: string, text: string])[]): string {
  const texts = distinct(named.map(([, text]) => text));
  if (texts.length === 1) return texts[0] as string;
  return texts
    .map((text) => `${named.flatMap(([name, own]) => (own === text ? name : [])).join(", ")}: ${text}`)
    .join("\n");
}

const itemText = ({ items }: Heading): string =>
  `NR206 Sec 2 Tab 2, ${items.length === 0 ? "all items" : `item${items.length > 1 ? "s" : ""} ${items.join(", ")}`}`;

function caveats({ vessel, text }: VesselFile): string[] {
  return [
    vessel.illustrative && "Illustrative: the figures describe no real ship.",
    marked(text, "PLACEHOLDER") > 0 && "Draft: the vessel file still has figures marked PLACEHOLDER.",
  ].filter((caveat) => caveat !== false);
}

const STYLE = `
.matrix th, .matrix td { border: 1px solid var(--rule); }
.matrix .mark { text-align: center; white-space: nowrap; }
.matrix .upright { writing-mode: vertical-rl; rotate: 180deg; font-weight: 400; }
.matrix .first { border-left: 2px solid var(--ink); }
footer { break-before: avoid; margin-top: 1rem; }
`;
const LANDSCAPE = "@page { size: A4 landscape; } body { max-width: 100rem; }";

export function documentHtml(heading: Heading, { lead, sections }: Body, file: VesselFile, madeAt: Date): string {
  const { vessel, hash } = file;
  const warnings = caveats(file);
  return page({
    kind: MARK,
    title: `${heading.title}: ${vessel.name}`,
    runningFoot: [
      heading.title,
      vessel.id,
      hash,
      `Reefline ${VERSION}`,
      ...warnings.map((text) => text.split(":")[0]),
    ].join(" · "),
    summary: html`${factList([
      ["Vessel", `${vessel.name} (${vessel.id})`],
      ["Vessel file hash", html`<code>${hash}</code>`],
      ["Release", `Reefline ${VERSION}`],
      ["Belongs to", itemText(heading)],
      ["Made", madeAt.toISOString().slice(0, 10)],
    ])}
    ${warnings.map((text) => html`<p class="banner caution"><strong>${text}</strong></p>`)} ${lead}`,
    sections,
    footer:
      "Made from the vessel file and the installed code. It is no approval and no statement of compliance. " +
      "Reefline has no type approval.",
    style: STYLE + (heading.landscape ? LANDSCAPE : ""),
  });
}

/** The first row is the document's heading. The byte order mark makes a spreadsheet read UTF-8. */
export function documentCsv(heading: Heading, { heads, rows }: List, file: VesselFile): string {
  const about = [MARK, heading.title, file.vessel.name, `file ${file.hash}`, `Reefline ${VERSION}`, itemText(heading)];
  const title = [[...about, ...caveats(file)].join(" | "), ...heads.slice(1).map(() => "")];
  const flat = (cell: Cell): Cell => (typeof cell === "string" ? cell.replaceAll("\n", " | ") : cell);
  return `\uFEFF${[title, heads, ...rows].map((row) => `${row.map(flat).map(csvCell).join(",")}\r\n`).join("")}`;
}
