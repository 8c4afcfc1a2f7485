import { F32 } from "../../math/f32";
import { vectors } from "../../math/floats";
import { Lookup } from "../../math/lookup";
import { ChanceSum } from "./chance-sum";

/** Trials wait until there are this many, so that few lanes go empty. */
const CAPACITY = 256;
/** An interference over the server's power that no threshold and no fading overcomes. */
const HOPELESS: f32 = 1e30;

/** The trials of one group that one class serves. It averages them over the server's fading. */
@final
export class Served {
  private waiting: usize = vectors(CAPACITY / 4);
  private count: i32 = 0;

  /** `offset` is where the group starts in `sums`, and `tail` gives P(h > z). */
  constructor(
    private sums: Float64Array,
    private offset: i32,
    private thresholds: Float64Array,
    private thresholdScale: f64,
    private tail: Lookup,
  ) {}

  /** Takes a trial's interference and noise, over its server's mean power. */
  @inline add(interference: f32): void {
    store<f32>(this.waiting + 4 * this.count, interference);
    if (++this.count == CAPACITY) this.flush();
  }

  flush(): void {
    if (this.count == 0) return;
    const first = this.waiting;
    const end = first + 4 * this.count;
    const tail = this.tail;
    v128.store(end, f32x4.splat(HOPELESS));
    this.sums[this.offset] += this.count;
    for (let t = 0; t < this.thresholds.length; t++) {
      const threshold = F32.of(this.thresholds[t] * this.thresholdScale);
      let sum = i32x4.splat(0);
      for (let at = first; at < end; at += 16) {
        sum = ChanceSum.add(sum, tail.at(f32x4.mul(threshold, v128.load(at))));
      }
      this.sums[this.offset + 1 + t] += ChanceSum.total(sum);
    }
    this.count = 0;
  }
}
