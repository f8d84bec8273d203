import { gustLimitMps } from "../vessel/limits.js";
import type { Configuration } from "../vessel/schema.js";

/** A reef comes out only when the expected gust has stayed this far below the fuller limit for this long. */
export const SHAKING_OUT = { share: 0.97, afterMs: 30_000 };

export interface Reefing {
  /** The place of the configuration in the manual: 0 is full. */
  reef: number;
  easierForMs: number;
}

/** Reefs at once, as deep as the expected gust needs, and shakes out one reef at a time. */
export function stepReefing(
  reefing: Reefing,
  configurations: Configuration[],
  wind: { expectedMps: number; angleDeg: number; reducing: boolean },
  elapsedMs: number,
): void {
  const last = configurations.length - 1;
  const limitMps = (reef: number): number => gustLimitMps(configurations[reef] as Configuration, wind.angleDeg);
  if (wind.reducing) reefing.reef = last;
  while (reefing.reef < last && wind.expectedMps > limitMps(reefing.reef)) reefing.reef++;
  const easier =
    !wind.reducing && reefing.reef > 0 && wind.expectedMps < SHAKING_OUT.share * limitMps(reefing.reef - 1);
  reefing.easierForMs = easier ? reefing.easierForMs + elapsedMs : 0;
  if (reefing.easierForMs < SHAKING_OUT.afterMs) return;
  reefing.reef--;
  reefing.easierForMs = 0;
}
