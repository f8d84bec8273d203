import { copyFileSync, existsSync, readFileSync } from "node:fs";
import type { z } from "zod";
import { messageOf } from "../input-error.js";
import type { LinkHealth } from "../messages/payloads.js";
import { durableFile } from "./durable.js";

const RETRY_MS = 5000;

export type Stored<T> = { found: "nothing" } | { found: "data"; data: T } | { found: "damage"; why: string };

/** Reads a role's JSON state. A file that is damaged, or of another format, is copied aside before it is replaced. */
export function readStateFile<Schema extends z.ZodType>(path: string, schema: Schema): Stored<z.output<Schema>> {
  try {
    const parsed = schema.safeParse(JSON.parse(readFileSync(path, "utf8")));
    if (parsed.success) return { found: "data", data: parsed.data };
    throw new Error(`${parsed.error.issues[0]?.path.join(".") || "the content"} is not as this release writes it`);
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ENOENT") return { found: "nothing" };
    let aside = `${path}.unreadable`;
    for (let copy = 2; existsSync(aside) && copy < 10; copy++) aside = `${path}.unreadable-${copy}`;
    try {
      copyFileSync(path, aside);
    } catch {
      return { found: "damage", why: `${path} cannot be read: ${messageOf(thrown)}` };
    }
    return { found: "damage", why: `${path} cannot be read, and is kept as ${aside}: ${messageOf(thrown)}` };
  }
}

export interface StateFile {
  /** Returns at once. A write that fails is tried again until a newer one replaces it. */
  save(data: unknown): void;
  flush(): Promise<boolean>;
  health(): LinkHealth;
}

export function stateFile(path: string): StateFile {
  const health: LinkHealth = { up: true, received: 0, errors: 0, lastFault: null };
  let text = "";
  let retry: NodeJS.Timeout | undefined;
  const file = durableFile(path, (thrown) => {
    health.errors++;
    health.lastFault = messageOf(thrown);
    clearTimeout(retry);
    retry = setTimeout(write, RETRY_MS).unref();
  });

  function write(): void {
    health.received++;
    file.save(text);
    void file.flush().then((saved) => (health.up = saved));
  }

  return {
    save(data) {
      const next = JSON.stringify(data);
      if (next === text) return;
      text = next;
      write();
    },
    flush: () => file.flush(),
    health: () => ({ ...health }),
  };
}
