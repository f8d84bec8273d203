/** The unit that each ending of a name stands for. */
const UNITS: Record<string, string> = {
  M: "m",
  M2: "m²",
  M3: "m³",
  M4: "m⁴",
  Cm: "cm",
  Cm2: "cm²",
  Cm3: "cm³",
  Cm4: "cm⁴",
  Mm: "mm",
  Mm2: "mm²",
  Mm3: "mm³",
  Mm4: "mm⁴",
  N: "N",
  KN: "kN",
  DaN: "daN",
  Nm: "N·m",
  KNm: "kN·m",
  DaNm: "daN·m",
  Nmm: "N·mm",
  Nmm2: "N·mm²",
  NMm2: "N·mm²",
  Nm2: "N·m²",
  KNm2: "kN·m²",
  NPerMm: "N/mm",
  NmmPerMm: "N·mm/mm",
  Nmm2PerMm: "N·mm²/mm",
  NPerM: "N/m",
  KNPerM: "kN/m",
  KNmPerM: "kN·m/m",
  Pa: "Pa",
  KPa: "kPa",
  MPa: "MPa",
  GPa: "GPa",
  Bar: "bar",
  Kg: "kg",
  T: "t",
  Tm: "t·m",
  KgM2: "kg/m²",
  KgM3: "kg/m³",
  TM3: "t/m³",
  Gm2: "g/m²",
  GCm3: "g/cm³",
  KgPerM: "kg/m",
  Mps: "m/s",
  Mps2: "m/s²",
  Kn: "kn",
  Knots: "kn",
  RadPerS: "rad/s",
  RadPerS2: "rad/s²",
  Rpm: "rpm",
  Rps: "1/s",
  Hz: "Hz",
  Deg: "°",
  Rad: "rad",
  MRad: "m·rad",
  DegC: "°C",
  C: "°C",
  S: "s",
  Ms: "ms",
  Hours: "h",
  Years: "years",
  KW: "kW",
  Percent: "%",
  Micro: "µε",
};
const ENDINGS = Object.keys(UNITS).sort((a, b) => b.length - a.length);

/** The unit in a name such as `torqueKNm`; "" for a pure number. */
export function unitOf(name: string): string {
  if (name === "rpm") return "rpm";
  const ending = ENDINGS.find((candidate) => name.endsWith(candidate) && name.length > candidate.length);
  if (!ending) return "";
  const divided = /^(.+)Per$/.exec(name.slice(0, -ending.length))?.[1];
  return divided ? `${unitOf(divided) || "1"}/${UNITS[ending]}` : (UNITS[ending] ?? "");
}

/** A number to so many significant digits, never rounding its whole part. */
export function figure(value: number, digits = 4): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return value > 0 ? "∞" : value < 0 ? "-∞" : "unknown";
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) return Number(value.toPrecision(digits)).toExponential();
  return String(size >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Any input or output of a formula, on one line. A list is cut after `most` items, and says so. */
export function valueText(value: unknown, digits = 4, most = Infinity): string {
  if (typeof value === "number") return figure(value, digits);
  if (Array.isArray(value)) {
    const shown = value.slice(0, most).map((item) => valueText(item, digits, most));
    return `[${shown.join(", ")}${value.length > most ? `, and ${value.length - most} more` : ""}]`;
  }
  if (typeof value !== "object" || value === null) return String(value);
  const given = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{${given.map(([name, item]) => `${name} ${valueText(item, digits, most)}`).join(", ")}}`;
}
