const TABLE_BITS = 12;

/** Seeded chance. The same seed always gives the same voyage. */
export class Random {
  private readonly word = new Int32Array(1);
  private readonly normals = new Float64Array(1 << TABLE_BITS);

  constructor(seed: number) {
    this.word[0] = Math.imul(seed ^ (seed >>> 15) ^ 0x5bd1e995, 0x2c1b3c6d) || 1;
    // Drawing from a table is cheap. Each entry has its opposite, so that noise has no bias.
    for (let index = 0; index < this.normals.length; index += 2) {
      const normal = Math.sqrt(-2 * Math.log(1 - this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
      this.normals[index] = normal;
      this.normals[index + 1] = -normal;
    }
  }

  /** From 0 up to 1. */
  uniform(): number {
    return this.bits(24) / (1 << 24);
  }

  /** Mean 0, standard deviation 1. */
  normal(): number {
    return this.normals[this.bits(TABLE_BITS)] as number;
  }

  /** Marsaglia's xorshift. */
  private bits(count: number): number {
    let word = this.word[0] as number;
    word ^= word << 13;
    word ^= word >>> 17;
    word ^= word << 5;
    this.word[0] = word;
    return word >>> (32 - count);
  }
}
