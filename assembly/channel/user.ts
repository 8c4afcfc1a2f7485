// Indoor users, as in TR 38.901, section 7.4.3.
import { Job } from "../model/job";
import { Tier } from "../model/tier";
import { Random } from "../random/random";
import { BITS_PER_DB } from "./links";

export const MOST_FLOORS = 8;
const LEAST_FLOORS = 4;
const FLOOR_M: f64 = 3;
const DB_PER_METRE_INSIDE = 0.5;
/** The standard deviation of a low-loss and of a high-loss wall. */
const LOW_WALL_DB = 4.4;
const HIGH_WALL_DB = 6.5;

/** What a link needs to know of its user. A new one stands outdoors. */
@final
export class User {
  /** Above the ground. */
  height: f64;
  isIndoor: bool = false;
  floor: i32 = 0;
  isBehindHighLoss: bool = false;
  /** How far inside, as a fraction of the greatest depth. */
  inside: f64 = 0;
  /** The random part of the wall's loss: standard normal, and the same toward every station. */
  wall: f64 = 0;

  constructor(private job: Job) {
    this.height = job.userHeight;
  }

  /** Takes no random number if all users are outdoors. */
  draw(random: Random): void {
    const indoor = this.job.indoor;
    if (!indoor) return;
    if (random.uniform() > indoor.share) return this.moveTo(false, 0, 0);
    let floor = 0;
    if (indoor.hasFloors) {
      const floors = LEAST_FLOORS - 1 + ceil(random.uniform() * (MOST_FLOORS - LEAST_FLOORS + 1));
      floor = <i32>ceil(random.uniform() * floors) - 1;
    }
    this.moveTo(true, floor, min(random.uniform(), random.uniform()));
    this.isBehindHighLoss = random.uniform() <= indoor.highLossShare;
    this.wall = random.normal();
  }

  moveTo(isIndoor: bool, floor: i32, inside: f64): void {
    this.isIndoor = isIndoor;
    this.floor = floor;
    this.inside = inside;
    this.height = this.job.userHeight + FLOOR_M * floor;
  }

  /** The metres of a tier's links that run indoors. */
  depth(tier: Tier): f64 {
    const entry = tier.entryLoss;
    return entry ? this.inside * entry.greatestDepth : 0;
  }

  /** What the building takes from the level of each of a tier's links. */
  entryLoss(tier: Tier): f64 {
    const entry = tier.entryLoss;
    if (!entry || !this.isIndoor) return 0;
    const isHigh = this.isBehindHighLoss && entry.highWall != entry.lowWall;
    const wall = isHigh
      ? entry.highWall + HIGH_WALL_DB * this.wall
      : entry.lowWall + LOW_WALL_DB * this.wall;
    return BITS_PER_DB * (wall + DB_PER_METRE_INSIDE * this.depth(tier));
  }
}
