import { type Content, html, trusted } from "./markup.js";
import { STYLE } from "./style.js";

export interface Section {
  id: string;
  title: string;
  body: Content;
}

export interface Page {
  /** What sort of document this is, such as "Rule check". */
  kind: string;
  title: string;
  /** Names the document at the foot of every printed page. */
  runningFoot: string;
  /** What a reader must see before the sections. */
  summary: Content;
  /** Numbered in order. Those that are `false` are left out. */
  sections: readonly (Section | false)[];
  footer: Content;
  /** Further CSS, from a constant in the source. */
  style?: string;
}

/** Any text as a CSS string that cannot close its quotes or its element. */
function cssString(text: string): string {
  return `"${text.replace(/[^\w ]/gu, (mark) => `\\${(mark.codePointAt(0) ?? 32).toString(16)} `)}"`;
}

/** A whole printable document, which loads nothing and runs no script. */
export function page({ kind, title, runningFoot, summary, sections, footer, style = "" }: Page): string {
  const shown = sections.filter((section) => section !== false);
  const foot = `@page { @bottom-left { content: ${cssString(runningFoot)}; font: 8pt sans-serif; } }`;
  return html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <title>${kind}: ${title}</title>
        ${trusted(`<style>${STYLE}${style}${foot}</style>`)}
      </head>
      <body>
        <header>
          <p class="kind">${kind}</p>
          <h1>${title}</h1>
          ${summary}
        </header>
        <nav>${shown.map((section, at) => html`<a href="#${section.id}">${at + 1}. ${section.title}</a>`)}</nav>
        <main>
          ${shown.map(
            (section, at) =>
              html`<section id="${section.id}">
                <h2>${at + 1}. ${section.title}</h2>
                ${section.body}
              </section>`,
          )}
        </main>
        <footer>${footer}</footer>
      </body>
    </html>`.source;
}
