import { fileURLToPath } from "node:url";
import { PACKAGE_DIR, VERSION } from "../../files/package.js";
import { html } from "../html/markup.js";
import { type Body, distinct, listOf, listTable, paragraphs } from "./document.js";
import { shippedEvidence } from "./evidence.js";
import { codeChecksum, installedDependencies } from "./installed.js";

const CODE_ROOT = fileURLToPath(new URL("../../..", import.meta.url));

export function softwareRegistry(): Body {
  const { sha256, files } = codeChecksum(CODE_ROOT);
  const dependencies = installedDependencies(PACKAGE_DIR);
  const { formats } = shippedEvidence();
  const application = [
    ["Reefline", VERSION],
    [`SHA-256 of the installed code, ${files} files`, sha256],
    ["Node.js", process.versions.node],
    ["Platform", `${process.platform} ${process.arch}`],
  ];
  const direct = listOf(
    dependencies.filter((each) => each.direct),
    {
      Package: ({ name }) => name,
      Version: ({ version }) => version,
      Licence: ({ licence }) => licence,
    },
  );
  const indirect = dependencies.filter((each) => !each.direct);
  const byLicence = distinct(indirect.map(({ licence }) => licence))
    .sort()
    .map((licence) => {
      const packages = indirect.filter((each) => each.licence === licence);
      return html`<h3>${licence} (${packages.length})</h3>
        <p>${packages.map(({ name, version }) => `${name}\u00a0${version}`).join(", ")}</p>`;
    });
  const stored = listOf(formats, {
    Format: ({ name }) => name,
    Version: ({ version }) => version,
    "Defined in": ({ module }) => module,
  });
  return {
    lead: paragraphs(
      "The software as it is installed on the computer that made this document. Make the dossier on the ship's " +
        "own computer for it to describe that one. The hardware, its operating system and the firmware of the " +
        "devices are for the yard to add.",
    ),
    sections: [
      {
        id: "application",
        title: "Application",
        body: listTable({ heads: ["Item", "As installed"], rows: application }),
      },
      { id: "formats", title: "Stored formats", body: listTable(stored) },
      { id: "direct", title: "Packages that Reefline depends on", body: listTable(direct) },
      { id: "indirect", title: "Packages that those depend on, by declared licence", body: byLicence },
    ],
    list: {
      heads: ["Kind", "Name", "Version", "Licence"],
      rows: [
        ...application.map((row) => ["application", ...row, ""]),
        ...formats.map(({ name, version }) => ["stored format", name, version, ""]),
        // The v keeps a spreadsheet from reading a version as a date.
        ...dependencies.map(({ name, version, licence, direct }) => [
          direct ? "direct" : "indirect",
          name,
          version.replace(/^\d/, "v$&"),
          licence,
        ]),
      ],
    },
  };
}
