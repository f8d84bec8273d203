import { createServer, type Socket } from "node:net";
import { listenFault } from "../../drivers/transports/transport.js";
import type { LinkHealth } from "../messages/payloads.js";
import { answer, type ReadRegisters, requestLength } from "./modbus-requests.js";

/** A client that asks faster waits, so that it cannot take the monitor's time. */
export const REQUESTS_PER_TICK = 50;
/** When the server is full, a client this quiet makes room: one that lost its power never hangs up. */
export const IDLE_MS = 10_000;
const LISTEN_AGAIN_MS = 1000;

interface Client {
  socket: Socket;
  /** At most one chunk and the start of a request: the socket is paused while whole requests wait. */
  waiting: Buffer;
  allowance: number;
  askedMs: number;
}

export interface ServerSettings {
  host: string;
  port: number;
  maxClients: number;
}

export class ModbusServer {
  private readonly server = createServer({ noDelay: true }, (socket) => this.accept(socket));
  private readonly clients = new Set<Client>();
  private readonly counts: Omit<LinkHealth, "up"> = { received: 0, errors: 0, lastFault: null };
  private listenAtMs = Infinity;

  constructor(
    private readonly settings: ServerSettings,
    private readonly read: ReadRegisters,
    private readonly nowMs: () => number,
  ) {
    this.server.on("error", (error: NodeJS.ErrnoException) => {
      this.fault(listenFault(settings.host, settings.port, error));
      if (!this.server.listening) this.listenAtMs = nowMs() + LISTEN_AGAIN_MS;
    });
    this.listen();
  }

  tick(): void {
    if (this.nowMs() >= this.listenAtMs) this.listen();
    for (const client of this.clients) {
      client.allowance = REQUESTS_PER_TICK;
      this.serve(client);
    }
  }

  /** Up while it listens, with or without a client. */
  health(): LinkHealth {
    return { up: this.server.listening, ...this.counts };
  }

  close(): Promise<void> {
    this.listenAtMs = Infinity;
    for (const client of this.clients) this.drop(client);
    return new Promise((resolve) => this.server.close(() => resolve()));
  }

  private listen(): void {
    this.listenAtMs = Infinity;
    this.server.listen(this.settings.port, this.settings.host);
  }

  private fault(cause: string): void {
    this.counts.errors++;
    this.counts.lastFault = cause;
  }

  private drop(client: Client): void {
    this.clients.delete(client);
    client.socket.destroy();
  }

  private makeRoom(): boolean {
    if (this.clients.size < this.settings.maxClients) return true;
    const quietest = [...this.clients].reduce((a, b) => (b.askedMs < a.askedMs ? b : a));
    if (this.nowMs() - quietest.askedMs < IDLE_MS) return false;
    this.drop(quietest);
    return true;
  }

  private accept(socket: Socket): void {
    if (!this.makeRoom()) {
      this.fault(`turned away ${socket.remoteAddress}: ${this.clients.size} clients are connected`);
      socket.destroy();
      return;
    }
    const client: Client = { socket, waiting: Buffer.alloc(0), allowance: REQUESTS_PER_TICK, askedMs: this.nowMs() };
    this.clients.add(client);
    socket.on("error", () => this.drop(client)).on("close", () => this.drop(client));
    socket.on("data", (chunk: Buffer) => {
      client.waiting = Buffer.concat([client.waiting, chunk]);
      this.serve(client);
    });
  }

  private serve(client: Client): void {
    const { socket } = client;
    while (client.allowance > 0 && !socket.writableNeedDrain) {
      const length = requestLength(client.waiting);
      if (length === "incomplete") return void socket.resume();
      if (length === "not-modbus") {
        this.fault(`hung up on ${socket.remoteAddress}: what it sent is not Modbus TCP`);
        return this.drop(client);
      }
      const { frame, refusal } = answer(client.waiting.subarray(0, length), this.read);
      client.waiting = client.waiting.subarray(length);
      client.allowance--;
      client.askedMs = this.nowMs();
      this.counts.received++;
      if (refusal) this.fault(refusal);
      socket.write(frame);
    }
    socket.pause();
  }
}
