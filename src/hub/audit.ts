import { randomUUID } from "node:crypto";
import type { Bus } from "../messages/bus.js";
import type { CoreEvent } from "../messages/payloads.js";
import type { RoleContext } from "../roles/context.js";
import { allowances } from "./allowance.js";
import type { Closable } from "./listen.js";

/** For each address and kind, so that one client's flood neither fills the history nor hides what others do. */
const EVENTS = { burst: 100, perSecond: 1 };
const TALLY_EVERY_MS = 10_000;
const MAX_NAME_LENGTH = 40;

export interface AccessEvent extends CoreEvent {
  /** `request` is an order that the hub refused itself. `denied` is a publish or a route that the client has no right to. */
  type: "login" | "request" | "denied";
  user: string | null;
  address: string;
  ok: boolean;
  reason: string | null;
}

/** Puts logins and refusals on `events/hub`, from where the logger stores them, and in the log. */
export interface Audit extends Closable {
  record(event: AccessEvent): void;
}

export function openAudit({ log }: Pick<RoleContext, "log">, bus: Pick<Bus, "publish">): Audit {
  const run = randomUUID().slice(0, 13);
  const room = allowances(EVENTS);
  let sequence = 0;
  let unrecorded = 0;

  function announce(event: CoreEvent): void {
    bus.publish("events/hub", { time: new Date().toISOString(), run, sequence: ++sequence, ...event });
    log.info({ event });
  }
  function tally(): void {
    if (unrecorded > 0) announce({ type: "unrecorded", count: unrecorded });
    unrecorded = 0;
  }
  const tallying = setInterval(tally, TALLY_EVERY_MS);

  return {
    record(event) {
      if (!room(`${event.address} ${event.type} ${event.ok}`).take()) unrecorded++;
      else announce({ ...event, user: event.user?.slice(0, MAX_NAME_LENGTH) ?? null });
    },
    close() {
      clearInterval(tallying);
      return Promise.resolve(tally());
    },
  };
}
