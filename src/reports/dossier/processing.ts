import { HEEL_LAG_MS, MAX_RATE_DEG_S, MAX_RATE_GAP_MS } from "../../signals/attitude.js";
import { type Board, createBoard } from "../../signals/board.js";
import { type Ballot, DISAGREE_MS } from "../../signals/voting.js";
import { GUST_MS, MEAN_MS } from "../../signals/weather.js";
import type { Vessel } from "../../vessel/schema.js";
import { nameOf } from "../../vessel/wiring.js";
import type { Section } from "../html/page.js";
import { figure } from "../quantities.js";
import { seconds } from "../safety-pages.js";
import { type Body, listOf, listTable, paragraphs } from "./document.js";
import { scalingOf } from "./io-list.js";
import { type FittedSensor, fittedSensors, OWNERS, rangeOf } from "./sensors.js";

const orNone = (value: number, text: (value: number) => string = figure): string =>
  Number.isFinite(value) ? text(value) : "none";

function quality(sensors: FittedSensor[]): Section {
  const list = listOf(sensors, {
    Sensor: ({ id }) => id,
    Scaling: ({ signal }) => scalingOf(signal),
    Accepted: rangeOf,
    "Stale after": ({ filter }) => seconds(filter.staleMs),
    "Frozen after": ({ filter }) => orNone(filter.frozenMs, seconds),
    Jump: ({ filter }) => orNone(filter.jump),
  });
  const text = paragraphs(
    "A reading is good unless it is stale, frozen, out of range or invalid. One that is not good has no " +
      "value: it neither raises nor clears a limit, and its loss is a cause or an alarm of its own. A 4–20 mA " +
      "loop is out of range below 3.6 mA and above 21 mA.",
    "A sample that differs from the last by more than the jump is discarded, and the next is believed. A " +
      "real step is therefore late by one sample. A load's jump follows from the permissible load of its part.",
    "Only the sensors with a time in the column for freezing are checked for it. Any other that sticks " +
      "within its range still reads as good.",
  );
  return { id: "quality", title: "Quality and the jump filter", body: [text, listTable(list, ["Accepted"])] };
}

const OF_TWO: Record<Ballot["rule"], string> = {
  highest: "the higher",
  lowest: "the lower",
  largest: "the further from zero",
  angle: "their mean; the first, if far apart",
  bearing: "their mean; the first, if far apart",
};

function voting(boards: Board[]): Section {
  const list = listOf(
    boards.flatMap(({ ballots }) => ballots),
    {
      "Channel with several sensors": ({ channel }) => channel,
      Sensors: ({ voters }) => voters.length,
      "Of two good ones": ({ rule }) => OF_TWO[rule],
      Tolerance: ({ tolerance }) => orNone(tolerance),
    },
  );
  const text = paragraphs(
    "Only good sensors vote, and of three the median counts. Sensors that stay further apart than the " +
      `tolerance for ${seconds(DISAGREE_MS)} raise a warning. A channel that is not listed has one sensor, and ` +
      "nothing to check it against.",
  );
  return { id: "voting", title: "Voting", body: [text, listTable(list)] };
}

function wind(boards: Board[], sensors: FittedSensor[]): Section {
  const speeds = sensors.filter(({ channel }) => channel === "apparentWindSpeedMps");
  const rows = boards.flatMap((board) => board.anemometers.map((anemometer) => ({ board, ...anemometer })));
  const list = listOf([...rows.entries()], {
    Anemometer: ([at]) => nameOf((speeds[at] as FittedSensor).device),
    Height: ([, { heightM }]) => `${heightM} m`,
    "Factor to the first one's height": ([, { shear }]) => shear.toFixed(3),
    "Corrected for": ([, { board }]) =>
      [board.roll.sensors.length > 0 && "roll", board.pitch.sensors.length > 0 && "pitch"]
        .filter(Boolean)
        .join(" and ") || "no motion",
    "Wind taken out for 1°/s": ([, { heightM }]) => `${((heightM * Math.PI) / 180).toFixed(2)} m/s`,
  });
  const text = paragraphs(
    "The mast's own speed, its height times the rate of roll or pitch, is taken out of each anemometer's " +
      `wind as a vector. That needs a wind angle, attitude samples at most ${seconds(MAX_RATE_GAP_MS)} apart ` +
      `and a rate up to ${MAX_RATE_DEG_S}°/s; otherwise the wind is used as measured. Yaw is not corrected ` +
      "for. Each wind is moved to the first anemometer's height by the shear law, and then they vote.",
    `The gust is the moving mean over ${seconds(GUST_MS)}, and the mean wind that over ${MEAN_MS / 60_000} ` +
      "minutes, as in NR206 Sec 4 [2.1]. The limits apply to the gust. Angles are averaged as vectors, and " +
      "gaps carry no weight. Neither figure is known while the wind is not.",
    `The static heel is the heel through two lags of ${seconds(HEEL_LAG_MS)} each, which take out most of the roll.`,
  );
  return { id: "wind", title: "Motion correction, gust and mean", body: [text, listTable(list)] };
}

export function processing(vessel: Vessel): Body {
  const boards = OWNERS.map((owner) => createBoard(vessel, owner));
  const sensors = fittedSensors(vessel);
  return {
    lead: paragraphs(
      "Each sample is scaled, calibrated, judged for quality and filtered for jumps. Sensors of one channel " +
        `then vote, and the averages follow. The safety system does this every ${vessel.settings.tickMs} ms. The ` +
        "figures are read from the filters that the controller builds for this vessel, in each channel's own " +
        "unit; they are Reefline's unless a clause is named.",
    ),
    sections: [quality(sensors), voting(boards), wind(boards, sensors)],
  };
}
