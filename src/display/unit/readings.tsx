import type { JSX } from "preact";
import type { UnitSummary } from "../../messages/vessel-summary.js";
import { DASHES } from "../figures.js";
import { LoadBar } from "../load-bar.js";
import type { PageProps } from "../page.js";
import { shown, signal } from "../picture.js";
import { channelWords } from "../system/channel-words.js";

const DRIVE = {
  rpm: "Speed",
  setPercent: "Setting",
  angleDeg: "Angle",
  tiltDeg: "Tilt",
  tetherM: "Tether out",
  deckClear: "Deck clear",
  drivePowerKW: "Drive power",
  vibrationMmps: "Vibration",
  bearingTemperatureC: "Bearing",
};

interface Row {
  label: string;
  channel: string;
  /** A word for a value that is abnormal. */
  judge?(value: number): string | false;
}

/** Leaves out what no device measures. A reading that is lost keeps its row. */
function Readings({ page: { vessel, view, speed }, rows }: { page: PageProps; rows: Row[] }): JSX.Element {
  const fitted = new Set(vessel.devices.flatMap(({ sensors }) => sensors.map((id) => id.split("/")[1])));
  const measured = rows.filter(({ channel }) => fitted.has(channel));
  if (measured.length === 0) return <p class="quiet">Not measured on this ship.</p>;
  return (
    <table class="facts unit-readings">
      <tbody>
        {measured.map(({ label, channel, judge }) => {
          const { value, why } = signal(view, channel);
          const remark = value === null ? why : judge?.(value);
          return (
            <tr key={channel}>
              <th scope="row">{label}</th>
              <td>
                {remark && <span class={`unit-notice ${value === null ? "caution" : "warning"}`}>{remark} </span>}
                {value === null ? DASHES : channelWords(channel, vessel.units, speed).text(value)}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}

export function LoadsCard({ page, unit }: { page: PageProps; unit: UnitSummary }): JSX.Element {
  const safety = page.view.safety?.units[unit.id];
  return (
    <section class="card unit-loads" aria-label="Loads">
      <h2>Loads, of permissible</h2>
      {unit.parts.map(({ id, name }, at) => (
        <LoadBar
          key={id}
          label={name}
          utilisation={shown(safety?.parts[id], safety ? "no reading" : "stale")}
          levels={safety?.levels}
          brief={at < unit.parts.length - 1}
        />
      ))}
    </section>
  );
}

export function DriveCard({ page, unit }: { page: PageProps; unit: UnitSummary }): JSX.Element {
  const rows = Object.entries(DRIVE).map(([quantity, label]) => ({ label, channel: `${unit.id}.${quantity}` }));
  return (
    <section class="card" aria-label="Drive">
      <h2>Drive</h2>
      <Readings page={page} rows={rows} />
    </section>
  );
}

export function HydraulicsCard({ page }: { page: PageProps }): JSX.Element {
  const { hydraulicLowBar, hydraulicVeryLowBar, oilLevelLowPercent, oilHighC } = page.vessel.machinery;
  const rows: Row[] = [
    {
      label: "Oil pressure",
      channel: "hydraulicPressureBar",
      judge: (bar) => (bar < hydraulicVeryLowBar ? "Very low" : bar < hydraulicLowBar && "Low"),
    },
    { label: "Oil level", channel: "oilLevelPercent", judge: (percent) => percent < oilLevelLowPercent && "Low" },
    { label: "Oil temperature", channel: "oilTemperatureC", judge: (celsius) => celsius > oilHighC && "High" },
    { label: "Main pump running", channel: "mainPumpRunning" },
  ];
  return (
    <section class="card" aria-label="Hydraulics">
      <h2>Hydraulics</h2>
      <Readings page={page} rows={rows} />
      {page.view.control?.standbyPump && <p class="unit-notice caution">The stand-by pump is ordered to run.</p>}
    </section>
  );
}
