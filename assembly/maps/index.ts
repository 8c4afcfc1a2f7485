import { Rectangle } from "../links/far-sums";
import { LEADING_VALUES } from "../links/place-tree";
import { UserTree } from "../links/user-tree";
import { Job } from "../model/job";
import { Neighbourhood } from "./neighbourhood";
import { Listener } from "./listener";

/** Empirical: with fewer near sites than this, a far one too often might serve. */
const LEAST_NEAR = 20;
/** Up to this many sites, every drawn link is taken singly. */
const FEW_SITES = 150;

@final
class Listing extends UserTree {
  listener: Listener;
  /** From the whole plane down to the patch in hand. */
  private patches: Neighbourhood[] = [];

  constructor(
    private job: Job,
    private out: Float64Array,
  ) {
    super(LEAST_NEAR);
    const listener = new Listener(job);
    this.listener = listener;
    this.patches.push(new Neighbourhood(job, listener.tiers));
  }

  protected rectangleAt(depth: i32): Rectangle {
    if (depth == this.patches.length)
      this.patches.push(new Neighbourhood(this.job, this.listener.tiers));
    return this.patches[depth];
  }

  protected narrow(depth: i32): i32 {
    const tiers = this.patches[depth].tiers;
    let near = 0;
    for (let k = 0; k < tiers.length; k++) {
      tiers[k].inherit(this.patches[depth - 1].tiers[k]);
      near += tiers[k].near;
    }
    return near;
  }

  protected serve(from: i32, to: i32, depth: i32): void {
    const job = this.job;
    const out = this.out;
    const listener = this.listener;
    for (let i = from, up = depth; i < to; i++) {
      // A larger patch takes more sites singly, and the whole plane takes them all. The next user
      // most likely needs about the same.
      up = min(up + <i32>((i & 7) == 0), depth);
      while (!listener.associate(this.x(i), this.y(i), this.patches[up]) && up > 0) up--;
      const at = this.number(i) * (LEADING_VALUES + job.thresholds.length);
      out[at] = <f64>listener.offset / job.stride;
      out[at + 1] = listener.tiers[listener.tier].cellOf(listener.link);
      out[at + 2] = listener.listen(this.patches[up]);
      out[at + 3] = listener.level;
      for (let t = 0; t < job.thresholds.length; t++)
        out[at + LEADING_VALUES + t] = listener.coverage(job.thresholds[t]);
      if ((i & 63) == 0) this.reportReaching(i);
    }
  }
}

/** As `evaluatePlaces` in assembly/links/place-tree.ts, for any link model. */
export function evaluateLinks(job: Job, users: Float64Array): Float64Array {
  const out = new Float64Array((users.length >> 1) * (LEADING_VALUES + job.thresholds.length));
  const listing = new Listing(job, out);
  let sites = 0;
  let isDrawn = false;
  for (let k = 0; k < job.tiers.length; k++) {
    sites += listing.listener.tiers[k].count;
    isDrawn = isDrawn || listing.listener.tiers[k].field != null;
  }
  listing.walk(users, !isDrawn || sites > FEW_SITES);
  return out;
}
