import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import { credentials } from "../fleet/link.js";
import { startShoreLogger } from "../fleet/shore.js";
import { connectInflux, influxLogin } from "../history/influx-client.js";
import { InputError } from "../input-error.js";
import { openLog } from "../roles/log.js";
import { influxUrl } from "../vessel/history-schema.js";
import { brokerAddressSchema, crossesInTheClear } from "../vessel/shore-schema.js";
import { interrupted } from "./interrupt.js";
import { usableName, wholeNumberFromTo } from "./options.js";

/** What is not written by then has no receipt, and its ship still holds it. */
const STOP_WITHIN_MS = 5000;

interface ShoreOptions {
  broker: string;
  influx: string;
  group: string;
  user: string;
  passwordFile?: string;
  ca?: string;
  cleartext?: boolean;
  status: number;
}

/** The addresses are not quoted back, as a wrong one may hold a password. */
function checkAddresses({ broker, influx, cleartext }: ShoreOptions): void {
  const problem = brokerAddressSchema.safeParse(broker).error?.issues[0];
  if (problem) throw new InputError(`--broker ${problem.message}`);
  if (!cleartext && crossesInTheClear(broker)) {
    throw new InputError("--broker would carry the password in the clear. Use mqtts://, or add --cleartext.");
  }
  if (!influxUrl.safeParse(influx).success) {
    throw new InputError(
      "--influx is not an address such as http://127.0.0.1:8086/reefline. A login goes in REEFLINE_INFLUX_USER and REEFLINE_INFLUX_PASSWORD.",
    );
  }
}

async function shore(options: ShoreOptions): Promise<void> {
  const { broker, group, user, passwordFile, ca } = options;
  const account = { user, passwordFile, ca };
  checkAddresses(options);
  // A file that cannot be read is refused at once, and not at each attempt to connect.
  credentials(account);
  const influx = connectInflux(options.influx, influxLogin("."));
  const { log, drained } = openLog("shore");
  const ended = interrupted();
  const logger = startShoreLogger({ broker, account, group, influx, log });
  const reporting = setInterval(() => log.info(logger.statusLine()), 1000 * options.status);
  await ended;
  clearInterval(reporting);
  await Promise.race([logger.stop(), sleep(STOP_WITHIN_MS)]);
  log.info(`stopped: ${logger.statusLine()}`);
  await drained();
  process.exit(0);
}

export function define(program: Command): void {
  program
    .command("shore")
    .description("write what a fleet sends to a broker ashore into InfluxDB")
    .requiredOption("--broker <url>", "the fleet's broker, such as mqtts://shore.example:8883")
    .requiredOption("--influx <url>", "InfluxDB 1.x and its database, such as http://127.0.0.1:8086/reefline")
    .option("--group <name>", "loggers of one group share the messages", usableName, "shore")
    .option("--user <name>", "this logger's own account on the broker", "shore.1")
    .option("--password-file <file>", "holds its password, in place of REEFLINE_SHORE_PASSWORD")
    .option("--ca <file>", "the PEM file of the authority that signed the broker's certificate")
    .option("--cleartext", "allow mqtt:// beyond this machine, as within a VPN")
    .option("--status <seconds>", "between status lines", wholeNumberFromTo(1, 86_400), 60)
    .action(shore);
}
