import type { AlertIdentity } from "../../src/alert-bus/identities.js";
import type { Alarm } from "../../src/messages/payloads.js";
import type { AlertPort } from "../../src/vessel/alert-port-schema.js";
import { AlfReporter } from "./alf-reporter.js";
import { AlrReporter } from "./alr-reporter.js";
import type { Reporter, Submit } from "./reporter.js";
import { type AlertSentence, writeSentence } from "./sentences.js";

/** A list is due every 30 s at most. This leaves it time to wait its turn. */
const LIST_MS = 25_000;
/** A stream of changes or queries gives way to the list this often. */
const NEWS_PER_LIST = 8;
export const MISSED_HEARTBEATS = 3;

/** Reefline as an alert source: what it has to say, and what it makes of what it hears. It has no link and no clock. */
export class AlertSource {
  private readonly reporters: Reporter[] = [];
  /** The rest of the message that is going out. */
  private unsent: AlertSentence[] = [];
  private nowMs = NaN;
  private heartbeatMs = -Infinity;
  private listMs = -Infinity;
  private heartbeats = 0;
  private newsInARow = 0;
  private central = { heardMs: NaN, normal: true };

  constructor(
    private readonly port: AlertPort,
    identities: readonly AlertIdentity[],
    submit: Submit,
    fault: (reason: string) => void,
  ) {
    const shared = port.group !== undefined || port.framing === "iec61162-450";
    if (port.sentences !== "alr")
      this.reporters.push(new AlfReporter(identities, { maker: port.maker, shared, submit, fault }));
    if (port.sentences !== "alf") this.reporters.push(new AlrReporter(identities, submit));
  }

  follow(alarms: readonly Alarm[], nowMs: number, wallMs: number): void {
    this.nowMs = nowMs;
    if (Number.isNaN(this.central.heardMs)) this.central.heardMs = nowMs;
    for (const reporter of this.reporters) reporter.follow(alarms, wallMs);
    if (nowMs - this.listMs < LIST_MS) return;
    this.listMs = nowMs;
    for (const reporter of this.reporters) reporter.startList();
  }

  hear(talker: string, sentence: AlertSentence): void {
    if (sentence.type === "HBT" && talker === this.port.centralTalker) {
      if (sentence.normal && this.centralFault()) this.startOver();
      this.central = { heardMs: this.nowMs, normal: sentence.normal };
    }
    for (const reporter of this.reporters) reporter.hear(sentence);
  }

  /** Tells everything again, to a panel that has just come or come back. */
  startOver(): void {
    this.heartbeatMs = this.listMs = -Infinity;
    for (const reporter of this.reporters) reporter.repeat();
  }

  /** The next sentence, with its CR LF, while there is one. */
  next(): string | undefined {
    if (this.unsent.length === 0) this.unsent = this.heartbeat() ?? this.message() ?? [];
    const sentence = this.unsent.shift();
    return sentence && `${writeSentence(this.port.talker, sentence)}\r\n`;
  }

  centralFault(): string | null {
    const { centralHeartbeatS, centralTalker } = this.port;
    if (centralHeartbeatS === undefined) return null;
    const limitS = MISSED_HEARTBEATS * centralHeartbeatS;
    if (this.nowMs - this.central.heardMs > 1000 * limitS) {
      return `no heartbeat from the central panel (${centralTalker}) for ${limitS} s`;
    }
    return this.central.normal ? null : "the central panel reports a fault of its own";
  }

  private heartbeat(): AlertSentence[] | undefined {
    const intervalS = this.port.heartbeatS;
    // Early rather than late: a panel may take the stated interval for a limit.
    if (this.nowMs - this.heartbeatMs < 900 * intervalS) return undefined;
    this.heartbeatMs = this.nowMs;
    return [{ type: "HBT", intervalS, normal: true, counter: this.heartbeats++ % 10 }];
  }

  private message(): AlertSentence[] | undefined {
    const news = this.newsInARow < NEWS_PER_LIST ? this.first("news") : undefined;
    this.newsInARow = news ? this.newsInARow + 1 : 0;
    return news ?? this.first("listed") ?? this.first("news");
  }

  private first(kind: "news" | "listed"): AlertSentence[] | undefined {
    for (const reporter of this.reporters) {
      const message = reporter[kind]();
      if (message) return message;
    }
    return undefined;
  }
}
