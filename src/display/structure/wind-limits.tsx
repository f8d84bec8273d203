import type { JSX } from "preact";
import type { BookCondition, BookConfiguration } from "../../messages/stability-book.js";
import type { PageProps } from "../page.js";

type Units = PageProps["vessel"]["units"];

/** Units whose limits are the same share one table. */
function alike(units: Units, condition: BookCondition): { units: Units; configurations: BookConfiguration[] }[] {
  const groups = new Map<string, { units: Units; configurations: BookConfiguration[] }>();
  for (const unit of units) {
    const configurations = condition.configurations[unit.id] ?? [];
    const key = JSON.stringify(configurations);
    groups.set(key, { units: [...(groups.get(key)?.units ?? []), unit], configurations });
  }
  return [...groups.values()];
}

type LimitsProps = Pick<PageProps, "vessel" | "view" | "speed"> & { condition: BookCondition; inForce: boolean };

export function WindLimits({ vessel, view, speed, condition, inForce }: LimitsProps): JSX.Element {
  const gust = (mps: number): string => `${(mps * speed.perMps).toFixed(1)} ${speed.name}`;
  const row = (units: Units, configuration: BookConfiguration): JSX.Element => {
    const { id, settingPercent, gustMps, manualGustMps, sectors } = configuration;
    const held = units.filter((unit) => view.safety?.units[unit.id]?.configuration === id);
    return (
      <tr key={id}>
        <th scope="row">
          {id} <div class="quiet">up to {settingPercent}%</div>
        </th>
        <td>
          <b>{gust(gustMps)}</b>
          {sectors.map(({ fromDeg, toDeg, maxGustMps }) => (
            <div key={`${fromDeg} ${toDeg}`} class="quiet">
              {gust(maxGustMps)} at {fromDeg}–{toDeg}°
            </div>
          ))}
        </td>
        <td>
          {gustMps < manualGustMps ? (
            <>
              Stability <div class="quiet">manual {gust(manualGustMps)}</div>
            </>
          ) : (
            "Manual"
          )}
        </td>
        <td>{view.safety ? `${held.length} of ${units.length}` : "stale"}</td>
      </tr>
    );
  };
  return (
    <section class="card" aria-label="Wind limits">
      <h2>Wind limits {!inForce && view.safety && <span class="preview-tag">Not in force</span>}</h2>
      {alike(vessel.units, condition).map(({ units, configurations }) => (
        <table key={units[0]?.id} class="listing gust-limits">
          <caption>{units.map(({ name }) => name).join(", ")}</caption>
          <thead>
            <tr>
              <th>Configuration</th>
              <th>Apparent gust</th>
              <th>Set by</th>
              <th>Units</th>
            </tr>
          </thead>
          <tbody>{configurations.map((configuration) => row(units, configuration))}</tbody>
        </table>
      ))}
    </section>
  );
}
