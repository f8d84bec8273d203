import { expect, test } from "vitest";
import { MAX_SENDERS, SenderLines } from "../../../drivers/nmea0183/senders.js";

test("unfinished lines are limited in number and in age", () => {
  const lines = [];
  let dropped = 0;
  const senders = new SenderLines(
    true,
    (text, start, end) => lines.push(text.slice(start, end)),
    () => dropped++,
  );
  for (let sender = 0; sender < MAX_SENDERS + 5; sender++) senders.push("$HEHDT,", String(sender), 0);
  expect(dropped).toBe(5);
  senders.push("90.0,T*16", "10", 100);
  senders.push("90.0,T*16\n", "11", 5000);
  expect(lines).toEqual(["$HEHDT,90.0,T*16", "90.0,T*16"]);
});
