import type { Part, Unit, Vessel } from "../src/vessel/schema.js";
import { loadChannel } from "../src/vessel/unit-schema.js";
import type { Condition } from "./conditions.js";
import { RIG_MODELS } from "./rigs/models.js";
import type { Rig, RigCircuit } from "./rigs/rig.js";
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
}

interface LoadedPart {
  id: string;
  load: Terminal;
  atRest: number;
  perKN: number;
  permissible: number;
}

/** In kNm for a tube, else in kN. Worked out here on purpose: an error in the controller's rules must show. */
function permissibleLoad(part: Part): number {
  if (part.kind === "accessory") return part.breakingLoadKN / (part.creepSensitive ? 3.5 : 2.4);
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
  readonly circuit: RigCircuit = { enabled: false, reduce: false, release: false, brakeFailed: false };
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
    this.rig = new RIG_MODELS[unit.rig](unit, vessel, wiring);
    this.shear = shearFactor(this.rig.centreHeightM, referenceHeightM);
    this.permit = wiring.feed(`${unit.id}.permit`, 0);
    // These two are strapped on unless a device is wired to them.
    this.noReduce = wiring.feed(`${unit.id}.noReduce`, 1);
    this.noRelease = wiring.feed(`${unit.id}.noRelease`, 1);
    this.contact = wiring.feed(`${unit.id}.permitContact`, 0);
    this.parts = unit.parts.map((part) => ({
      id: part.id,
      load: wiring.feed(loadChannel(unit, part), 0, 0.001 * permissibleLoad(part)),
      atRest: part.kind === "accessory" ? part.pretensionKN : 0,
      perKN: part.kind === "accessory" ? part.share : part.leverM,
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
    const forceKN = Math.sqrt(rig.thrustKN * rig.thrustKN + rig.sideKN * rig.sideKN);
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as LoadedPart;
      part.load.value = this.loadFactor.value * (part.atRest + part.perKN * forceKN);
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
      safe: rig.safe(),
      utilisation: Math.max(...parts.map(([, part]) => part.utilisation)),
      parts: Object.fromEntries(parts),
      thrustKN: rig.thrustKN,
      drivePowerKW: rig.drivePowerKW,
      netPowerKW: rig.thrustKN * shipSpeedMps - rig.drivePowerKW,
      ...rig.details(),
    };
  }
}
