import { Channel } from "../channel/channel";
import { FarRings } from "../channel/far-rings";
import { MOST_FLOORS, User } from "../channel/user";
import { Job } from "../model/job";

/** The mean of the lesser of two uniform numbers. Far away, a user's own depth hardly counts. */
const MEAN_INSIDE = 1.0 / 3;
/** A search for a user's server ends when at most this many stations beyond it could be better. */
const OVERLOOKED: f64 = 3e-4;

/** How far away a tier's stations can be above a level. Its counts are upper bounds. */
@final
export class Reach {
  /** For users outdoors, and then for those on each floor. */
  private byUser: FarRings[] = [];
  private searches: Map<i32, f32> = new Map();

  /** No station within a squared distance of 2^lowest is counted. */
  constructor(
    job: Job,
    private channel: Channel,
    private lowest: i32,
  ) {
    this.byUser.push(new FarRings(channel, new User(job)));
    for (let floor = 0; job.indoor && floor < MOST_FLOORS; floor++) {
      const user = new User(job);
      user.moveTo(true, floor, MEAN_INSIDE);
      this.byUser.push(new FarRings(channel, user));
    }
  }

  /** The mean number of stations above a level, beyond a squared distance of 2^cut. */
  above(cut: i32, level: i32): f64 {
    const proposals = this.byUser[0].split(cut, level).proposals;
    let sum = 0.0;
    for (let j = 0; j < proposals.length; j++) sum += proposals[j];
    return sum * this.channel.tier.intensity;
  }

  /** The nth moment of the others' interference, relative to the level, for an intensity of 1. */
  weak(cut: i32, level: i32, n: i32): f64 {
    return this.byUser[0].split(cut, level).weak[n - 1];
  }

  /** The first three, as a Reception takes them, for a kind of user. */
  weakOf(cut: i32, level: i32, kind: i32): v128 {
    const weak = this.byUser[kind].split(cut, level).weak;
    return f32x4(<f32>weak[0], <f32>weak[1], <f32>weak[2], 0);
  }

  /** The squared distance beyond which no more than this many stations are above a level. */
  beyond(level: i32, count: f64, kind: i32 = 0): f64 {
    const split = this.byUser[kind].split(this.lowest, level);
    for (let j = split.rings.length - 1; j >= 0; j--) {
      count -= split.proposals[j] * this.channel.tier.intensity;
      if (count < 0) return 2 * split.rings[j].start;
    }
    return 2 ** <f64>this.lowest;
  }

  /** The squared distance to search, for a user who has found a station at this level. */
  toBeat(level: f64, user: User): f32 {
    const whole = <i32>floor(max<f64>(-1000, level + user.entryLoss(this.channel.tier)));
    const key = whole * (MOST_FLOORS + 1) + kindOf(user);
    if (!this.searches.has(key))
      this.searches.set(key, <f32>this.beyond(whole, OVERLOOKED, kindOf(user)));
    return this.searches.get(key);
  }
}

/** 0 outdoors, and otherwise 1 more than the floor. */
export function kindOf(user: User): i32 {
  return user.isIndoor ? 1 + user.floor : 0;
}
