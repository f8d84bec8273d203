import { once } from "node:events";
import type { Command } from "commander";
import type { Tally } from "../../drivers/nmea0183/decoder.js";
import type { Checksums } from "../../drivers/nmea0183/framing.js";
import { LogClock } from "../replay/logs/clock.js";
import { LogReader } from "../replay/logs/reader.js";
import { logName, textChunks } from "../replay/logs/text-chunks.js";

export function define(program: Command): void {
  program
    .command("decode")
    .description("print each reading in an NMEA 0183, NMEA 2000 or Gill log as JSON Lines")
    .argument("<FILE>", "the log, or - for standard input")
    .option("--allow-missing-checksums", "accept sentences that have no checksum; a wrong one is still rejected")
    .action((path: string, options: { allowMissingChecksums?: boolean }) =>
      decode(path, options.allowMissingChecksums ? "optional" : "required"),
    );
}

async function decode(path: string, checksums: Checksums): Promise<void> {
  const clock = new LogClock();
  let output = "";
  let printed = 0;
  const reader: LogReader = new LogReader(logName(path), checksums, clock, (readings) => {
    if (readings.length === 0) return;
    const line = reader.tally.lines;
    const time = clock.dated ? new Date(clock.timeMs).toISOString() : null;
    for (const { message, source, signal, value, transducer } of readings) {
      // Nine decimals keep every digit that an instrument sends, and drop the noise of converting its unit.
      const rounded = Math.round(value * 1e9) / 1e9;
      const row = { line, time, message, source, signal, value: rounded, transducer: transducer || undefined };
      output += `${JSON.stringify(row)}\n`;
    }
    printed += readings.length;
  });

  async function print(): Promise<void> {
    const text = output;
    output = "";
    if (text !== "" && !process.stdout.write(text)) await once(process.stdout, "drain");
  }

  for await (const text of textChunks(path)) {
    reader.push(text);
    await print();
  }
  reader.end();
  await print();
  console.error(describe(reader.tally, printed));
  const warning = reader.checksumWarning();
  if (warning) console.error(warning);
}

function describe({ lines, rejected, skipped }: Tally, readings: number): string {
  const byReason = (counts: Map<string, number>): string =>
    [...counts].map(([reason, count]) => `${reason} ${count}`).join(", ");
  const linesRejected = [...rejected.values()].reduce((sum, count) => sum + count, 0);
  const report = [`Lines read: ${lines}. Lines rejected: ${linesRejected}. Readings: ${readings}.`];
  if (rejected.size > 0) report.push(`Rejected lines: ${byReason(rejected)}.`);
  if (skipped.size > 0) report.push(`Skipped in other lines: ${byReason(skipped)}.`);
  return report.join("\n");
}
