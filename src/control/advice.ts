import type { SafetyState } from "../messages/payloads.js";
import { timeToLimitS } from "./outlook.js";
import type { Control } from "./system.js";

/** Nearer than this, the crew is told to act. */
const SOON_S = 90;

function about(timeS: number): string {
  return timeS < 100 ? `about ${Math.max(5, 5 * Math.round(timeS / 5))} s` : `about ${Math.round(timeS / 60)} min`;
}

/** The time until the wind reaches the limit of a unit's present configuration, and one sentence for the crew. */
export function advise(control: Control, safety: SafetyState | null): { timeToLimitS: number; advice: string } {
  const say = (advice: string, timeS = Infinity): ReturnType<typeof advise> => ({ timeToLimitS: timeS, advice });
  if (control.units.length === 0) return say("");
  if (!safety) return say("The safety system is not heard. Check that the units are safe.", NaN);
  const guards = Object.values(safety.units);
  const sailing = control.units
    .map(({ id, deployed }) => (deployed ? safety.units[id] : undefined))
    .filter((guard) => guard !== undefined);
  if (sailing.length === 0) {
    if (guards.some(({ action }) => action === "release")) return say("Released. Inspect the rig before you reset.");
    if (guards.some(({ blocking }) => blocking.length > 0))
      return say("Secured. Wait for the cause to clear, then reset.");
    if (guards.some(({ firstCause }) => firstCause !== null)) return say("The cause has cleared. Reset, then deploy.");
    return say(control.operation === "harbour" ? "In harbour: the units stay stowed." : "Stowed. Deploy to sail.");
  }

  const limitMps = Math.min(...sailing.map(({ windLimitMps }) => windLimitMps));
  const canReef = sailing.some(
    ({ windLimitMps, secureWindMps }) => windLimitMps === limitMps && limitMps < secureWindMps,
  );
  const timeS = timeToLimitS(control.outlook, limitMps);
  if (Number.isNaN(timeS)) return say("The wind is not known. Be ready for the units to secure.", NaN);
  if (timeS === Infinity) {
    if (control.operation === "manoeuvring") return say("Manoeuvring: the units make no thrust.");
    return say(
      control.units.some(({ state }) => state === "running")
        ? "Sailing within limits."
        : "The wind does not pay. Standing by.",
    );
  }
  const when = timeS === 0 ? "the limit is reached" : `limit in ${about(timeS)}`;
  if (timeS > SOON_S) return say(`Wind rising: ${when}`, timeS);
  if (!canReef) return say(`Stow now, or bear away: ${when}`, timeS);
  return say(`${control.mode === "automatic" ? "Reefing" : "Reef now"}: ${when}`, timeS);
}
