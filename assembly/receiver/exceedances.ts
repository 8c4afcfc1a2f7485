/** Enough that few cutoffs share one. */
const BUCKETS = 4096;

/** Counts, for each group, the values above each of some cutoffs, at the cost of one look-up. */
@final
export class Exceedances {
  /** The cutoffs in rising order and then infinity, and each one's place in the list that was given. */
  private sorted: Float64Array;
  private places: Int32Array;
  /** For each group, how many values were above just 0, 1, 2, ... of them. */
  private counts: Float64Array;
  /** The bits of a positive float64 rise with it, so even steps of them are buckets of values. */
  private lowest: i64 = 0;
  private shift: i64 = 0;
  /** For each bucket, how many cutoffs are below it. */
  private starts: Int32Array = new Int32Array(BUCKETS);

  constructor(
    cutoffs: Float64Array,
    private groups: i32,
  ) {
    const sorted = new Float64Array(cutoffs.length + 1).fill(Infinity);
    const places = new Int32Array(cutoffs.length);
    // An insertion sort, since most lists come in order.
    for (let i = 0; i < cutoffs.length; i++) {
      let at = i;
      for (; at > 0 && sorted[at - 1] > cutoffs[i]; at--) {
        sorted[at] = sorted[at - 1];
        places[at] = places[at - 1];
      }
      sorted[at] = cutoffs[i];
      places[at] = i;
    }
    this.sorted = sorted;
    this.places = places;
    this.counts = new Float64Array(groups * (cutoffs.length + 1));
    if (cutoffs.length > 0) this.fillBuckets();
  }

  private fillBuckets(): void {
    const sorted = this.sorted;
    // The outermost of many cutoffs are often far from the rest, and would crowd those together.
    const spare = <i32>(sorted.length > 4);
    this.lowest = reinterpret<i64>(sorted[spare]);
    const span = reinterpret<i64>(sorted[sorted.length - 2 - spare]) - this.lowest;
    while (span >> this.shift >= BUCKETS) this.shift++;
    for (let bucket = 0, below = 0; bucket < BUCKETS; bucket++) {
      const start = reinterpret<f64>(this.lowest + min((<i64>bucket) << this.shift, span));
      while (sorted[below] < start) below++;
      this.starts[bucket] = below;
    }
  }

  add(group: i32, value: f64): void {
    const sorted = this.sorted;
    const bucket = (reinterpret<i64>(value) - this.lowest) >> this.shift;
    // A NaN, from no signal over no interference, has the greatest bits but is above nothing.
    const isInside = value > reinterpret<f64>(this.lowest);
    let below = isInside ? this.starts[<i32>min<i64>(bucket, BUCKETS - 1)] : 0;
    while (sorted[below] < value) below++;
    this.counts[group * sorted.length + below] += 1;
  }

  /** Adds the counts to the sums, of which each group's start `stride` apart, and forgets them. */
  flush(sums: Float64Array, first: i32, stride: i32): void {
    const length = this.places.length;
    for (let group = 0; group < this.groups; group++) {
      for (let i = length, above = 0.0; i > 0; i--) {
        above += this.counts[group * (length + 1) + i];
        sums[group * stride + first + this.places[i - 1]] += above;
      }
    }
    this.counts.fill(0);
  }
}
