import { Floats } from "../math/floats";

/** A growing int32 array, with the slack of `Floats`. */
@final
export class Integers {
  private words: Floats = new Floats();

  @inline get data(): usize {
    return this.words.data;
  }

  @inline reserve(length: i32): void {
    this.words.reserve(length);
  }

  @inline get(i: i32): i32 {
    return load<i32>(this.data + ((<usize>i) << 2));
  }

  @inline set(i: i32, value: i32): void {
    store<i32>(this.data + ((<usize>i) << 2), value);
  }

  @inline load(i: i32): v128 {
    return this.words.load(i);
  }

  @inline store(i: i32, four: v128): void {
    this.words.store(i, four);
  }

  zero(length: i32): void {
    this.reserve(length);
    memory.fill(this.data, 0, (<usize>length) << 2);
  }

  /** Entry b becomes the number of keys below b, for b up to `bins`: where b starts when sorted. */
  startsOf(keys: Integers, count: i32, bins: i32): void {
    this.zero(bins + 1);
    for (let i = 0; i < count; i++) this.set(keys.get(i) + 1, this.get(keys.get(i) + 1) + 1);
    for (let b = 0; b < bins; b++) this.set(b + 1, this.get(b + 1) + this.get(b));
  }
}

/** A counting sort: the items with key b are `items` from `starts` b up to `starts` b + 1. */
@final
export class Bins {
  starts: Integers = new Integers();
  items: Integers = new Integers();

  sort(keys: Integers, count: i32, bins: i32): void {
    const starts = this.starts;
    starts.startsOf(keys, count, bins);
    this.items.reserve(count);
    for (let i = 0; i < count; i++) {
      const at = starts.get(keys.get(i));
      this.items.set(at, i);
      starts.set(keys.get(i), at + 1);
    }
    // Each start has moved on to the next one's place.
    memory.copy(starts.data + 4, starts.data, (<usize>bins) << 2);
    starts.set(0, 0);
  }

  @inline size(bin: i32): i32 {
    return this.starts.get(bin + 1) - this.starts.get(bin);
  }
}
