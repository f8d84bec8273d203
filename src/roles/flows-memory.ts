import { readFileSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { readStateFile, stateFile } from "../files/state-file.js";
import { InputError, messageOf } from "../input-error.js";
import type { LinkHealth } from "../messages/payloads.js";

const MEMORY_FORMAT = 1;
/** Totals change every second and can wait. Global context, which holds the webhook's queue, cannot. */
const SAVE_WITHIN_MS = { global: 100, other: 10_000 };

const memorySchema = z.object({
  format: z.literal(MEMORY_FORMAT),
  scopes: z.record(z.string(), z.record(z.string(), z.unknown())),
});

type Scopes = z.output<typeof memorySchema>["scopes"];
type Keys = string | string[];
type Done = (error: unknown, ...values: unknown[]) => void;

/** Node-RED's own way with keys such as `units["rotor-1"].hours`. */
export interface PropertyPaths {
  getObjectProperty(object: object, path: string): unknown;
  setObjectProperty(object: object, path: string, value: unknown): unknown;
}

export interface Memory {
  /** A context store, as Node-RED's `contextStorage` takes it. */
  store: object;
  health(): LinkHealth;
  flush(): Promise<unknown>;
}

function storedFormat(path: string): number {
  try {
    return Number((JSON.parse(readFileSync(path, "utf8")) as { format: unknown }).format);
  } catch {
    return NaN;
  }
}

export function readMemory(path: string, warn: (text: string) => void): Scopes {
  const format = storedFormat(path);
  if (format > MEMORY_FORMAT)
    throw new InputError(`${path}: format ${format} is from a later release. This one reads format ${MEMORY_FORMAT}.`);
  const stored = readStateFile(path, memorySchema);
  if (stored.found === "damage") warn(stored.why);
  return stored.found === "data" ? stored.data.scopes : {};
}

function contextStore(scopes: Scopes, paths: PropertyPaths, changed: (scope: string) => void): object {
  function read(scope: string, key: string): unknown {
    try {
      return paths.getObjectProperty(scopes[scope] ?? {}, key);
    } catch (thrown) {
      // The path leads through something that is not set.
      if (thrown instanceof TypeError) return undefined;
      throw thrown;
    }
  }
  const forget = (scope: string): unknown => Reflect.deleteProperty(scopes, scope);

  return {
    open: async () => {},
    close: async () => {},
    get(scope: string, keys: Keys, done?: Done) {
      const values = [keys].flat().map((key) => read(scope, key));
      done?.(null, ...values);
      return Array.isArray(keys) ? values : values[0];
    },
    set(scope: string, keys: Keys, value: unknown, done?: Done) {
      const values = Array.isArray(keys) && Array.isArray(value) ? value : [value];
      for (const [at, key] of [keys].flat().entries()) paths.setObjectProperty((scopes[scope] ??= {}), key, values[at]);
      changed(scope);
      done?.(null);
    },
    keys(scope: string, done?: Done) {
      const keys = Object.keys(scopes[scope] ?? {});
      done?.(null, keys);
      return keys;
    },
    delete: async (scope: string) => forget(scope),
    clean: async (activeIds: string[]) =>
      Object.keys(scopes)
        .filter((scope) => scope !== "global" && !activeIds.includes(scope.split(":")[0] ?? ""))
        .forEach(forget),
  };
}

/**
 * What flows keep in their context. Unlike Node-RED's own file store, it is one file that a power cut cannot tear, so a
 * message is never marked as told without also being in the webhook's queue.
 */
export function openMemory(folder: string, paths: PropertyPaths, warn: (text: string) => void): Memory {
  const path = join(folder, "memory.json");
  const scopes = readMemory(path, warn);
  const file = stateFile(path);
  const timers = new Map<number, NodeJS.Timeout>();
  let unsavable: string | null = null;

  function save(): void {
    timers.forEach(clearTimeout);
    timers.clear();
    try {
      file.save({ format: MEMORY_FORMAT, scopes });
      unsavable = null;
    } catch (thrown) {
      unsavable = `a flow keeps a value that is not JSON (${messageOf(thrown).split("\n")[0]})`;
    }
  }
  function changed(scope: string): void {
    const withinMs = SAVE_WITHIN_MS[scope === "global" ? "global" : "other"];
    if (!timers.has(withinMs)) timers.set(withinMs, setTimeout(save, withinMs).unref());
  }

  return {
    store: contextStore(scopes, paths, changed),
    health: () => ({ ...file.health(), ...(unsavable && { up: false, lastFault: unsavable }) }),
    flush() {
      save();
      return file.flush();
    },
  };
}
