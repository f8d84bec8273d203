import { loadVessel } from "../src/files/vessel-file.js";
import { outcomeText } from "../src/reports/trial-text.js";
import { withLiveBed } from "../src/trial/live-bed.js";
import { programmeOf } from "../src/trial/programme.js";
import { runSimulated } from "../src/trial/simulated.js";

const PAIRS = [
  ["rotor-bulker", "wing-coaster"],
  ["sailing-cargo", "kite-tanker"],
];

async function wholeProgramme(name: string): Promise<string[]> {
  const file = loadVessel(name);
  const { vessel } = file;
  const lines = programmeOf(vessel);
  const startedMs = performance.now();
  const outcomes = await withLiveBed(file, (bed) => runSimulated({ vessel, bed }, lines));
  const count = (wanted: string): number => Object.values(outcomes).filter(({ verdict }) => verdict === wanted).length;
  const amiss = lines.flatMap((line) => {
    const outcome = outcomes[line.id];
    return line.simulate && outcome && outcome.verdict !== "pass" ? `    ${outcomeText(line, outcome)}` : [];
  });
  if (amiss.length > 0) process.exitCode = 1;
  const tookS = Math.round((performance.now() - startedMs) / 1000);
  return [
    `  ${name}: ${count("pass")} passed, ${count("fail")} failed, ${count("open")} open, in ${tookS} s`,
    ...amiss,
  ];
}

/** The whole programme on each sailing example, with real processes and protocols. */
export async function benchTrial(): Promise<string[]> {
  process.env.REEFLINE_LOG ??= "off";
  const report = ["Trial against the simulator, two vessels at a time"];
  for (const pair of PAIRS) report.push(...(await Promise.all(pair.map(wholeProgramme))).flat());
  return report;
}
