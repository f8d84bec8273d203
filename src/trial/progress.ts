import { existsSync } from "node:fs";
import { z } from "zod";
import { writeDurably } from "../files/durable.js";
import { fileError, readText } from "../files/text.js";
import { InputError } from "../input-error.js";
import { outcomeSchema } from "./outcome.js";

const PROGRESS_FORMAT = 1;
const MAX_BYTES = 10_000_000;

const progressSchema = z.object({
  format: z.literal(PROGRESS_FORMAT),
  vesselHash: z.string(),
  release: z.string(),
  against: z.enum(["ship", "rehearsal"]),
  startedAt: z.string(),
  outcomes: z.record(z.string(), outcomeSchema),
});

export type Progress = z.output<typeof progressSchema>;
type Subject = Pick<Progress, "vesselHash" | "release" | "against">;

function readProgress(path: string): Progress {
  const text = readText(path, MAX_BYTES);
  let json: { format?: unknown } | null = null;
  try {
    json = JSON.parse(text) as { format?: unknown } | null;
  } catch {
    // It is refused below, like any other content.
  }
  if (typeof json?.format === "number" && json.format > PROGRESS_FORMAT)
    throw new InputError(`${path}: format ${json.format} is of a newer release. This one reads ${PROGRESS_FORMAT}.`);
  const { data } = progressSchema.safeParse(json);
  if (!data) throw new InputError(`${path}: this is not the progress of a trial. Give --progress another file.`);
  return data;
}

/** The progress so far, or a fresh one. Results count only for the vessel file, release and ship that gave them. */
export function openProgress(path: string, subject: Subject): Progress {
  if (!existsSync(path))
    return { format: PROGRESS_FORMAT, ...subject, startedAt: new Date().toISOString(), outcomes: {} };
  const progress = readProgress(path);
  const words = ({ against, vesselHash, release }: Subject): string =>
    `a ${against} with vessel file ${vesselHash} and release ${release}`;
  if (words(progress) === words(subject)) return progress;
  throw new InputError(`${path}: it is of ${words(progress)}, not ${words(subject)}. Give --progress another file.`);
}

export async function saveProgress(path: string, progress: Progress): Promise<void> {
  await writeDurably(path, `${JSON.stringify(progress, null, 2)}\n`).catch((thrown: unknown) => {
    throw fileError(path, thrown);
  });
}
