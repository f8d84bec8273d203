import { COMMAND_OWNERS, commandSchema, MAX_REQUEST_BYTES, type Request } from "./requests.js";

const MAX_AGE_MS = 5000;
const REMEMBERED_IDS = 4096;
const REMEMBERED_STAMPS = 256;

/** A request that this role must answer with a refusal. */
export interface Refused {
  user: string;
  id: string | number | null;
  command: string | null;
  refusal: string;
}

export interface Clocks {
  nowMs(): number;
  wallMs(): number;
}

/** Lets a role's requests through once each, and only while they are fresh. */
export interface RequestGate {
  /** Notes the `time` of a state as it is published, so that a request's age is measured on our own monotonic clock. */
  stamp(time: string, own?: boolean): void;
  /** Null for a request that another role answers. */
  admit(user: string, payload: unknown, delivery: { retained: boolean; bytes: number }): Request | Refused | null;
}

function forgetOldest(kept: Set<string> | Map<string, number>, most: number): void {
  if (kept.size > most) kept.delete(kept.keys().next().value as string);
}

export function requestGate(role: string, clocks: Clocks): RequestGate {
  const stamps = new Map<string, number>();
  const ids = new Set<string>();
  const openedMs = clocks.nowMs();
  /** The latest time among the stamps that are forgotten. No setting of the clock makes those fresh again. */
  let forgottenMs = -Infinity;

  function staleness(seenAt: unknown): string | null {
    if (typeof seenAt !== "string" || Number.isNaN(Date.parse(seenAt))) {
      return "The request needs seenAt: the time of the newest state that you have seen.";
    }
    const stampedMs = stamps.get(seenAt);
    const ageMs = stampedMs === undefined ? clocks.wallMs() - Date.parse(seenAt) : clocks.nowMs() - stampedMs;
    const forgotten = stampedMs === undefined && Date.parse(seenAt) <= forgottenMs;
    if (forgotten || Math.abs(ageMs) > MAX_AGE_MS)
      return "The request is too old: its seenAt is over 5 s from the newest state.";
    // Its id could have been used before the restart.
    return ageMs > clocks.nowMs() - openedMs ? `The request is too old: ${role} has restarted since.` : null;
  }

  return {
    stamp(time, own) {
      // A state that comes back from the broker is no fresher for that, but a clock that was set back repeats its times.
      if (own) stamps.delete(time);
      if (!stamps.has(time)) stamps.set(time, clocks.nowMs());
      if (stamps.size > REMEMBERED_STAMPS)
        forgottenMs = Math.max(forgottenMs, Date.parse(stamps.keys().next().value as string) || 0);
      forgetOldest(stamps, REMEMBERED_STAMPS);
    },
    admit(user, payload, { retained, bytes }) {
      const fields = (typeof payload === "object" ? (payload ?? {}) : {}) as Record<string, unknown>;
      const command = typeof fields.command === "string" ? fields.command.slice(0, 40) : null;
      const known = command !== null && Object.hasOwn(COMMAND_OWNERS, command);
      // An empty message only clears a retained one.
      if (bytes === 0 || (known ? COMMAND_OWNERS[command as Request["command"]] : "monitor") !== role) return null;

      const usable = typeof fields.id === "number" || (typeof fields.id === "string" && fields.id.length <= 100);
      const id = usable ? (fields.id as string | number) : null;
      const refuse = (refusal: string): Refused => ({ user, id, command, refusal });
      if (bytes > MAX_REQUEST_BYTES) return refuse(`A request may have ${MAX_REQUEST_BYTES} bytes at most.`);
      if (!known) return refuse(`A request is JSON with a command: ${Object.keys(COMMAND_OWNERS).join(", ")}.`);
      if (retained || fields.retained === true) return refuse("A retained request is never carried out.");
      if (id === null && command !== "stop") return refuse("The request needs an id of up to 100 characters.");
      if (id !== null && ids.has(`${user}/${id}`)) return refuse("The request repeats an id.");
      ids.add(`${user}/${id}`);
      forgetOldest(ids, REMEMBERED_IDS);

      const parsed = commandSchema.safeParse(fields);
      const issue = parsed.error?.issues[0];
      if (!parsed.success) return refuse(`The request's ${issue?.path.join(".")} is wrong. ${issue?.message}.`);
      const stale = command === "stop" ? null : staleness(fields.seenAt);
      const from = typeof fields.from === "string" ? { from: fields.from.slice(0, 40) } : {};
      return stale ? refuse(stale) : { ...parsed.data, ...from, id: id ?? "", user };
    },
  };
}
