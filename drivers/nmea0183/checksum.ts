export function checksum(text: string): number {
  let sum = 0;
  for (let at = 0; at < text.length; at++) sum ^= text.charCodeAt(at);
  return sum;
}

export const hexByte = (byte: number): string => byte.toString(16).toUpperCase().padStart(2, "0");

/** The sentence of an ASCII body, with no line end. */
export const sentenceOf = (body: string): string => `$${body}*${hexByte(checksum(body))}`;
