import type { JSX } from "preact";
import type { Machinery } from "../../vessel/machinery-schema.js";
import { DASHES } from "../figures.js";
import { capitalised } from "../orders.js";
import type { PageProps } from "../page.js";
import { signal } from "../picture.js";
import { channelWords } from "./channel-words.js";
import { Verdict } from "./verdict.js";

/** The machinery's quantities in the order shown, each with its first alarm level if it has one. */
const QUANTITIES: [quantity: string, side?: "Low" | "High", level?: keyof Machinery][] = [
  ["hydraulicPressureBar", "Low", "hydraulicLowBar"],
  ["oilLevelPercent", "Low", "oilLevelLowPercent"],
  ["oilTemperatureC", "High", "oilHighC"],
  ["airPressureBar", "Low", "airLowBar"],
  ["supplyVoltageV", "Low", "supplyLowV"],
  ["instrumentVoltageV", "Low", "instrumentLowV"],
  ["insulationKOhm", "Low", "insulationLowKOhm"],
  ["bearingTemperatureC", "High", "bearingHighC"],
  ["vibrationMmps", "High", "vibrationHighMmps"],
  ["powerAvailable"],
  ["mainPumpRunning"],
  ["engineLoadPercent"],
  ["shaftPowerKW"],
  ["shaftRpm"],
];

export function MachineryCard({ vessel, view, speed }: Pick<PageProps, "vessel" | "view" | "speed">): JSX.Element {
  const wired = [...new Set(vessel.devices.flatMap(({ sensors }) => sensors.map((id) => id.split("/")[1] ?? "")))];
  const rows = QUANTITIES.flatMap(([quantity, side, levelName]) =>
    wired
      .filter((channel) => channel.split(".").at(-1) === quantity)
      .map((channel) => {
        const words = channelWords(channel, vessel.units, speed);
        const { value, why } = signal(view, channel);
        const level = levelName && vessel.machinery[levelName];
        const note = level === undefined ? "" : `${side} at ${words.text(level)}`;
        const past = value !== null && level !== undefined && (side === "Low" ? value < level : value > level);
        return (
          <tr key={channel}>
            <th scope="row">{words.name}</th>
            <td class="amount">{value === null ? DASHES : words.text(value)}</td>
            <td>
              <Verdict tone={why ? "caution" : past ? "warning" : "normal"} text={why ? capitalised(why) : note} />
            </td>
          </tr>
        );
      }),
  );
  return (
    <section class="card machinery-card" aria-label="Machinery">
      <h2>Machinery</h2>
      {rows.length === 0 && <p class="quiet">No machinery is measured on this vessel.</p>}
      <table class="listing machinery">
        <tbody>
          {rows}
          {wired.includes("mainPumpRunning") && (
            <tr>
              <th scope="row">Stand-by pump ordered</th>
              <td class="amount">{view.control ? (view.control.standbyPump ? "Yes" : "No") : DASHES}</td>
              <td>{!view.control && <Verdict tone="caution" text="Stale" />}</td>
            </tr>
          )}
        </tbody>
      </table>
    </section>
  );
}
