import { type ByteReader, ByteWriter, unzigzag, zigzag } from "./ticks-bytes.js";

/**
 * Plain data, written as its changes since the last tick, with no loss. Both sides number the places of the tree in
 * the order in which they come to be, so a change is a place's number and a code.
 */
const CODE = { json: 0, double: 1, difference: 2, object: 3, array: 4, steps: 5 };

const PER_UNIT = 10_000;
const LARGEST_SCALED = 2 ** 48;
/** One mask tells which of this many places, after one that has changed, have changed too. */
const MASK_PLACES = 21;
const MAX_BRANCHES = 100_000;

/** To four decimals, which is finer than any sensor or drive. Such a number is recorded in a byte or two. */
export function toRecordedResolution(value: number): number {
  return Math.abs(value) * PER_UNIT < LARGEST_SCALED ? Math.round(value * PER_UNIT) / PER_UNIT + 0 : value;
}

/** A number moves in multiples of its sensor's step: the greatest common divisor of its changes so far. */
interface Counter {
  scaled: number;
  step: number;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

function move(counter: Counter, difference: number): void {
  counter.scaled += difference;
  counter.step = commonDivisor(Math.abs(difference), counter.step);
}

interface Written extends Counter {
  id: number;
  /** The value of a leaf, or one of the three marks. */
  held: unknown;
  keys: string[];
  branches: Written[];
}

const [UNWRITTEN, ARRAY, OBJECT] = [Symbol(), Symbol(), Symbol()];
const NONE: never[] = [];

function hasKeys(value: object, keys: readonly string[]): boolean {
  let at = 0;
  for (const key in value) if (key !== keys[at++]) return false;
  return at === keys.length;
}

export class ChangeWriter {
  private places = 0;
  private readonly changed: number[] = [];
  private readonly values = new ByteWriter();
  private readonly root = this.newPlace();

  constructor(private readonly out: ByteWriter) {}

  /** The places come before all the values, as they are much the same at each tick and so compress well. */
  write(tree: unknown): void {
    const { changed, out } = this;
    changed.length = 0;
    this.visit(this.root, tree);
    for (let at = 0, lastFirst = 0; at < changed.length;) {
      const first = changed[at++] as number;
      let mask = 0;
      for (; at < changed.length; at++) {
        const id = changed[at] as number;
        if (id < (changed[at - 1] as number) || id > first + MASK_PLACES) break;
        mask |= 1 << (id - first - 1);
      }
      out.count(1 + zigzag(first - lastFirst));
      out.count(mask);
      lastFirst = first;
    }
    out.count(0);
    out.drain(this.values);
  }

  private newPlace(): Written {
    return { id: this.places++, held: UNWRITTEN, keys: NONE, branches: NONE, scaled: 0, step: 0 };
  }

  private change(place: Written, held: unknown, code: number): void {
    this.changed.push(place.id);
    this.values.count(code);
    place.held = held;
  }

  private visit(place: Written, value: unknown): void {
    if (typeof value !== "object" || value === null) {
      if (Object.is(value, place.held)) return;
      if (typeof value === "number") return this.number(place, value);
      this.change(place, value, CODE.json);
      this.values.text(JSON.stringify(value) ?? "");
    } else if (Array.isArray(value)) {
      if (place.held !== ARRAY || place.branches.length !== value.length) {
        this.change(place, ARRAY, CODE.array);
        this.values.count(value.length);
        place.branches = Array.from(value, () => this.newPlace());
      }
      for (let at = 0; at < value.length; at++) this.visit(place.branches[at] as Written, value[at]);
    } else {
      if (place.held !== OBJECT || !hasKeys(value, place.keys)) {
        this.change(place, OBJECT, CODE.object);
        this.values.text(JSON.stringify((place.keys = Object.keys(value))));
        place.branches = place.keys.map(() => this.newPlace());
      }
      for (let at = 0; at < place.keys.length; at++)
        this.visit(place.branches[at] as Written, (value as Record<string, unknown>)[place.keys[at] as string]);
    }
  }

  private number(place: Written, value: number): void {
    const scaled = Math.round(value * PER_UNIT) + 0;
    const difference = scaled - place.scaled;
    if (!(Math.abs(scaled) < LARGEST_SCALED && Object.is(scaled / PER_UNIT, value))) {
      this.change(place, value, CODE.double);
      return this.values.double(value);
    }
    if (difference % place.step === 0) this.change(place, value, CODE.steps + zigzag(difference / place.step));
    else {
      this.change(place, value, CODE.difference);
      this.values.signed(difference);
    }
    move(place, difference);
  }
}

type Holder = Record<string | number, unknown>;

export class ChangeReader {
  private readonly top: Holder = { tree: undefined };
  private readonly places: (Counter & { holder: Holder; key: string | number })[] = [];

  constructor() {
    this.branch(this.top, ["tree"]);
  }

  /** Gives the whole tree, which the next call changes in place. */
  read(bytes: ByteReader): unknown {
    const changed: number[] = [];
    for (let first = 0, gap = bytes.count(); gap !== 0; gap = bytes.count()) {
      changed.push((first += unzigzag(gap - 1)));
      for (let id = first + 1, mask = bytes.count(); mask > 0; id++, mask >>>= 1) if (mask & 1) changed.push(id);
    }
    for (const id of changed) {
      const place = this.places[id];
      if (!place) throw new Error("a record changes a field that it has not declared");
      place.holder[place.key] = this.value(place, bytes);
    }
    return this.top.tree;
  }

  private branch(holder: object, keys: Iterable<string | number>): object {
    for (const key of keys) this.places.push({ holder: holder as Holder, key, scaled: 0, step: 0 });
    return holder;
  }

  private value(counter: Counter, bytes: ByteReader): unknown {
    const code = bytes.count();
    if (code >= CODE.steps || code === CODE.difference) {
      move(counter, code === CODE.difference ? bytes.signed() : unzigzag(code - CODE.steps) * counter.step);
      return counter.scaled / PER_UNIT;
    }
    if (code === CODE.double) return bytes.double();
    if (code === CODE.array) {
      const length = bytes.count();
      if (length > MAX_BRANCHES) throw new Error(`a record declares a list of ${length} fields`);
      const list = Array.from({ length });
      return this.branch(list, list.keys());
    }
    const text = bytes.text();
    const parsed: unknown = text === "" ? undefined : JSON.parse(text);
    if (code === CODE.json) return parsed;
    const keys = parsed as string[];
    return this.branch(Object.fromEntries(keys.map((key) => [key, undefined])), keys);
  }
}
