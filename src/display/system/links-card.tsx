import type { JSX } from "preact";
import type { LinkHealth } from "../../messages/payloads.js";
import { ALL_ROLES, type Role } from "../../messages/topics.js";
import { DASHES } from "../figures.js";
import type { PageProps } from "../page.js";
import { Verdict } from "./verdict.js";

function measured(value: number | null | undefined, unit: string): string {
  return typeof value === "number" ? `${value.toFixed(1)} ${unit}` : DASHES;
}

function LinkRow({ name, role, health }: { name: string; role: Role; health: LinkHealth | undefined }): JSX.Element {
  const state = health ? (health.up ? "Up" : "Down") : "Stale";
  return (
    <tr>
      <th scope="row">{name}</th>
      <td class="quiet">{role}</td>
      <td>
        <Verdict tone={health?.up ? "normal" : health ? "warning" : "caution"} text={state} />
      </td>
      <td class="amount">{measured(health?.rateHz, "Hz")}</td>
      <td class="amount">{health?.errors ?? DASHES}</td>
      <td class="amount">{measured(health?.latencyMs, "ms")}</td>
      <td>{health ? (health.lastFault ?? <span class="quiet">None</span>) : DASHES}</td>
    </tr>
  );
}

/** Every device of the vessel file, heard of or not, and the ports and files that the roles report beside them. */
export function LinksCard({ vessel, view }: Pick<PageProps, "vessel" | "view">): JSX.Element {
  const rows = ALL_ROLES.flatMap((role) => {
    const links = view.signalsOf(role)?.links ?? {};
    const devices = vessel.devices.filter(({ owner }) => owner === role);
    return [...new Set([...devices.map(({ id }) => id), ...Object.keys(links)])].map((id) => {
      const name = devices.find((device) => device.id === id)?.name ?? id;
      return <LinkRow key={`${role}/${id}`} name={name} role={role} health={links[id]} />;
    });
  });
  return (
    <section class="card links-card" aria-label="Links">
      <h2>Links</h2>
      <div class="sideways" tabIndex={0} role="group" aria-label="Table of links">
        <table class="listing links">
          <thead>
            <tr>
              <th>Link</th>
              <th>Role</th>
              <th>State</th>
              <th class="amount">Rate</th>
              <th class="amount">Errors</th>
              <th class="amount">Latency</th>
              <th>Last fault</th>
            </tr>
          </thead>
          <tbody>{rows}</tbody>
        </table>
      </div>
    </section>
  );
}
