/** A condition holds, does not hold, or cannot be told. What cannot be told neither raises nor clears anything. */
export type Truth = boolean | undefined;

/** True above the limit, false once `margin` below it. In between, and when the value is unknown, nothing changes. */
export function above(value: number, limit: number, margin: number): Truth {
  if (value > limit) return true;
  return value <= limit - margin ? false : undefined;
}

export function below(value: number, limit: number, margin: number): Truth {
  return above(-value, -limit, margin);
}

/** For a contact that is closed while all is well. */
export function opened(contact: number): Truth {
  return below(contact, 0.5, 0);
}
