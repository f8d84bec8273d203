export interface Rate {
  burst: number;
  perSecond: number;
}

/** A token bucket. */
export interface Allowance {
  /** Uses one up; false where none is left. */
  take(): boolean;
  isSpent(): boolean;
}

const MAX_KEYS = 4096;

export function allowance({ burst, perSecond }: Rate, nowMs = (): number => performance.now()): Allowance {
  let left = burst;
  let lastMs = nowMs();
  function isSpent(): boolean {
    const atMs = nowMs();
    left = Math.min(burst, left + ((atMs - lastMs) * perSecond) / 1000);
    lastMs = atMs;
    return left < 1;
  }
  return {
    isSpent,
    take() {
      if (isSpent()) return false;
      left--;
      return true;
    },
  };
}

/** Makes an entry the newest of a bounded map, at the cost of the oldest. */
export function remember<Value>(kept: Map<string, Value>, key: string, value: Value): Value {
  kept.delete(key);
  kept.set(key, value);
  if (kept.size > MAX_KEYS) kept.delete(kept.keys().next().value as string);
  return value;
}

/** An allowance for each key, such as an address. */
export function allowances(rate: Rate, nowMs?: () => number): (key: string) => Allowance {
  const kept = new Map<string, Allowance>();
  return (key) => remember(kept, key, kept.get(key) ?? allowance(rate, nowMs));
}
