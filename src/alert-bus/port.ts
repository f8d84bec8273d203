import { alertReader } from "../../drivers/alerts/reader.js";
import { AlertSource, MISSED_HEARTBEATS } from "../../drivers/alerts/source.js";
import { endsWithFrame } from "../../drivers/nmea0183/framing.js";
import { ByteBudget } from "../../drivers/transports/budget.js";
import { USUAL_SYSTEM_ID } from "../../drivers/transports/iec61162-450.js";
import type { LineSplitter } from "../../drivers/transports/lines.js";
import { openByteLink } from "../../drivers/transports/open.js";
import type { ByteSink } from "../../drivers/transports/transport.js";
import type { LinkHealth } from "../messages/payloads.js";
import type { MonitorPort, PortContext, PortView } from "../roles/monitor-ports.js";
import type { AlertPort } from "../vessel/alert-port-schema.js";
import { alertsOf } from "./identities.js";

const NETWORK_BYTES_PER_S = 20_000;
/** With parity and two stop bits. */
const BITS_PER_BYTE = 12;
/** Time that the line stood idle is not made up for beyond this. */
const BURST_MS = 250;
const MAX_SENDERS = 16;

/** Puts an alert source on a link, at the pace that the link can carry. */
class AlertBus implements MonitorPort, ByteSink {
  private readonly source: AlertSource;
  private readonly link: ReturnType<typeof openByteLink>;
  private readonly readers = new Map<string, LineSplitter>();
  private readonly budget = new ByteBudget();
  private readonly counts: Omit<LinkHealth, "up"> = { received: 0, errors: 0, lastFault: null };
  /** Why nothing gets out. */
  private down: string | null = "not open yet";
  private nowMs = -Infinity;
  private roomBytes = 0;

  constructor(
    private readonly port: AlertPort,
    { vessel, submit }: PortContext,
    openLink: typeof openByteLink,
  ) {
    // No account's name holds a colon, so the record cannot mistake the panel for a person.
    const user = `port:${port.id}`;
    this.source = new AlertSource(
      port,
      alertsOf(vessel),
      (command) => submit(command, user),
      (cause) => this.fault(cause),
    );
    const silenceMs = 1000 * MISSED_HEARTBEATS * (port.centralHeartbeatS ?? 0);
    this.link = openLink({ ...port, silenceMs }, this);
  }

  tick({ alarms, nowMs, wallMs }: PortView): void {
    const bytesPerMs = (this.port.baud ? this.port.baud / BITS_PER_BYTE : NETWORK_BYTES_PER_S) / 1000;
    this.roomBytes = Math.min(this.roomBytes + (nowMs - this.nowMs) * bytesPerMs, BURST_MS * bytesPerMs);
    this.nowMs = nowMs;
    this.source.follow(alarms, nowMs, wallMs);
    for (let line; this.roomBytes > 0 && (line = this.source.next()); this.roomBytes -= line.length) {
      if (!this.link.send(line)) this.down ??= "no central panel is connected, or it does not read";
      else if (this.down) this.opened();
    }
  }

  health(): LinkHealth {
    const fault = this.down ?? this.source.centralFault();
    this.counts.lastFault = fault ?? this.counts.lastFault;
    return { up: fault === null, ...this.counts };
  }

  close(): Promise<void> {
    return this.link.close();
  }

  bytes(chunk: Buffer, sender: string): boolean {
    const admitted = this.budget.admit(chunk.length, this.nowMs);
    if (admitted < chunk.length) {
      this.readers.delete(sender);
      this.fault("more input than an alert bus can have: some is dropped");
      return false;
    }
    const reader = this.readerOf(sender);
    reader.push(chunk.toString("latin1"));
    if (this.port.transport === "udp" || endsWithFrame(reader.partial)) reader.flush();
    return true;
  }

  opened(): void {
    this.down = null;
    this.source.startOver();
  }

  lost(cause: string): void {
    this.down = cause;
    this.readers.clear();
    this.fault(cause);
  }

  fault(cause: string): void {
    this.counts.errors++;
    this.counts.lastFault = cause;
  }

  /** Each sender has its own, so that halves of two senders' sentences never meet. The longest unheard gives way. */
  private readerOf(sender: string): LineSplitter {
    const { framing, systemId = USUAL_SYSTEM_ID } = this.port;
    const reader =
      this.readers.get(sender) ??
      alertReader(
        {
          sentence: (talker, sentence) => {
            if (talker === this.port.talker && sentence.type !== "ACN" && sentence.type !== "ACK") return;
            this.counts.received++;
            this.source.hear(talker, sentence);
          },
          fault: (reason) => this.fault(reason),
        },
        framing === "iec61162-450" ? systemId : undefined,
      );
    this.readers.delete(sender);
    const [oldest = ""] = this.readers.keys();
    if (this.readers.size >= MAX_SENDERS) this.readers.delete(oldest);
    this.readers.set(sender, reader);
    return reader;
  }
}

export function open(port: AlertPort, context: PortContext, openLink = openByteLink): MonitorPort {
  return new AlertBus(port, context, openLink);
}
