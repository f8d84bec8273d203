import { existsSync } from "node:fs";
import { join } from "node:path";
import { InfluxDB, type IPoolOptions } from "influx";
import { readText } from "../files/text.js";
import { InputError, messageOf } from "../input-error.js";

export const LOGIN_FILE = "influx-login.txt";
const TIMEOUT_MS = 10_000;

export interface InfluxLogin {
  username: string;
  password: string;
}

/** Its message is fit for the crew, and never holds the login. */
export class InfluxFault extends Error {
  constructor(
    message: string,
    /** Of the HTTP answer, if that was a refusal. */
    readonly status?: number,
  ) {
    super(message);
  }
}

export interface InfluxSeries {
  tags?: Record<string, string>;
  values?: unknown[][];
}

/** Every call settles within its time, and fails with an InfluxFault. */
export interface InfluxClient {
  url: string;
  write(lines: readonly string[]): Promise<void>;
  /** The series of each statement. Times are in milliseconds. */
  query(statements: string[], abort?: AbortSignal): Promise<InfluxSeries[][]>;
  createDatabase(): Promise<void>;
}

/** From the environment, or else from the data folder. Both are empty for a server without logins. */
export function influxLogin(dataDir: string): InfluxLogin {
  const { REEFLINE_INFLUX_USER: username, REEFLINE_INFLUX_PASSWORD: password = "" } = process.env;
  if (username) return { username, password };
  const path = join(dataDir, LOGIN_FILE);
  if (!existsSync(path)) return { username: "", password: "" };
  const [, name, secret] = /^([^:\r\n]+):([^\r\n]*)$/.exec(readText(path, 4096).trim()) ?? [];
  if (name === undefined || secret === undefined) throw new InputError(`${path}: write one line, as user:password.`);
  return { username: name, password: secret };
}

/** The caller decides when to try again. */
const NO_BACKOFF: NonNullable<IPoolOptions["backoff"]> = {
  getDelay: () => 0,
  next: () => NO_BACKOFF,
  reset: () => NO_BACKOFF,
};

function faultOf(url: string, thrown: unknown): InfluxFault {
  const status = (thrown as { res?: { statusCode?: number } }).res?.statusCode;
  if (status === 401) return new InfluxFault(`InfluxDB at ${url} refuses the login`, status);
  if (status === 403) return new InfluxFault(`InfluxDB at ${url} has no such database, or none for this login`, status);
  const words = messageOf(thrown).trim();
  const cause = words.length > 200 ? `${words.slice(0, 160)} … ${words.slice(-40)}` : words;
  return new InfluxFault(`InfluxDB at ${url}: ${cause || "no connection"}`, status);
}

/** The last part of the URL's path is the database: `reefline` if there is none. */
export function connectInflux(url: string, login: InfluxLogin): InfluxClient {
  const { protocol, hostname, port, pathname } = new URL(url);
  const path = pathname.split("/").filter(Boolean);
  const database = path.pop() ?? "reefline";
  const secure = protocol === "https:";
  const host = {
    host: hostname,
    port: Number(port || (secure ? 443 : 80)),
    protocol: secure ? ("https" as const) : ("http" as const),
    path: path.map((part) => `/${part}`).join(""),
    options: { hostname: hostname.replace(/^\[|\]$/g, "") },
  };
  const pool = { maxRetries: 0, requestTimeout: TIMEOUT_MS, backoff: NO_BACKOFF };
  const influx = new InfluxDB({ ...login, database, hosts: [host], pool });

  // The library waits for ever on an answer that is cut off.
  function inTime<Result>(work: Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      const late = setTimeout(() => reject(faultOf(url, "no answer")), 2 * TIMEOUT_MS);
      void work.then(resolve, (thrown: unknown) => reject(faultOf(url, thrown))).finally(() => clearTimeout(late));
    });
  }

  return {
    url,
    // The library sends a measurement's name as it stands, so finished lines pass as a point with nothing else.
    write: (lines) => inTime(influx.writePoints([{ measurement: lines.join("\n") }])),
    async query(statements, abort) {
      const options = { precision: "ms", method: "POST", ...(abort && { signal: abort }) } as const;
      const answer: unknown = await inTime(influx.queryRaw(statements, options));
      const { results } = answer as { results?: { error?: string; partial?: boolean; series?: InfluxSeries[] }[] };
      if (!results) throw faultOf(url, "its answer cannot be read");
      return results.map(({ error, series = [] }) => {
        if (error) throw faultOf(url, error);
        if (series.some((one) => "partial" in one)) throw faultOf(url, "it cut its answer short. Raise max-row-limit");
        return series;
      });
    },
    createDatabase: () => inTime(influx.createDatabase(database)),
  };
}
