/** Text that is already HTML. Only `html` and `trusted` make it, so anything else that reaches a page is escaped. */
class Markup {
  constructor(readonly source: string) {}
}

export type Html = Markup;
export type Content = Html | string | number | false | null | undefined | readonly Content[];

function render(content: Content): string {
  if (content instanceof Markup) return content.source;
  if (content === false || content === null || content === undefined) return "";
  if (typeof content === "object") return content.map(render).join("");
  return String(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** A template whose values stay text, in an element or in a quoted attribute. Lists are joined; absent values vanish. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  return new Markup(parts.map((part, at) => part.replace(/\n\s*/g, "\n") + render(values[at])).join(""));
}

/** For constants in the source, such as a style sheet. Never for a user's text. */
export function trusted(source: string): Html {
  return new Markup(source);
}
