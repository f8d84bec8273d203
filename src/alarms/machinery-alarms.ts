import { opened } from "../signals/truth.js";
import { outputsOf } from "../vessel/wiring.js";
import { type AlarmKind, blocked, type Scene, seen, theShip } from "./kind.js";
import { past, shipWith, valueOf } from "./level.js";

const blackOut = (scene: Scene): boolean => scene.blackOut;
const tankLow = (scene: Scene): boolean =>
  seen(scene, "oilLevelPercent").value < scene.vessel.machinery.oilLevelLowPercent;
const pressureBar = (scene: Scene): number => seen(scene, "hydraulicPressureBar").value;
const oilLost = (scene: Scene): boolean => pressureBar(scene) < scene.vessel.machinery.hydraulicVeryLowBar;
const airLost = (scene: Scene): boolean => seen(scene, "airPressureBar").value < scene.vessel.machinery.airLostBar;

const OIL_PRESSURE = { what: "Oil pressure", unit: "bar", side: "below", margin: () => 10 } as const;
const AIR_PRESSURE = { what: "Air pressure", unit: "bar", side: "below", margin: () => 0.5 } as const;
const VOLTAGE = { unit: "V", side: "below", margin: (limit: number) => 0.03 * limit } as const;
const TAB_4 = { clause: "Sec 7 Tab 4", clearMs: 10_000 };

/** The hydraulic, pneumatic and electric supplies of NR206 Sec 7 Tab 4 and [2.2.1]. */
export const MACHINERY_ALARMS: readonly AlarmKind[] = [
  {
    id: "oil-level-low",
    priority: "warning",
    escalates: true,
    title: "Oil level low",
    condition: "The oil tank is below `oilLevelLowPercent`",
    advice: "Have the engineer look for a leak. Stow the units while there is oil to do it.",
    subjects: shipWith("oilLevelPercent"),
    ...past({
      what: "Oil level",
      unit: "%",
      side: "below",
      limit: ({ machinery }) => machinery.oilLevelLowPercent,
      margin: () => 5,
    }),
    delayMs: 10_000,
    ...TAB_4,
  },
  {
    id: "oil-pressure-low",
    priority: "warning",
    escalates: true,
    indicates: "power",
    title: "Oil pressure low",
    condition: "The oil pressure is below `hydraulicLowBar`",
    advice: "Call the engineer to look for a leak. If it goes on falling, hydraulic units will be secured.",
    subjects: shipWith("hydraulicPressureBar"),
    ...past({
      ...OIL_PRESSURE,
      limit: ({ machinery }) => machinery.hydraulicLowBar,
      toldBy: (scene) => scene.blackOut || tankLow(scene) || oilLost(scene),
    }),
    delayMs: 4000,
    ...TAB_4,
  },
  {
    id: "oil-pressure-very-low",
    priority: "alarm",
    indicates: "power",
    title: "Hydraulics lost",
    condition: "The oil pressure is below `hydraulicVeryLowBar`, and no unit is secured for it",
    advice: "Hydraulic gear may not move. Stow the units, and call the engineer.",
    subjects: shipWith("hydraulicPressureBar"),
    ...past({
      ...OIL_PRESSURE,
      limit: ({ machinery }) => machinery.hydraulicVeryLowBar,
      toldBy: (scene) => scene.blackOut || blocked(scene, "hydraulics-low"),
    }),
    delayMs: 3000,
    ...TAB_4,
  },
  {
    id: "standby-pump",
    priority: "warning",
    title: "Stand-by pump on",
    condition: "Low oil pressure has started the stand-by pump, which holds the pressure",
    advice: "Sailing can go on, with no pump in reserve. Have the engineer check the main pump.",
    subjects: (vessel) => (outputsOf(vessel, "control").includes("standbyPump") ? theShip() : []),
    when(scene) {
      const running = scene.peers.control?.standbyPump;
      return running && pressureBar(scene) < scene.vessel.machinery.hydraulicLowBar ? undefined : running;
    },
    text: ({ vessel }) =>
      `Oil pressure fell below ${vessel.machinery.hydraulicLowBar} bar. The stand-by pump is running.`,
    delayMs: 2000,
    ...TAB_4,
  },
  {
    id: "oil-hot",
    priority: "warning",
    title: "Oil temp high",
    condition: "The oil is above `oilHighC`",
    advice: "Have the engineer check the oil cooler and the relief valve.",
    subjects: shipWith("oilTemperatureC"),
    ...past({
      what: "Oil temperature",
      unit: "°C",
      side: "above",
      limit: ({ machinery }) => machinery.oilHighC,
      margin: () => 5,
      toldBy: tankLow,
    }),
    delayMs: 10_000,
    ...TAB_4,
  },
  {
    id: "air-pressure-low",
    priority: "warning",
    indicates: "power",
    title: "Air pressure low",
    condition: "The air pressure is below `airLowBar`",
    advice: "Have the engineer check the compressor, and look for a leak.",
    subjects: shipWith("airPressureBar"),
    ...past({
      ...AIR_PRESSURE,
      limit: ({ machinery }) => machinery.airLowBar,
      toldBy: (scene) => scene.blackOut || airLost(scene),
    }),
    delayMs: 5000,
    ...TAB_4,
  },
  {
    id: "air-lost",
    priority: "alarm",
    indicates: "power",
    title: "Air supply lost",
    condition: "The air pressure is below `airLostBar`",
    advice: "Pneumatic brakes and locks may not work. Stow the units, and call the engineer.",
    subjects: shipWith("airPressureBar"),
    ...past({ ...AIR_PRESSURE, limit: ({ machinery }) => machinery.airLostBar, toldBy: blackOut }),
    delayMs: 3000,
    ...TAB_4,
    clause: "Sec 7 [2.2.1]",
  },
  {
    id: "supply-voltage-low",
    priority: "warning",
    indicates: "power",
    title: "Supply volts low",
    condition: "The general supply is below `supplyLowV`",
    advice: "Drives and pumps may trip. Have the engineer check the generators and the feeder.",
    subjects: shipWith("supplyVoltageV"),
    ...past({ ...VOLTAGE, what: "Supply", limit: ({ machinery }) => machinery.supplyLowV, toldBy: blackOut }),
    delayMs: 5000,
    ...TAB_4,
  },
  {
    id: "instrument-voltage-low",
    priority: "warning",
    escalates: true,
    indicates: "power",
    title: "Instr. volts low",
    condition: "The supply of the sensors, alarms and computers is below `instrumentLowV`",
    advice: "Sensors and alarms may fail. Have the engineer check the charger and the battery.",
    subjects: shipWith("instrumentVoltageV"),
    ...past({ ...VOLTAGE, what: "Instrument supply", limit: ({ machinery }) => machinery.instrumentLowV }),
    delayMs: 5000,
    ...TAB_4,
  },
  {
    id: "insulation-low",
    priority: "warning",
    title: "Insulation low",
    condition: "The instrument supply's insulation is below `insulationLowKOhm`",
    advice: "Have the engineer find the earth fault before a second one trips the supply.",
    subjects: shipWith("insulationKOhm"),
    ...past({
      what: "Insulation",
      unit: "kOhm",
      side: "below",
      limit: ({ machinery }) => machinery.insulationLowKOhm,
      margin: (limit) => 0.25 * limit,
    }),
    delayMs: 10_000,
    ...TAB_4,
  },
  {
    id: "drive-watchdog",
    priority: "alarm",
    indicates: "control",
    title: "Drive watchdog",
    condition: "The watchdog relay of a drive's computer is open",
    advice: "The units may not follow their orders. Stop them, and call the engineer.",
    subjects: shipWith("watchdogClosed"),
    when: (scene, relay) => (scene.blackOut ? undefined : opened(valueOf(scene, relay))),
    text: () => "The watchdog of a drive's computer has tripped.",
    delayMs: 1000,
    ...TAB_4,
  },
];
