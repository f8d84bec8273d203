export type Sound = "alarm" | "warning";

/** Bridge alert management: three short signals for an alarm, and two for a warning. */
const SIGNALS = { alarm: { beeps: 3, hz: 1200 }, warning: { beeps: 2, hz: 800 } };
const BEEP_S = 0.25;
const PERIOD_S = 0.4;
const RAMP_S = 0.01;
const VOLUME = 0.6;
const TEST_GAP_S = 2;

let audio: AudioContext | null = null;

/** Call at start and at each touch or key: a browser may hold back sound until its user has done something. */
export function wakeSound(): void {
  if (typeof AudioContext === "undefined") return;
  audio ??= new AudioContext();
  if (audio.state !== "running") audio.resume().catch(() => undefined);
}

export function soundBlocked(): boolean {
  return audio?.state !== "running";
}

export function play(sound: Sound, delayS = 0): void {
  if (!audio) return;
  const { beeps, hz } = SIGNALS[sound];
  const startS = audio.currentTime + delayS;
  const tone = new OscillatorNode(audio, { type: "triangle", frequency: hz });
  const level = new GainNode(audio, { gain: 0 });
  for (let beep = 0; beep < beeps; beep++) {
    level.gain.setTargetAtTime(VOLUME, startS + beep * PERIOD_S, RAMP_S);
    level.gain.setTargetAtTime(0, startS + beep * PERIOD_S + BEEP_S, RAMP_S);
  }
  tone.connect(level).connect(audio.destination);
  tone.onended = () => level.disconnect();
  tone.start(startS);
  tone.stop(startS + beeps * PERIOD_S);
}

/** Plays the alarm's sound and then the warning's. Call it from a touch or a key. */
export function soundTest(): void {
  wakeSound();
  play("alarm");
  play("warning", TEST_GAP_S);
}
