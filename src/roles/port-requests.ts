import type { Answer, Request } from "../messages/requests.js";
import type { PortContext } from "./monitor-ports.js";

const MAX_WAITING = 64;

/** Carries the ports' commands into the monitor's tick, and its answers back. */
export interface PortRequests {
  submit: PortContext["submit"];
  take(): Request[];
  answer(answers: readonly Answer[]): void;
}

export function portRequests(): PortRequests {
  const waiting = new Map<Request, (refusal: string | null) => void>();
  let count = 0;
  return {
    submit: (command, user) =>
      new Promise((resolve) => {
        if (waiting.size >= MAX_WAITING) resolve("Too many requests at once. Send it again.");
        else waiting.set({ ...command, user, id: `port-${++count}` }, resolve);
      }),
    take: () => [...waiting.keys()],
    answer(answers) {
      for (const { request, refusal } of answers) {
        waiting.get(request)?.(refusal);
        waiting.delete(request);
      }
    },
  };
}
