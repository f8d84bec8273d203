import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DeviceSummary } from "../../messages/vessel-summary.js";
import { DASHES } from "../figures.js";
import { capitalised } from "../orders.js";
import type { PageProps } from "../page.js";
import type { View } from "../picture.js";
import { channelWords } from "./channel-words.js";
import { Verdict } from "./verdict.js";

interface SensorLine {
  id: string;
  channel: string;
  /** Tells apart two sensors of one device on one channel. */
  twin: string | undefined;
  value: number | null;
  quality: string;
}

function sensorLines({ owner, sensors }: DeviceSummary, view: View): SensorLine[] {
  const values = view.signalsOf(owner)?.values;
  return sensors.map((id) => {
    const [, channel = "", twin] = id.split("/");
    const { value, quality } = values?.[id] ?? { value: null, quality: "stale" };
    if (quality !== "good") return { id, channel, twin, value: null, quality: quality.replaceAll("-", " ") };
    return { id, channel, twin, value, quality: view.safety?.disagreeing.includes(channel) ? "disagrees" : quality };
  });
}

const isFaulty = ({ quality }: SensorLine): boolean => quality !== "good";

export function SensorsCard({ vessel, view, speed }: Pick<PageProps, "vessel" | "view" | "speed">): JSX.Element {
  const [faultyOnly, setFaultyOnly] = useState(false);
  const devices = vessel.devices.map((device) => ({ device, lines: sensorLines(device, view) }));
  const all = devices.flatMap(({ lines }) => lines);
  const faulty = all.filter(isFaulty).length;
  const row = (line: SensorLine): JSX.Element => {
    const words = channelWords(line.channel, vessel.units, speed);
    return (
      <tr key={line.id}>
        <th scope="row">{line.twin ? `${words.name} (${line.twin})` : words.name}</th>
        <td class="amount">{line.value === null ? DASHES : words.text(line.value)}</td>
        <td>
          <Verdict tone={isFaulty(line) ? "caution" : "normal"} text={capitalised(line.quality)} />
        </td>
      </tr>
    );
  };
  return (
    <section class="card sensors-card" aria-label="Sensors">
      <div class="sensors-head">
        <h2>Sensors</h2>
        <Verdict tone={faulty > 0 ? "caution" : "normal"} text={`${all.length - faulty} of ${all.length} good`} />
        <button aria-pressed={faultyOnly} onClick={() => setFaultyOnly(!faultyOnly)}>
          Faulty only
        </button>
      </div>
      <div class="sensor-tables">
        {devices.map(({ device, lines }) => {
          const listed = faultyOnly ? lines.filter(isFaulty) : lines;
          if (listed.length === 0) return null;
          return (
            <table key={device.id} class="listing sensors">
              <caption>
                {device.name} <span class="quiet">{device.protocol}</span>
              </caption>
              <tbody>{listed.map(row)}</tbody>
            </table>
          );
        })}
      </div>
    </section>
  );
}
