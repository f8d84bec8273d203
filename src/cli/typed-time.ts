import { z } from "zod";

const TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?)? ?(Z|[+-]\d\d:\d\d)?$/;

/** A date, with or without its time, as people type it. With no zone it is UTC. NaN where it is no date. */
export function typedTimeMs(text: string): number {
  const [, date, minute = "00:00", second = ":00", zone = "Z"] = TIME.exec(text.trim().toUpperCase()) ?? [];
  const whole = `${date}T${minute}${second}${zone}`;
  return z.iso.datetime({ offset: true }).safeParse(whole).success ? Date.parse(whole) : NaN;
}
