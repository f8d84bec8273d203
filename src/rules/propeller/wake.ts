import { z } from "zod";
import { atLeastZero, formula, oneOf, positive, requireThat } from "../formula.js";
import { diameterM, RADIANS_PER_DEGREE, rakeDeg } from "./inputs.js";

const fullness = (about: string): z.ZodNumber => positive(about).max(1);
const blockCoefficient = (): z.ZodNumber => fullness("The hull's block coefficient, C_B.");
const WAKE = { wakeFraction: "w, for V_A = V (1 - w)." };

export const wakeTwinScrew = formula({
  name: "propeller.wake-twin-screw",
  title: "Wake fraction of a twin-screw ship, from its block coefficient",
  clauses: ["A4.2"],
  expression: "w = 1.7643 C_B^2 - 1.4745 C_B + 0.2574",
  inputs: () => ({ blockCoefficient: blockCoefficient() }),
  outputs: WAKE,
  compute: ({ blockCoefficient: block }) => ({ wakeFraction: 1.7643 * block ** 2 - 1.4745 * block + 0.2574 }),
});

export const wakeSchoenherr = formula({
  name: "propeller.wake-schoenherr",
  title: "Schoenherr's wake fraction of a single-screw ship",
  clauses: ["A4.3"],
  expression: "w = 0.1 + 4.5 C_PV C_P (B/L) / ((7 - 6 C_PV) (2.8 - 1.8 C_P)) + 0.5 ((T - h)/T - D/B - k' e)",
  inputs: () => ({
    verticalPrismaticCoefficient: fullness("C_PV."),
    prismaticCoefficient: fullness("C_P."),
    lengthM: positive("The ship's length, L."),
    beamM: positive("Its beam, B."),
    draughtM: positive("Its draught, T."),
    shaftDepthM: positive("The depth of the shaft's axis below the water, h."),
    diameterM: diameterM(),
    rakeDeg: rakeDeg(),
    sternFactor: positive("k': 0.3 for a normal stern, 0.5 to 0.6 with the deadwood cut away.").default(0.3),
  }),
  outputs: WAKE,
  compute(ship) {
    const {
      verticalPrismaticCoefficient: vertical,
      prismaticCoefficient: prismatic,
      beamM,
      draughtM,
      sternFactor,
    } = ship;
    requireThat(
      sternFactor === 0.3 || (sternFactor >= 0.5 && sternFactor <= 0.6),
      "sternFactor must be 0.3, or from 0.5 to 0.6.",
    );
    requireThat(ship.shaftDepthM <= draughtM, "shaftDepthM cannot exceed draughtM.");
    const hull = (4.5 * vertical * prismatic * beamM) / ship.lengthM / ((7 - 6 * vertical) * (2.8 - 1.8 * prismatic));
    const stern =
      1 - ship.shaftDepthM / draughtM - ship.diameterM / beamM - sternFactor * ship.rakeDeg * RADIANS_PER_DEGREE;
    const wakeFraction = 0.1 + hull + 0.5 * stern;
    requireThat(wakeFraction < 1, "this hull is too full for the formula, which gives a wake fraction of 1 or more.");
    return { wakeFraction };
  },
});

export const wakeSchoenherrTwin = formula({
  name: "propeller.wake-schoenherr-twin",
  title: "Schoenherr's wake fraction of a twin-screw ship",
  clauses: ["A4.4", "A4.5", "A4.6"],
  expression:
    "w = 2 C_B^5 (1 - C_B) + 0.04 on struts, or + 0.2 cos^2(1.5 a) - 0.02 on bossings: a = psi turning outward, 90 - psi inward",
  inputs: () => ({
    blockCoefficient: blockCoefficient(),
    arrangement: oneOf(
      ["bossings-outward", "bossings-inward", "struts"],
      "What carries the shafts, and how they turn.",
    ),
    bossingAngleDeg: atLeastZero("psi: the bossings' slope from the horizontal.").max(90).optional(),
  }),
  outputs: WAKE,
  compute({ blockCoefficient: block, arrangement, bossingAngleDeg }) {
    const hull = 2 * block ** 5 * (1 - block);
    if (arrangement === "struts") return { wakeFraction: hull + 0.04 };
    requireThat(bossingAngleDeg !== undefined, "bossings need bossingAngleDeg.");
    const angleDeg = arrangement === "bossings-outward" ? bossingAngleDeg : 90 - bossingAngleDeg;
    return { wakeFraction: hull + 0.2 * Math.cos(1.5 * angleDeg * RADIANS_PER_DEGREE) ** 2 - 0.02 };
  },
});

export const wakeBurrill = formula({
  name: "propeller.wake-burrill",
  title: "Burrill's wake fraction of a single-screw ship",
  clauses: ["A4.7"],
  expression: "w_F = 0.285 - 0.417 C_B + 0.796 C_B^2; w = w_F / (1 + w_F)",
  inputs: () => ({ blockCoefficient: blockCoefficient() }),
  outputs: { ...WAKE, froudeWakeFraction: "w_F: the wake's speed over the speed of advance." },
  compute({ blockCoefficient: block }) {
    const froudeWakeFraction = 0.285 - 0.417 * block + 0.796 * block ** 2;
    return { wakeFraction: froudeWakeFraction / (1 + froudeWakeFraction), froudeWakeFraction };
  },
});

export const advanceSpeed = formula({
  name: "propeller.advance-speed",
  title: "Speed of advance from the ship's speed",
  clauses: ["A4.2 to A4.7"],
  expression: "V_A = V (1 - w)",
  inputs: () => ({
    shipSpeedMps: atLeastZero("The ship's speed through the water."),
    wakeFraction: z.number().gt(-1).lt(1).describe("w."),
  }),
  outputs: { advanceSpeedMps: "V_A." },
  compute: ({ shipSpeedMps, wakeFraction }) => ({ advanceSpeedMps: shipSpeedMps * (1 - wakeFraction) }),
});
