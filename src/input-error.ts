/** The user's input is at fault. The message names the place and the cause; a command prints it and exits 2. */
export class InputError extends Error {
  override name = "InputError";
}

/** The words of anything thrown. Some libraries throw plain objects. */
export function messageOf(thrown: unknown): string {
  if (typeof thrown === "object" && thrown !== null && "message" in thrown) return String(thrown.message);
  return String(thrown);
}
