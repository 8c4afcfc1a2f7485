/** Counts, for each group, the values above each of some cutoffs, at the cost of one search. */
@final
export class Exceedances {
  /** The cutoffs in rising order, and each one's place in the list that was given. */
  private sorted: Float64Array;
  private places: Int32Array;
  /** For each group, how many values were above just 0, 1, 2, ... of them. */
  private counts: Float64Array;

  constructor(
    cutoffs: Float64Array,
    private groups: i32,
  ) {
    const sorted = new Float64Array(cutoffs.length);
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
  }

  add(group: i32, value: f64): void {
    const sorted = this.sorted;
    if (sorted.length == 0) return;
    let below = 0;
    for (let left = sorted.length; left > 1; left -= left >> 1)
      below += (left >> 1) * <i32>(sorted[below + (left >> 1) - 1] < value);
    this.counts[group * (sorted.length + 1) + below + <i32>(sorted[below] < value)] += 1;
  }

  /** Adds the counts to the sums, of which each group's start `stride` apart, and forgets them. */
  flush(sums: Float64Array, first: i32, stride: i32): void {
    const length = this.sorted.length;
    for (let group = 0; group < this.groups; group++) {
      for (let i = length, above = 0.0; i > 0; i--) {
        above += this.counts[group * (length + 1) + i];
        sums[group * stride + first + this.places[i - 1]] += above;
      }
    }
    this.counts.fill(0);
  }
}
