// Indoor users, as in TR 38.901, section 7.4.3.
import { F32 } from "../math/f32";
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
    this.settle(random.uniform(), random.uniform());
    if (!this.isIndoor) return;
    this.isBehindHighLoss = random.uniform() <= indoor.highLossShare;
    this.wall = random.normal();
  }

  /** Sets all but the wall, from two uniform numbers. */
  settle(floorMark: f64, depthMark: f64): void {
    const indoor = this.job.indoor;
    if (!indoor || floorMark > indoor.share) return this.moveTo(false, 0, 0);
    let floor = 0;
    for (let left = floorMark / indoor.share; indoor.hasFloors && floor < MOST_FLOORS - 1; floor++)
      if ((left -= chanceOfFloor(floor)) <= 0) break;
    // The law of the lesser of two uniform numbers.
    this.moveTo(true, floor, 1 - sqrt(depthMark));
  }

  /** UMa's user is then among the rooftops. */
  get isAboveRoofs(): bool {
    return this.height > 13;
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
    return this.lossBehind(tier, this.isBehindHighLoss, this.wall);
  }

  /** The same for four users who differ in their walls, given a uniform and a normal vector. */
  @inline entryLosses(tier: Tier, uniforms: usize, normals: usize): v128 {
    const share = this.isIndoor ? this.job.indoor!.highLossShare : 0;
    const isHigh = f32x4.le(v128.load(uniforms), F32.of(share));
    const low = this.lossBehind(tier, false, 0);
    const high = this.lossBehind(tier, true, 0);
    const spread = v128.bitselect(
      F32.of(this.lossBehind(tier, true, 1) - high),
      F32.of(this.lossBehind(tier, false, 1) - low),
      isHigh,
    );
    return F32.mulAdd(
      spread,
      v128.load(normals),
      v128.bitselect(F32.of(high), F32.of(low), isHigh),
    );
  }

  @inline private lossBehind(tier: Tier, isHighLoss: bool, wall: f64): f64 {
    const entry = tier.entryLoss;
    if (!entry || !this.isIndoor) return 0;
    const loss =
      isHighLoss && entry.highWall != entry.lowWall
        ? entry.highWall + HIGH_WALL_DB * wall
        : entry.lowWall + LOW_WALL_DB * wall;
    return BITS_PER_DB * (loss + DB_PER_METRE_INSIDE * this.inside * entry.greatestDepth);
  }
}

/** A building has from 4 to 8 floors, each as likely, and its user is on any of them. */
function chanceOfFloor(floor: i32): f64 {
  let sum = 0.0;
  for (let floors = max(LEAST_FLOORS, floor + 1); floors <= MOST_FLOORS; floors++)
    sum += 1.0 / floors;
  return sum / (MOST_FLOORS - LEAST_FLOORS + 1);
}
