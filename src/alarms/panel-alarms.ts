import { isButton } from "../vessel/panel-wiring.js";
import type { Device, Vessel } from "../vessel/schema.js";
import { deviceOutputs, nameOf, sensorsOf } from "../vessel/wiring.js";
import { type AlarmKind, seen } from "./kind.js";

const boards = ({ devices }: Vessel): Device[] => devices.filter(({ protocol }) => protocol === "firmata");

export const PANEL_ALARMS: readonly AlarmKind[] = [
  {
    id: "panel-reset",
    priority: "warning",
    title: "Panel restarted",
    condition: "A panel's board has reset, and dropped its outputs",
    advice: "Its lamps are set again without your help. If it happens again, have the engineer check its supply.",
    clause: "Sec 7 [5.1.4]",
    subjects: (vessel) => boards(vessel).map((device) => ({ id: device.id, name: nameOf(device), unit: null })),
    when: ({ panel }, { id }) => panel.boards[id]?.justReset,
    text: (_, { name }) => `${name} has restarted.`,
    delayMs: 0,
    clearMs: 10_000,
  },
  {
    id: "panel-output",
    priority: "warning",
    title: "Panel fault",
    condition: "An output of a panel's board does not read back as it was written",
    advice: "Do not trust the panel's lamps or sounder. Have the engineer check the board.",
    clause: "Sec 7 [5.1.4]",
    subjects: (vessel) =>
      boards(vessel).flatMap((device) =>
        deviceOutputs(device).map((output) => ({
          id: `${device.id}/${output}`,
          name: `${nameOf(device)}: ${output}`,
          unit: null,
        })),
      ),
    when: ({ panel }, { id }) => panel.outputs.find((output) => output.id === id)?.faulty,
    text: (_, { name }) => `${name} does not follow its order.`,
    delayMs: 2000,
    clearMs: 5000,
  },
  {
    id: "button-stuck",
    priority: "warning",
    title: "Button stuck",
    condition: "A panel's button stays pressed",
    advice: "It does nothing until it is released. Use the display, and have the engineer free it.",
    clause: "Sec 7 [5.1.4]",
    subjects: (vessel) =>
      sensorsOf(vessel, "monitor")
        .filter(({ channel }) => isButton(channel))
        .map(({ id, channel, device }) => ({ id, name: `${nameOf(device)}: ${channel}`, unit: null })),
    when(scene, { id }) {
      const { value, quality } = seen(scene, id);
      return quality === "good" ? value === 1 : undefined;
    },
    text: (_, { name }) => `${name} is held down.`,
    delayMs: 30_000,
    clearMs: 1000,
  },
];
