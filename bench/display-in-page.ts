/** These functions run inside the browser: each is sent as text, so it can use nothing else of this file. */

/** A message as the hub sent it, `atMs` into the tape. */
export interface Taped {
  atMs: number;
  topic: string;
  text: string;
}

/** What these functions leave in the page's global object. */
export interface Tapped {
  /** Hands bytes to the page as if from the hub, whose own messages are held back from then on. */
  feed(bytes: ArrayBuffer): void;
  /** Moves the page's clocks forward. */
  advance(ms: number): void;
  /** The wall time of the first painted frame that shows the unit tripped, or not tripped. */
  frameShowing(tripped: boolean): Promise<number>;
  /** Plays so many seconds of the tape, spread over so many of the ship's. Gives the number of messages. */
  play(tapeS: number, shipS: number): Promise<number>;
}

interface Element {
  textContent: string;
  getAttribute(name: string): string | null;
}
declare const document: { body: unknown; querySelectorAll(selector: string): Iterable<Element> };
declare const MutationObserver: new (react: () => void) => { observe(node: unknown, options: object): void };
declare const MessageEvent: new (type: string, init: { data: unknown }) => Event;
declare function requestAnimationFrame(react: () => void): void;

export function tapSocket(): void {
  const page = globalThis as unknown as Tapped & { WebSocket: new (...args: unknown[]) => EventTarget };
  let fed = false;
  page.WebSocket = class extends page.WebSocket {
    constructor(...args: unknown[]) {
      super(...args);
      this.addEventListener("message", (event) => fed && event.isTrusted && event.stopImmediatePropagation());
      page.feed = (data) => {
        fed = true;
        this.dispatchEvent(new MessageEvent("message", { data }));
      };
    }
  };
  let aheadMs = 0;
  for (const clock of [performance, Date]) {
    const now = clock.now.bind(clock);
    clock.now = () => now() + aheadMs;
  }
  page.advance = (ms) => void (aheadMs += ms);
}

export function watchUnit(name: string): void {
  let written: boolean | undefined;
  let painted: { tripped: boolean; atMs: number } | undefined;
  function look(): void {
    const card = [...document.querySelectorAll("section")].find((found) => found.getAttribute("aria-label") === name);
    const tripped = card && /Securing|Secured|Released/.test(card.textContent);
    if (tripped === undefined || tripped === written) return;
    written = tripped;
    // The display writes in an animation frame, so the next task runs after that frame's layout and paint.
    setTimeout(() => (painted = { tripped, atMs: Date.now() }));
  }
  new MutationObserver(look).observe(document.body, { subtree: true, childList: true, characterData: true });
  look();
  (globalThis as unknown as Tapped).frameShowing = async (tripped) => {
    for (const endMs = Date.now() + 10_000; Date.now() < endMs; await new Promise((next) => setTimeout(next, 10))) {
      if (painted?.tripped === tripped) return painted.atMs;
    }
    throw new Error(`${name} was not shown as ${tripped ? "tripped" : "reset"} within 10 s.`);
  };
}

export function loadTape({ tape, lengthMs }: { tape: Taped[]; lengthMs: number }): void {
  /** Long enough to hold a message of every topic, so that nothing is stale when a frame is drawn. */
  const SLICE_MS = 2000;
  const FRAME_EVERY_MS = 200;
  const page = globalThis as unknown as Tapped;
  const encoder = new TextEncoder();
  const packets = tape.map(({ atMs, topic, text }) => {
    const body = encoder.encode(topic + text);
    const length: number[] = [];
    for (let left = body.length + 2; left > 0; left >>= 7) length.push((left & 127) | (left > 127 ? 128 : 0));
    // An MQTT PUBLISH of QoS 0.
    const bytes = Uint8Array.from([0x30, ...length, 0, topic.length, ...body]);
    const stamp = '{"time":"';
    return { atMs, bytes, timeAt: text.startsWith(stamp) ? 3 + length.length + topic.length + stamp.length : 0 };
  });
  let next = 0;
  let tapeMs = 0;
  function feedNext(): number {
    const { atMs, bytes, timeAt } = packets[next++ % packets.length] as (typeof packets)[number];
    const stepMs = (atMs - tapeMs + lengthMs) % lengthMs;
    tapeMs = atMs;
    page.advance(stepMs);
    if (timeAt) bytes.set(encoder.encode(new Date(Date.now()).toISOString()), timeAt);
    page.feed(bytes.slice().buffer);
    return stepMs;
  }
  page.play = async (tapeS, shipS) => {
    const first = next;
    let drawnAt = new Date().getTime();
    for (let playedMs = 0; playedMs < 1000 * tapeS;) {
      page.advance(SLICE_MS * (shipS / tapeS - 1));
      for (const endMs = playedMs + SLICE_MS; playedMs < endMs;) playedMs += feedNext();
      // The constructor still reads the real clock.
      if (new Date().getTime() - drawnAt < FRAME_EVERY_MS) continue;
      await new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)));
      drawnAt = new Date().getTime();
    }
    return next - first;
  };
}
