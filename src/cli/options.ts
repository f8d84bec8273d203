import { InvalidArgumentError } from "commander";
import { identifier } from "../vessel/fields.js";

export function wholeNumberFromTo(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Use a whole number from ${min} to ${max}.`);
  };
}

export function wholeNumberUpTo(max: number): (text: string) => number {
  return wholeNumberFromTo(0, max);
}

/** Takes a decimal comma too. */
export function numberFromTo(min: number, max: number): (text: string) => number {
  return (text) => {
    const value = /^\d*[.,]?\d+$/.test(text) ? Number(text.replace(",", ".")) : NaN;
    if (value >= min && value <= max) return value;
    throw new InvalidArgumentError(`Use a number from ${min} to ${max}.`);
  };
}

export function usableName(text: string): string {
  const problem = identifier.safeParse(text).error?.issues[0];
  if (problem) throw new InvalidArgumentError(`"${text}" ${problem.message}`);
  return text;
}
