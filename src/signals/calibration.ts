import type { Calibration } from "../vessel/calibration-schema.js";
import { quantityOf } from "../vessel/channels.js";
import { bearingDeg, signedDeg } from "./angles.js";

type Convert = (value: number) => number;
type Row = readonly [number, number];

/** NaN outside the rows, which ascend. */
function lookUp(rows: readonly Row[], value: number): number {
  const upper = rows.findIndex(([from], at) => at > 0 && value <= from);
  const [low, high] = [rows[upper - 1], rows[upper]];
  if (!low || !high || value < low[0]) return NaN;
  return low[1] + ((high[1] - low[1]) * (value - low[0])) / (high[0] - low[0]);
}

function wrapOf(channel: string): Convert {
  const { vote } = quantityOf(channel);
  return vote === "angle" ? signedDeg : vote === "bearing" ? bearingDeg : (value) => value;
}

/** From what a sensor reads to the truth. NaN where the table does not reach. */
export function calibrator(channel: string, { table, gain, offset, invert, mountingDeg = 0 }: Calibration): Convert {
  const wrap = wrapOf(channel);
  return (read) => wrap((invert ? -1 : 1) * (gain * (table ? lookUp(table, read) : read) + offset) + mountingDeg);
}

/** What a sensor with this calibration reads, for the simulator. */
export function miscalibrator(channel: string, calibration: Calibration): Convert {
  const { table, gain, offset, invert, mountingDeg = 0 } = calibration;
  const wrap = wrapOf(channel);
  const rows = table?.map(([read, truth]): Row => [truth, read]).sort((a, b) => a[0] - b[0]);
  return (truth) => {
    const tabled = wrap((invert ? -1 : 1) * (truth - mountingDeg) - offset) / gain;
    return rows ? lookUp(rows, tabled) : tabled;
  };
}
