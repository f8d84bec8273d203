import { parseJson } from "./picture.js";

const ANSWER_WITHIN_MS = 20_000;

export interface Login {
  name: string;
  password: string;
}

/** An answer of the hub that is not a success. */
export class HubRefusal extends Error {
  constructor(
    readonly status: number,
    words: string,
  ) {
    super(words);
  }
}

export async function askHub<Body>(path: string, login: Login | undefined, init: RequestInit): Promise<Body> {
  const headers = new Headers(init.headers);
  if (login) {
    const bytes = new TextEncoder().encode(`${login.name}:${login.password}`);
    headers.set("Authorization", `Basic ${btoa(String.fromCharCode(...bytes))}`);
  }
  if (init.body && !headers.has("Content-Type")) headers.set("Content-Type", "application/json");
  const signal = init.signal ?? AbortSignal.timeout(ANSWER_WITHIN_MS);
  // Without `omit`, a 401 could bring up the browser's own password box over the alarms.
  const response = await fetch(`api/${path}`, { ...init, headers, signal, credentials: "omit" }).catch(() => {
    throw new Error("The hub does not answer.");
  });
  if (response.ok) return (await response.json()) as Body;
  const text = await response.text();
  throw new HubRefusal(response.status, (parseJson(text) as { error?: string } | undefined)?.error ?? text.trim());
}
