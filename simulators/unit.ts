import type { Part, Unit, Vessel } from "../src/vessel/schema.js";
import { loadChannel } from "../src/vessel/units.js";
import type { Condition } from "./conditions.js";
import { createRig } from "./rigs/models.js";
import type { Rig, RigCircuit } from "./rigs/rig.js";
import { Tilt } from "./rigs/tilt.js";
import { Airflow, shearFactor } from "./wind.js";
import type { Terminal, Wiring } from "./wiring.js";

export interface UnitState {
  /** The permit relay is closed. */
  permit: boolean;
  noReduce: boolean;
  noRelease: boolean;
  /** Making thrust. */
  running: boolean;
  /** In its least-load state. */
  safe: boolean;
  /** Of the most loaded part. */
  utilisation: number;
  parts: Record<string, { load: number; utilisation: number }>;
  thrustKN: number;
  drivePowerKW: number;
  netPowerKW: number;
  /** Rotors only. */
  rpm?: number;
  rpmOrder?: number;
  /** Other rigs, as far as they have them. */
  setPercent?: number;
  angleDeg?: number;
  tetherM?: number;
  tiltDeg?: number;
}

interface LoadedPart {
  id: string;
  load: Terminal;
  atRest: number;
  perKN: number;
  permissible: number;
}

const CABLE_FACTORS = { "steel-wire": 3, "steel-rod": 2.5, carbon: 3, pbo: 4, hmpe: 3 };
const FIBRE_FACTORS = { polyester: 1, hmpe: 1, aramid: 1.1, other: 1.1 };

/** In kNm for a tube, else in kN. Worked out here on purpose: an error in the controller's rules must show. */
function permissibleLoad(part: Part): number {
  if (part.kind === "accessory") return part.breakingLoadKN / (part.creepSensitive ? 3.5 : 2.4);
  if (part.kind === "shroud") return part.breakingLoadKN / CABLE_FACTORS[part.cable];
  if (part.kind === "sheet") return part.breakingLoadKN / (part.creepSensitive ? 3.1 : 2.1) / FIBRE_FACTORS[part.fibre];
  const stressMPa = Math.min(part.yieldMPa, part.tensileMPa / 1.2) / (1.02 * 1.3);
  const modulusMm3 = (Math.PI * (part.outerMm ** 4 - (part.outerMm - 2 * part.wallMm) ** 4)) / (32 * part.outerMm);
  return (stressMPa * modulusMm3) / 1e6;
}

/** A rig with its relays and the parts that carry it. */
export class PlantUnit {
  readonly id: string;
  readonly rig: Rig;
  readonly parts: LoadedPart[];
  readonly shear: number;
  readonly wind = new Airflow();
  readonly circuit: RigCircuit = {
    enabled: false,
    reduce: false,
    release: false,
    brakeFailed: false,
    vigour: 1,
    windDirectionKnown: true,
  };
  readonly tilt: Tilt | undefined;
  /** Of the rig as it stands, tilted or not. */
  thrustKN = 0;
  sideKN = 0;
  /** Of the most loaded part. */
  utilisation = 0;
  welded = false;
  /** There is power, and the emergency stop is not pressed. */
  supplied = true;
  private readonly permit: Terminal;
  private readonly noReduce: Terminal;
  private readonly noRelease: Terminal;
  private readonly contact: Terminal;

  constructor(
    unit: Unit,
    vessel: Vessel,
    wiring: Wiring,
    referenceHeightM: number,
    private readonly loadFactor: Condition,
  ) {
    this.id = unit.id;
    this.rig = createRig(unit, vessel, wiring);
    this.tilt = unit.rig !== "kite" && unit.tilt ? new Tilt(unit.id, wiring) : undefined;
    this.shear = shearFactor(this.rig.centreHeightM, referenceHeightM);
    this.permit = wiring.feed(`${unit.id}.permit`, 0);
    // These two are strapped on unless a device is wired to them.
    this.noReduce = wiring.feed(`${unit.id}.noReduce`, 1);
    this.noRelease = wiring.feed(`${unit.id}.noRelease`, 1);
    this.contact = wiring.feed(`${unit.id}.permitContact`, 0);
    this.parts = unit.parts.map((part) => ({
      id: part.id,
      load: wiring.feed(loadChannel(unit, part), 0, 0.001 * permissibleLoad(part)),
      atRest: part.kind === "steel-tube" ? 0 : part.pretensionKN,
      perKN: part.kind === "steel-tube" ? part.leverM : part.share,
      permissible: permissibleLoad(part),
    }));
  }

  setRunning(): void {
    this.permit.value = this.noReduce.value = this.noRelease.value = 1;
    this.rig.setWorking(this.wind);
  }

  step(dtS: number): void {
    const { circuit, rig, parts } = this;
    const closed = this.welded || this.permit.value !== 0;
    this.contact.value = closed ? 1 : 0;
    circuit.enabled = closed && this.supplied;
    circuit.reduce = this.noReduce.value === 0;
    circuit.release = this.noRelease.value === 0;
    rig.step(this.wind, circuit, dtS);
    this.tilt?.step(circuit, rig.wanted(), dtS);
    const exposure = this.tilt?.exposure() ?? 1;
    const liftKN = rig.liftKN ?? 0;
    this.thrustKN = exposure * rig.thrustKN;
    this.sideKN = exposure * rig.sideKN;
    const forceKN = Math.sqrt(this.thrustKN * this.thrustKN + this.sideKN * this.sideKN + liftKN * liftKN);
    this.utilisation = 0;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as LoadedPart;
      part.load.value = this.loadFactor.value * (part.atRest + part.perKN * forceKN);
      this.utilisation = Math.max(this.utilisation, part.load.value / part.permissible);
    }
  }

  state(shipSpeedMps: number): UnitState {
    const { rig, circuit } = this;
    const parts = this.parts.map(
      ({ id, load, permissible }) => [id, { load: load.value, utilisation: load.value / permissible }] as const,
    );
    return {
      permit: this.contact.value === 1,
      noReduce: !circuit.reduce,
      noRelease: !circuit.release,
      running: circuit.enabled && !circuit.release && rig.working(),
      safe: rig.safe() || (this.tilt?.deg.value ?? 0) > 85,
      utilisation: this.utilisation,
      parts: Object.fromEntries(parts),
      thrustKN: this.thrustKN,
      drivePowerKW: rig.drivePowerKW,
      netPowerKW: this.thrustKN * shipSpeedMps - rig.drivePowerKW,
      ...(this.tilt && { tiltDeg: this.tilt.deg.value }),
      ...rig.details(),
    };
  }
}
