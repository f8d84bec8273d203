import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

export const CODE_FOLDERS = ["display", "drivers", "simulators", "src"];

/** The SHA-256 of what `sha256sum` prints for the files of the code, in the order of their paths. */
export function codeChecksum(root: string): { sha256: string; files: number } {
  const sha256 = (data: string | Buffer): string => createHash("sha256").update(data).digest("hex");
  const files = CODE_FOLDERS.filter((folder) => existsSync(join(root, folder)))
    .flatMap((folder) =>
      readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map(
        (file) => `${folder}/${file.replaceAll("\\", "/")}`,
      ),
    )
    .filter((file) => !file.endsWith(".d.ts") && statSync(join(root, file)).isFile())
    .sort();
  const listing = files.map((file) => `${sha256(readFileSync(join(root, file)))}  ${file}\n`).join("");
  return { sha256: sha256(listing), files: files.length };
}

export interface Dependency {
  name: string;
  version: string;
  licence: string;
  direct: boolean;
}

type Licence = string | { type?: string };
type Needs = Partial<Record<"dependencies" | "optionalDependencies" | "peerDependencies", Record<string, string>>>;
type Manifest = Needs & { version?: string; license?: Licence; licenses?: Licence[] };

const manifestIn = (folder: string): Manifest =>
  JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Manifest;

/** Looks where Node would. */
function locate(name: string, from: string): string | undefined {
  const folder = join(from, "node_modules", name);
  if (existsSync(join(folder, "package.json"))) return realpathSync(folder);
  return dirname(from) === from ? undefined : locate(name, dirname(from));
}

function licenceOf({ license, licenses }: Manifest): string {
  const names = [license ?? licenses ?? []].flat().map((each) => (typeof each === "string" ? each : each.type));
  return names.filter(Boolean).join(" or ") || "not stated";
}

/** Every package that production code can load, as it lies on this computer. */
export function installedDependencies(packageDir: string): Dependency[] {
  const found = new Map<string, Dependency>();
  const folders = new Set([packageDir]);
  for (const folder of folders) {
    const direct = folder === packageDir;
    const { dependencies, optionalDependencies, peerDependencies } = manifestIn(folder);
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies, ...(direct && peerDependencies) })) {
      const place = locate(name, folder);
      if (!place && direct) found.set(name, { name, version: "not installed", licence: "", direct });
      if (!place) continue;
      folders.add(place);
      const manifest = manifestIn(place);
      const version = manifest.version ?? "not stated";
      if (!found.has(`${name}@${version}`))
        found.set(`${name}@${version}`, { name, version, licence: licenceOf(manifest), direct });
    }
  }
  return [...found.values()].sort((a, b) => Number(b.direct) - Number(a.direct) || a.name.localeCompare(b.name, "en"));
}
