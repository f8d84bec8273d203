/** The units that an order addresses: one by its id, or "all". */
export function addressed<T extends { id: string }>(units: readonly T[], unit: string): T[] {
  return units.filter(({ id }) => unit === "all" || id === unit);
}

export function noSuchUnit(units: readonly { id: string }[], unit: string): string {
  if (units.length === 0) return "This vessel is only monitored, and has no units.";
  return `There is no unit "${unit}". Use ${units.map(({ id }) => id).join(", ")} or all.`;
}
