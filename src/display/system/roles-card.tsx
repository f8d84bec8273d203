import type { JSX } from "preact";
import type { Role } from "../../messages/topics.js";
import { DASHES } from "../figures.js";
import { capitalised } from "../orders.js";
import type { PageProps } from "../page.js";
import { roleHealth, rolesShown } from "./role-health.js";
import { Verdict } from "./verdict.js";

function agreement(same: boolean, text: string): JSX.Element {
  return <Verdict tone={same ? "normal" : "warning"} text={same ? text : `${text} differs`} />;
}

export function RolesCard({ vessel, view }: Pick<PageProps, "vessel" | "view">): JSX.Element {
  const row = (role: Role): JSX.Element => {
    const { state, build } = roleHealth(role, view, vessel);
    const well = state === "Running" || state === "Not recorded";
    return (
      <tr key={role}>
        <th scope="row">{capitalised(role)}</th>
        <td>
          <Verdict tone={well ? "normal" : "warning"} text={state} />
        </td>
        <td>{build ? agreement(build.sameVersion, build.version) : DASHES}</td>
        <td>
          {build ? agreement(build.sameFile, build.sameFile ? "Same as hub" : build.vesselHash.slice(0, 8)) : DASHES}
        </td>
      </tr>
    );
  };
  return (
    <section class="card" aria-label="Roles">
      <h2>Roles</h2>
      <table class="listing roles">
        <thead>
          <tr>
            <th>Role</th>
            <th>State</th>
            <th>Version</th>
            <th>Vessel file {!vessel.replay && vessel.vesselHash.slice(0, 8)}</th>
          </tr>
        </thead>
        <tbody>{rolesShown(view).map(row)}</tbody>
      </table>
    </section>
  );
}
