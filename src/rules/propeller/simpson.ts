/**
 * Integrates value * weight(x) from the root to the tip, x being the radius ratio, over three or more equal-spaced values.
 * An odd number of steps ends with the three-eighths rule.
 */
export function overBlade(values: readonly number[], rootRatio: number, weight: (x: number) => number): number {
  const steps = values.length - 1;
  const step = (1 - rootRatio) / steps;
  const at = (index: number): number => (values[index] ?? NaN) * weight(rootRatio + index * step);
  const paired = steps % 2 === 0 ? steps : steps - 3;
  let sum = 0;
  for (let index = 0; index < paired; index += 2) sum += (at(index) + 4 * at(index + 1) + at(index + 2)) / 3;
  if (paired < steps) sum += (3 / 8) * (at(paired) + 3 * at(paired + 1) + 3 * at(paired + 2) + at(steps));
  return sum * step;
}
