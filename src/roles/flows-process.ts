import { constants, setPriority } from "node:os";

/** All else in the environment may be another role's secret, and a flow can read any variable. */
const KEPT_VARIABLES = /^(PATH|TZ|LANG|LC_ALL|SYSTEMROOT|REEFLINE_LOG|NODE_EXTRA_CA_CERTS|(HTTPS?|NO)_PROXY)$/i;

export const FLOWS_HEAP_FLAG = "--max-old-space-size=192";
/** A flow in a loop never hears the order to stop, and must not hold up the others' stop for long. */
export const KILL_FLOWS_AFTER_MS = 2000;

export function flowsEnvironment(environment: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(environment).filter(([name]) => KEPT_VARIABLES.test(name)));
}

/** Puts this process behind the other roles, and takes their settings out of its environment. */
export function standBack(): void {
  const kept = flowsEnvironment(process.env);
  for (const name of Object.keys(process.env)) if (!(name in kept)) Reflect.deleteProperty(process.env, name);
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // It was started at a lower priority still.
  }
}
