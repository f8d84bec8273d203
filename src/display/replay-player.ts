import type { ReplayFrame, ReplaySummary } from "../messages/replay-view.js";
import { emptyPicture, receive, STALE_MS, viewOf, type Picture, type View } from "./picture.js";

export const SPEEDS = [0.25, 1, 2, 5, 10, 30, 100, 300];
/** A trip is approached from this far before it. */
const LEAD_MS = 10_000;
/** Playing jumps over a stretch in which nothing at all was recorded, after showing this much of it. */
const GAP_MS = 5000;
/** A hidden or busy page must not come back far ahead. */
const LONGEST_STEP_MS = 1000;
const RETRY_MS = 1000;

function pictureOf({ stills }: ReplayFrame, atMs: number): Picture {
  const picture = emptyPicture();
  for (const { wallMs, messages } of stills)
    for (const [topic, json] of Object.entries(messages)) receive(picture, topic, json, false, wallMs);
  picture.heardMs = atMs;
  return picture;
}

/** This display's place in a replay. Freshness is judged by the recorded time, so a pause ages nothing. */
export class ReplayPlayer {
  playing = false;
  speed = 1;
  /** Where the playhead is, and the moment that the picture shows, which follows it. */
  wantedMs: number;
  shownMs: number;
  picture = emptyPicture();
  /** Counts the jumps that have been shown, after each of which the history is read anew. */
  jumps = 0;
  fault: string | null = null;
  private loaded = false;
  private jumped = false;
  private asking = false;
  private tickedMs = NaN;
  private retryAtMs = -Infinity;

  constructor(
    readonly summary: ReplaySummary,
    private readonly ask: (atMs: number) => Promise<ReplayFrame>,
    private readonly onChange: () => void,
  ) {
    this.wantedMs = this.shownMs = summary.firstMs;
  }

  get view(): View {
    const view = viewOf(this.picture, true, this.shownMs);
    return { ...view, lost: this.loaded ? view.lost : [], replayMs: this.shownMs };
  }

  /** Call several times a second, with the browser's monotonic clock. */
  tick(nowMs: number): void {
    const elapsedMs = Math.min(nowMs - this.tickedMs || 0, LONGEST_STEP_MS);
    this.tickedMs = nowMs;
    if (this.playing) this.wantedMs = Math.min(Math.round(this.wantedMs + this.speed * elapsedMs), this.summary.lastMs);
    if (this.wantedMs >= this.summary.lastMs) this.playing = false;
    if (nowMs >= this.retryAtMs) void this.follow();
  }

  /** At the end, playing starts again from the beginning. */
  toggle(): void {
    if (!this.playing && this.wantedMs >= this.summary.lastMs) this.seek(this.summary.firstMs);
    this.playing = !this.playing;
    this.onChange();
  }

  chooseSpeed(speed: number): void {
    this.speed = speed;
    this.onChange();
  }

  seek(toMs: number): void {
    this.wantedMs = Math.min(Math.max(Math.round(toMs), this.summary.firstMs), this.summary.lastMs);
    this.jumped = true;
    void this.follow();
    this.onChange();
  }

  /** Where to go to watch the trip before or after the playhead. Units that trip together count as one. */
  tripCue(direction: -1 | 1): number | undefined {
    const { trips, firstMs } = this.summary;
    const cues = trips.map(({ timeMs }) => Math.max(firstMs, timeMs - LEAD_MS));
    const apart = cues.filter((cueMs, at) => cueMs - (cues[at - 1] ?? -Infinity) > LEAD_MS);
    if (direction > 0) return apart.find((cueMs) => cueMs > this.wantedMs);
    return apart.findLast((cueMs) => cueMs < this.wantedMs - (this.playing ? STALE_MS * this.speed : 0));
  }

  /** One question at a time, until the picture has caught up with the playhead. */
  private async follow(): Promise<void> {
    if (this.asking || (this.loaded && this.fault === null && this.shownMs === this.wantedMs)) return;
    const [atMs, jumped] = [this.wantedMs, this.jumped];
    this.asking = true;
    this.jumped = false;
    try {
      this.show(await this.ask(atMs), atMs);
      if (jumped) this.jumps++;
    } catch (thrown) {
      this.fault = thrown instanceof RangeError ? thrown.message : "The replay's server does not answer.";
      this.playing = false;
      this.jumped ||= jumped;
      this.retryAtMs = this.tickedMs + RETRY_MS;
    }
    this.asking = false;
    this.onChange();
    if (this.jumped && this.fault === null) await this.follow();
  }

  private show(frame: ReplayFrame, atMs: number): void {
    if (frame.id !== this.summary.id) throw new RangeError("Another replay is being served. Load this page again.");
    this.picture = pictureOf(frame, atMs);
    this.shownMs = atMs;
    this.loaded = true;
    this.fault = null;
    const silent = frame.stills.every(({ wallMs }) => atMs - wallMs > GAP_MS);
    if (this.playing && silent && !this.jumped && frame.nextMs !== null && frame.nextMs > this.wantedMs) {
      this.wantedMs = frame.nextMs;
      this.jumped = true;
    }
  }
}
