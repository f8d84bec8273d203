import { PART_QUANTITIES, SHIP_QUANTITIES, UNIT_QUANTITIES } from "../../../vessel/channels.js";

/** A signal's value is `factor * cell + offset`. The first spelling is the one shown. */
export interface Unit {
  spellings: readonly string[];
  factor: number;
  offset: number;
}

const G = 9.80665;
const unit = (spellings: string, factor = 1, offset = 0): Unit => ({ spellings: spellings.split(","), factor, offset });

/** By the ending of a signal's name. Longer endings come first. */
const UNITS: Record<string, readonly Unit[]> = {
  Percent: [unit("%,percent,pct")],
  Micro: [unit("microstrain,µε,ue,µm/m,um/m")],
  Mmps: [unit("mm/s,mmps"), unit("in/s,ips", 25.4)],
  Mps2: [unit("m/s2,mps2"), unit("g", G)],
  KOhm: [unit("kohm,kΩ"), unit("ohm,Ω", 0.001)],
  KNm: [unit("kNm"), unit("Nm", 0.001), unit("tm", G), unit("kgfm", G / 1000)],
  Mps: [
    unit("m/s,mps,m s-1,m/sec,meters/second,metres/second,meters per second,metres per second"),
    unit("kn,kt,kts,knot,knots", 1852 / 3600),
    unit("km/h,kph,km/hr", 1 / 3.6),
    unit("mph,miles/hour", 0.44704),
    unit("ft/s,fps", 0.3048),
  ],
  Deg: [unit("deg,°,degree,degrees,degs,°T,deg true"), unit("rad,radian,radians", 180 / Math.PI)],
  Bar: [unit("bar"), unit("kPa", 0.01), unit("MPa", 10), unit("psi", 0.0689475729)],
  Rpm: [unit("rpm,1/min,r/min")],
  rpm: [unit("rpm,1/min,r/min")],
  KN: [
    unit("kN"),
    unit("N,newton,newtons", 0.001),
    unit("daN", 0.01),
    unit("kgf,kg,kp", G / 1000),
    unit("t,tf,tonne,tonnes", G),
    unit("lbf,lb,lbs", 0.0044482216152605),
  ],
  KW: [unit("kW"), unit("W", 0.001)],
  C: [unit("degC,°C,C,celsius"), unit("degF,°F,F", 5 / 9, -160 / 9), unit("K", 1, -273.15)],
  M: [unit("m,metres,meters"), unit("ft,feet", 0.3048)],
  V: [unit("V,volt,volts")],
};

/** Without case, spaces or punctuation. */
export function folded(text: string): string {
  const plain = text.replace(/º/g, "°").normalize("NFKC").toLowerCase();
  return plain.replace(/[^\p{L}\d%°]/gu, "");
}

const ALL_SPELLINGS = new Set(Object.values(UNITS).flatMap((units) => units.flatMap((u) => u.spellings.map(folded))));

export const isUnit = (text: string): boolean => ALL_SPELLINGS.has(folded(text));

const endingOf = (signal: string): string => Object.keys(UNITS).find((ending) => signal.endsWith(ending)) ?? "";

/** None for a contact or an order. The first is the signal's own. */
export const unitsOf = (signal: string): readonly Unit[] => UNITS[endingOf(signal)] ?? [];

export const unitNames = (signal: string): string[] => unitsOf(signal).map(({ spellings }) => spellings[0] as string);

export function unitOf(signal: string, written: string): Unit | undefined {
  return unitsOf(signal).find(({ spellings }) => spellings.some((known) => folded(known) === folded(written)));
}

/** `hydraulicPressureBar` without its `Bar`. */
export const withoutUnit = (signal: string): string => signal.slice(0, signal.length - endingOf(signal).length);

/** Whether some vessel could have this signal. */
export function isSignal(name: string): boolean {
  const steps = name.split(".");
  const quantities = steps.length === 1 ? [SHIP_QUANTITIES] : [UNIT_QUANTITIES, PART_QUANTITIES];
  return quantities.some((known) => Object.hasOwn(known, steps.at(-1) as string));
}
