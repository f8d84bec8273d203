import type { InfluxClient, InfluxFault } from "../history/influx-client.js";
import { messageOf } from "../input-error.js";
import { FLEET_ROOT, LANES, MAX_MESSAGE_BYTES, receiptTopic } from "./format.js";
import { Intake, type IntakeStatus, type Refusal } from "./intake.js";
import { openLink, type Account } from "./link.js";
import { messageLines } from "./points.js";

/** Above the limit of a message, so that one somewhat too large is named. The broker withholds what is larger still. */
const MAX_PACKET_BYTES = 8 * MAX_MESSAGE_BYTES;
const LONGEST_RETRY_MS = 5000;
const NAMED_IN_STATUS = 10;
const HTTP = { badRequest: 400, notFound: 404, tooLarge: 413 };

export interface ShoreLoggerSettings {
  broker: string;
  account: Account;
  /** The broker gives each message to one logger of a group. */
  group: string;
  influx: InfluxClient;
  log: { info(text: string): void; warn(text: string): void };
}

export interface ShoreLogger {
  statusLine(): string;
  stop(): Promise<void>;
}

async function write(influx: InfluxClient, lines: string[], mayCreate = true): Promise<Refusal | undefined> {
  try {
    await influx.write(lines);
    return undefined;
  } catch (thrown) {
    const [{ status }, why] = [thrown as InfluxFault, messageOf(thrown)];
    if (status === HTTP.badRequest || status === HTTP.tooLarge) return { why, expired: /beyond retention/.test(why) };
    if (status !== HTTP.notFound || !mayCreate) throw thrown;
    await influx.createDatabase();
    return write(influx, lines, false);
  }
}

function statusText(status: IntakeStatus, linked: boolean): string {
  const { vessels, messages, points, waiting, deferred, bad, badBy, writeFault } = status;
  const worst = [...badBy].sort(([, one], [, other]) => other - one).slice(0, NAMED_IN_STATUS);
  const named = bad > 0 ? ` (${worst.map(([vessel, count]) => `${vessel} ${count}`).join(", ")})` : "";
  return [
    `vessels ${vessels}, messages ${messages}, points ${points}, waiting ${waiting}, deferred ${deferred}`,
    `refused ${bad}${named}`,
    ...(linked ? [] : ["no link to the broker"]),
    ...(writeFault === null ? [] : [`InfluxDB fails: ${writeFault}`]),
  ].join(", ");
}

/** Subscribes to the fleet and writes it to InfluxDB. It publishes receipts, and nothing else. */
export function startShoreLogger({ broker, account, group, influx, log }: ShoreLoggerSettings): ShoreLogger {
  let lastFault = "";
  const intake = new Intake({
    lines: messageLines,
    write: (lines) => write(influx, lines),
    sendReceipt: (vessel, receipt) => link.tell(receiptTopic(vessel), receipt),
    warn: (text) => log.warn(text),
  });
  const link = openLink({
    broker,
    account,
    filters: LANES.map((lane) => `$share/${group}/${FLEET_ROOT}/+/${lane}`),
    maxPacketBytes: MAX_PACKET_BYTES,
    longestRetryMs: LONGEST_RETRY_MS,
    onMessage: (topic, bytes) => intake.receive(topic, bytes),
    onUp() {
      lastFault = "";
      log.info(`listening to the fleet at ${broker}, in the group ${group}`);
    },
    onFault(fault) {
      if (fault !== lastFault) log.warn(fault);
      lastFault = fault;
    },
  });
  let stopped = false;
  return {
    statusLine: () => statusText(intake.status(), link.up || stopped),
    async stop() {
      await intake.stop();
      await link.close();
      stopped = true;
    },
  };
}
