import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { scratchFile } from "../support/scratch.js";

const text = readFileSync("config/kite-tanker.yaml", "utf8").replace("name: Kite tanker", "name: Sjøørn");
const load = (bytes) => loadVessel(scratchFile("ship.yaml", bytes));

test.each([
  ["with a byte-order mark and CRLF", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["as UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
  ["as Windows-1252", Buffer.from(text, "latin1")],
])("a vessel file saved %s reads like a clean one", (_, bytes) => {
  expect(load(bytes).hash).toBe(load(text).hash);
});

test("a name in a code page that cannot be told is refused, not garbled", () => {
  expect(() => load(Buffer.from(text.replace("Sjøørn", "\xcf\xe0\xf0\xf3\xf1"), "latin1"))).toThrow(/:5: .*as UTF-8/);
});
