/** The ending of a key, and the ways in which a heading writes that unit. Longer endings come first. */
const UNITS: Record<string, readonly [string, ...string[]]> = {
  Percent: ["%", "percent"],
  MPa: ["MPa", "N/mm2", "N/mm^2"],
  KPa: ["kPa", "kN/m2"],
  KNm: ["kNm"],
  Deg: ["deg", "°", "º", "degree", "degrees", "degs"],
  Mps: ["m/s", "mps"],
  KN: ["kN"],
  Mm: ["mm"],
  M2: ["m2", "m^2"],
  M: ["m", "metre", "metres", "meter", "meters"],
  T: ["t", "tonnes"],
};
/** Recognised without brackets, so that "GZ cm" is a wrong unit and not some other column. */
const OTHER_UNITS = [
  "rad",
  "radians",
  "cm",
  "ft",
  "feet",
  "in",
  "Pa",
  "GPa",
  "psi",
  "ksi",
  "bar",
  "N",
  "Nm",
  "kg",
  "kn",
];

const GREEK: Record<string, string> = { σ: "sigma", τ: "tau", φ: "phi", θ: "theta" };

function folded(text: string): string {
  const plain = text.replace(/º/g, "°").normalize("NFKC").toLowerCase();
  return plain.replace(/[στφθ]/g, (letter) => GREEK[letter] ?? letter).replace(/[^\p{L}\d%°]/gu, "");
}

const KNOWN_UNITS = new Set([...Object.values(UNITS).flat(), ...OTHER_UNITS].map(folded));

/** How one column is recognised. */
export interface Heading {
  /** As a message shows it, such as "heel (deg)". */
  shown: string;
  unit: string | undefined;
  /** The unit that a heading gives this column, "" if it gives none, or undefined if it heads another column. */
  unitIn(cell: string): string | undefined;
  accepts(unit: string): boolean;
}

export const isUnit = (cell: string): boolean => KNOWN_UNITS.has(folded(cell));

/** A key such as `heelDeg` answers to "heelDeg", "Heel", "heel_deg", "Heel (deg)" and "HEEL [°]". */
export function headingOf(key: string, aliases: readonly string[] = []): Heading {
  const [ending = "", spellings] = Object.entries(UNITS).find(([end]) => key.endsWith(end)) ?? [];
  const name = key.slice(0, key.length - ending.length);
  const names = [name, ...aliases].map(folded);
  return {
    shown: spellings ? `${name} (${spellings[0]})` : name,
    unit: spellings?.[0],
    accepts: (unit) => !spellings || folded(unit) === "" || spellings.some((known) => folded(known) === folded(unit)),
    unitIn(cell) {
      if (cell.length > 200) return undefined;
      const [, before, bracketed] = /^([^([]*)[([]([^)\]]*)[)\]]$/.exec(cell) ?? [];
      if (before !== undefined && [...names, folded(key)].includes(folded(before))) return bracketed?.trim();
      const whole = folded(cell);
      if (names.includes(whole)) return "";
      if (!spellings) return undefined;
      const rests = names.filter((known) => whole.startsWith(known)).map((known) => whole.slice(known.length));
      return rests.flatMap((rest) => [rest, rest.replace(/^in/, "")]).find((rest) => KNOWN_UNITS.has(rest));
    },
  };
}
