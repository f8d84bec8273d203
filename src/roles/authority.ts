import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Request } from "../messages/requests.js";
import { PANEL_USER } from "../vessel/panel-wiring.js";
import type { Launch } from "./context.js";

const REREAD_MS = 1000;

/**
 * The broker proves who sent a request; this says whether they may. An external broker knows nothing of viewers and
 * engineers, so each role keeps its own view of the users file, read without ever waiting for it.
 */
export function watchAuthority({ dataDir, demo, vessel }: Launch): (request: Request) => string | null {
  let roles = new Map<string, string>();
  async function reread(): Promise<void> {
    try {
      const { users } = JSON.parse(await readFile(join(dataDir, "users.json"), "utf8")) as {
        users: { name: string; role: string }[];
      };
      roles = new Map(users.map(({ name, role }) => [name, role]));
    } catch {
      // A file that is missing or damaged takes nobody's rights away, and gives none.
    }
    setTimeout(() => void reread(), REREAD_MS).unref();
  }
  void reread();

  return ({ user, command }) => {
    if (user === PANEL_USER) return command === "reset" ? null : "The panel may ask only for a reset.";
    const role = user === demo?.user.name ? "engineer" : roles.get(user);
    if (role === "viewer") return `${user} is a viewer, and may give no orders.`;
    if (!role && roles.size > 0 && vessel.network.broker) return `${user} is not one of this ship's users.`;
    return command === "override" && role !== "engineer" ? "Only an engineer may override a cause." : null;
  };
}
