import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer, type AddressInfo } from "node:net";
import { join } from "node:path";
import { until } from "./demo.js";

export interface Influxd {
  port: number;
  /** Without a database. */
  url: string;
  /** Starts it again, on the same port and data. */
  start(): Promise<void>;
  stop(signal?: NodeJS.Signals): Promise<void>;
  /** The rows of one statement, with their tags. Times are in milliseconds. Throws InfluxDB's error. */
  query(text: string, database?: string): Promise<Record<string, unknown>[]>;
}

interface Answer {
  error?: string;
  results?: { error?: string; series?: { tags?: object; columns: string[]; values?: unknown[][] }[] }[];
}

export async function sparePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

const settings = (folder: string, port: number, backupPort: number, logins: boolean): string => `
reporting-disabled = true
reporting-enabled = false
bind-address = "127.0.0.1:${backupPort}"
[meta]
dir = ${JSON.stringify(join(folder, "meta"))}
[data]
dir = ${JSON.stringify(join(folder, "data"))}
wal-dir = ${JSON.stringify(join(folder, "wal"))}
query-log-enabled = false
[monitor]
store-enabled = false
[http]
bind-address = "127.0.0.1:${port}"
log-enabled = false
auth-enabled = ${logins}
`;

/** Runs InfluxDB 1.x on loopback with its data in `folder`. With `admin`, it demands logins. */
export async function runInfluxd(
  folder: string,
  { program = "influxd", admin }: { program?: string; admin?: { user: string; password: string } } = {},
): Promise<Influxd> {
  const port = await sparePort();
  const url = `http://127.0.0.1:${port}`;
  const config = join(folder, "influxdb.conf");
  let child: ChildProcess | undefined;
  const answers = (): Promise<boolean> =>
    fetch(`${url}/ping`).then(
      ({ ok }) => ok,
      () => false,
    );

  const influxd: Influxd = {
    port,
    url,
    async start() {
      writeFileSync(config, settings(folder, port, await sparePort(), admin !== undefined));
      child = spawn(program, ["run", "-config", config], { stdio: "ignore" });
      await once(child, "spawn");
      await until("InfluxDB", answers).catch((thrown: unknown) => {
        child?.kill("SIGKILL");
        throw thrown;
      });
    },
    async stop(signal = "SIGTERM") {
      if (child?.kill(signal)) await once(child, "exit");
    },
    async query(text, database = "") {
      const headers: Record<string, string> = admin
        ? { authorization: `Basic ${btoa(`${admin.user}:${admin.password}`)}` }
        : {};
      const body = new URLSearchParams({ q: text, db: database, epoch: "ms" });
      const answer = (await (await fetch(`${url}/query`, { method: "POST", headers, body })).json()) as Answer;
      const error = answer.error ?? answer.results?.[0]?.error;
      if (error) throw new Error(error);
      return (answer.results?.[0]?.series ?? []).flatMap(({ tags, columns, values = [] }) =>
        values.map((row) => ({ ...tags, ...Object.fromEntries(columns.map((column, at) => [column, row[at]])) })),
      );
    },
  };
  await influxd.start();
  if (admin) await influxd.query(`CREATE USER "${admin.user}" WITH PASSWORD '${admin.password}' WITH ALL PRIVILEGES`);
  return influxd;
}
