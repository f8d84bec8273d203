import { InputError, messageOf } from "../input-error.js";
import type { Launch } from "./context.js";
import { launchRole } from "./launch.js";

/** The entry point of a supervised role. It is sent a Launch, and answers with one of these. */
export type ChildReport = { ready: true } | { error: string; lasting: boolean };

let stop: () => unknown = () => process.exit(0);

// Ctrl-C reaches every process of the terminal. The supervisor takes it, and stops the roles in order.
process.on("SIGINT", () => {});
for (const ending of ["SIGTERM", "SIGHUP", "disconnect"]) process.on(ending, () => void stop());

process.once("message", (launch: Launch) => {
  const report = (message: ChildReport, then?: () => void): unknown => process.send?.(message, () => then?.());
  launchRole(launch).then(
    (stopRole) => {
      stop = stopRole;
      report({ ready: true });
    },
    (thrown: unknown) =>
      report({ error: messageOf(thrown), lasting: thrown instanceof InputError }, () => process.exit(2)),
  );
});
