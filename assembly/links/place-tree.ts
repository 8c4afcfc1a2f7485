import { Job } from "../model/job";
import { Rectangle } from "./far-sums";
import { Patch } from "./patch";
import { Places } from "./places";
import { UserTree } from "./user-tree";

/** Empirical: with fewer near stations than this, the far ones often matter too much. */
const LEAST_NEAR = 24;

/** A user's numbers before its coverages: group, serving cell, SINR without fading, and level. */
export const LEADING_VALUES = 4;

/** Users at fixed places under the default link. assembly/maps takes the other links. */
export abstract class PlaceTree extends UserTree {
  protected places: Places;
  /** From the whole plane down to the patch in hand. */
  private patches: Patch[] = [];

  constructor(protected job: Job) {
    super(LEAST_NEAR);
    const places = new Places(job);
    this.places = places;
    this.patches.push(new Patch(places.tiers));
  }

  /** Hears of each user once, while `places` has its results in a lane. */
  protected abstract take(user: i32, lane: i32): void;

  protected rectangleAt(depth: i32): Rectangle {
    if (depth == this.patches.length) this.patches.push(new Patch(this.places.tiers));
    return this.patches[depth];
  }

  protected narrow(depth: i32): i32 {
    const patch = this.patches[depth];
    patch.inherit(this.patches[depth - 1]);
    let near = 0;
    for (let k = 0; k < patch.near.length; k++) near += patch.near[k];
    return near;
  }

  protected serve(from: i32, to: i32, depth: i32): void {
    const places = this.places;
    for (let first = from; first < to; first += 4) {
      for (let lane = 0; lane < 4; lane++) {
        const i = min(first + lane, to - 1);
        places.setUser(lane, this.x(i), this.y(i));
      }
      // A larger patch takes more stations singly, and the whole plane takes them all.
      for (let up = depth; !places.evaluate(this.patches[up]);) up--;
      for (let lane = 0; lane < min(4, to - first); lane++)
        this.take(this.number(first + lane), lane);
      if ((first & 255) < 4) this.reportReaching(first);
    }
  }
}

@final
class Listing extends PlaceTree {
  out: Float64Array = new Float64Array(0);

  protected take(user: i32, lane: i32): void {
    const out = this.out;
    const places = this.places;
    const thresholds = this.job.thresholds.length;
    const at = user * (LEADING_VALUES + thresholds);
    out[at] = <f64>places.selection.offset(lane) / this.job.stride;
    out[at + 1] = places.station(lane);
    out[at + 2] = places.meanSinr(lane);
    out[at + 3] = places.level(lane);
    for (let t = 0; t < thresholds; t++) out[at + LEADING_VALUES + t] = places.chance(lane, t);
  }
}

/** For users given as x, y pairs: the leading values of each, and its coverages. */
export function evaluatePlaces(job: Job, users: Float64Array): Float64Array {
  const listing = new Listing(job);
  listing.out = new Float64Array((users.length >> 1) * (LEADING_VALUES + job.thresholds.length));
  listing.walk(users);
  return listing.out;
}
