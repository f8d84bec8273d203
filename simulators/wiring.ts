/** One measured quantity or one output, shared by the plant and the devices wired to it. */
export class Terminal {
  /** NaN while nothing feeds it. */
  value = NaN;
  /** The standard deviation that a sensor adds. */
  noise = 0;
  /** The sensor's wire is cut. */
  cut = false;
  /** Its sensors repeat their last reading. */
  stuck = false;
  /** Its sensors send nothing. */
  mute = false;
  /** What a calibrator at the sensor gives, in place of the truth. */
  forced: number | null = null;
  /** The terminal that the inputs meant for this one are wired to by mistake. */
  crossed: Terminal | null = null;
}

/** The plant's terminals by channel name. Each end looks its terminal up once, so a step looks up nothing. */
export class Wiring {
  private readonly terminals = new Map<string, Terminal>();

  at(channel: string): Terminal {
    const terminal = this.terminals.get(channel) ?? new Terminal();
    this.terminals.set(channel, terminal);
    return terminal;
  }

  /** The plant's end of a channel. */
  feed(channel: string, value: number, noise = 0): Terminal {
    return Object.assign(this.at(channel), { value, noise });
  }
}
