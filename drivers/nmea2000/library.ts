import { createRequire } from "node:module";

/** A message's fields by their canboat names, in SI units. One that the sender marks as absent is left out. */
export type PgnFields = Readonly<Record<string, unknown>>;
export type FieldReader = (pgn: number, data: Buffer) => PgnFields | undefined;

interface Parser {
  on(event: "error", listener: () => void): void;
  parsePgnData(head: object, length: number, data: Buffer, whole: true): { fields?: PgnFields } | undefined;
}

/**
 * Loads canboatjs, which takes some 30 MB. Only its field parser is taken: the package's index also loads its serial
 * and CAN drivers. It is given whole messages, since its own reading of lines accepts ones that are cut or merged.
 */
export function loadFieldReader(): FieldReader {
  const library = createRequire(import.meta.url)("@canboat/canboatjs/dist/fromPgn.js") as {
    Parser: new (options: object) => Parser;
  };
  const parser = new library.Parser({ resolveEnums: false });
  // Without a listener it throws. With one it returns nothing, which the caller counts.
  parser.on("error", () => undefined);
  return (pgn, data) => parser.parsePgnData({ pgn, src: 0, dst: 255, prio: 0 }, data.length, data, true)?.fields;
}
