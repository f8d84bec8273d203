/** A spreadsheet runs a cell that begins like a formula, quoted or not. An apostrophe makes it text. */
const FORMULA = /^[\s\p{Cf}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;
/** Where the list separator is a semicolon or a tab, a spreadsheet may begin a cell after one, even within quotes. */
const FORMULA_WITHIN = /([;\t\r\n])(?=[ "]*(?:[=@]|[+-](?![\d.]*(?:\s\w|$))))/g;

export function csvCell(value: unknown): string {
  if (value === null || value === undefined) return "";
  if (typeof value === "number") return String(value);
  const given = typeof value === "string" ? value : JSON.stringify(value);
  const text = (FORMULA.test(given) ? "'" : "") + given.replace(FORMULA_WITHIN, "$1'");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
