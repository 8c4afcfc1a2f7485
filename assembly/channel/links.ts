import { Points } from "../layouts/points";
import { Relative } from "../links/relative";
import { F32 } from "../math/f32";
import { Floats } from "../math/floats";
import { Random } from "../random/random";

/** The level of a link that is not there. */
export const ABSENT: f32 = -1e4;
/** Levels in this folder are logarithms to base 2. */
export const BITS_PER_DB: f64 = 0.33219280948873625;
/** Weaker gains become 0, because products of tiny ones are denormal, which is slow. */
const LEAST_LEAD: f32 = -100;

/** Which of a link's random marks a channel reads. */
export enum Mark {
  Sight = 1,
  Shadow = 2,
  Wedge = 4,
  Turn = 8,
}

/**
 * A block of links from one tier, with an entry a station in each array. Every part of a channel
 * takes a whole block at once. Only offsets count, so a block may as well be one station's users.
 */
@final
export class Links {
  count: i32 = 0;
  /** Whether the user is so near a muting station that none of these may serve. */
  isBarred: bool = false;
  /** Where each station is from the user, and its squared distance on the ground. */
  x: Floats = new Floats();
  y: Floats = new Floats();
  u: Floats = new Floats();
  /** Its place among the tier's sites. Only a tier with cells of their own needs it. */
  sites: Floats = new Floats();

  /** The marks. `shadow` is standard normal, and the others are uniform on (0, 1]. */
  sight: Floats = new Floats();
  shadow: Floats = new Floats();
  wedge: Floats = new Floats();
  turn: Floats = new Floats();

  /** The antenna's height above the ground and above the user, and log2 of the squared distance. */
  mast: Floats = new Floats();
  rise: Floats = new Floats();
  v: Floats = new Floats();
  /** The chance of sight, and the state: 1 in sight, 0 if blocked, or between for a mean in dB. */
  chance: Floats = new Floats();
  clear: Floats = new Floats();
  /** The standard deviation of the level. */
  sigma: Floats = new Floats();

  /** The level of sector s of station i is entry s·stride + i. Spare entries are absent. */
  levels: Floats = new Floats();
  private room: i32 = 0;

  constructor(
    /** The tier's place in the job. */
    public tier: i32,
    public sectors: i32,
  ) {}

  get vectors(): i32 {
    return (this.count + 3) >> 2;
  }

  get stride(): i32 {
    return (this.count + 3) & ~3;
  }

  /** The entries of `levels`. */
  get size(): i32 {
    return this.sectors * this.stride;
  }

  /** Keeps what the arrays hold. */
  resize(count: i32): void {
    this.count = count;
    if (count <= this.room) return;
    this.room = 2 * count;
    const all = [
      this.x,
      this.y,
      this.u,
      this.sites,
      this.sight,
      this.shadow,
      this.wedge,
      this.turn,
    ];
    const more = [this.mast, this.rise, this.v, this.chance, this.clear, this.sigma];
    for (let i = 0; i < all.length; i++) all[i].reserve(this.room);
    for (let i = 0; i < more.length; i++) more[i].reserve(this.room);
    this.levels.reserve(this.sectors * (this.room + 3));
  }

  /** Takes the stations' places, and numbers them in order. */
  place(points: Points): void {
    this.resize(points.count);
    for (let i = 0, n = points.count; i < n; i += 4) {
      this.x.store(i, points.x.load(i));
      this.y.store(i, points.y.load(i));
      this.u.store(i, points.u.load(i));
      this.sites.store(i, f32x4.add(f32x4.splat(<f32>i), f32x4(0, 1, 2, 3)));
    }
  }

  /** The same, for a plain channel, which needs the distances alone. */
  placeByDistance(points: Points): void {
    this.resize(points.count);
    for (let i = 0, n = points.count; i < n; i += 4) this.u.store(i, points.u.load(i));
  }

  /** Before the marks are drawn: forgets the stations beyond a squared distance. */
  keepWithin(cut: f64): void {
    let kept = 0;
    for (let i = 0, n = this.count; i < n; i++) {
      const u = this.u.get(i);
      this.x.set(kept, this.x.get(i));
      this.y.set(kept, this.y.get(i));
      this.u.set(kept, u);
      kept += <i32>(u <= cut);
    }
    this.count = kept;
  }

  /** Draws independent marks. `marks` is a sum of Mark values. */
  drawMarks(marks: i32, random: Random): void {
    const vectors = this.vectors;
    if (marks & Mark.Shadow) {
      random.uniforms(this.shadow.data, vectors);
      random.uniforms(this.sigma.data, vectors);
      for (let i = 0; i < this.count; i += 4)
        this.shadow.store(i, Random.toNormal(this.shadow.load(i), this.sigma.load(i)));
    }
    if (marks & Mark.Sight) random.uniforms(this.sight.data, vectors);
    if (marks & Mark.Wedge) random.uniforms(this.wedge.data, vectors);
    if (marks & Mark.Turn) random.uniforms(this.turn.data, vectors);
  }

  /** Sets the marks that give no shadowing, no offset of the exponents and no turn. */
  clearMarks(): void {
    this.sight.fill(this.count, 1);
    this.shadow.fill(this.count, 0);
    this.wedge.fill(this.count, 0.5);
    this.turn.fill(this.count, 0);
  }

  /** Makes every sector of a station absent. */
  drop(station: i32): void {
    for (let at = station; at < this.size; at += this.stride) this.levels.set(at, ABSENT);
  }

  /** The station of an entry of `levels`. */
  @inline stationOf(link: i32): i32 {
    return this.sectors == 1 ? link : link % this.stride;
  }

  /** The entry of the nearest station's strongest sector. */
  bestOfNearest(): i32 {
    let best = this.v.indexOfLeast(this.count, 1);
    for (let at = best + this.stride; at < this.size; at += this.stride)
      if (this.levels.get(at) > this.levels.get(best)) best = at;
    return best;
  }

  /** Writes each entry's mean power over that of a level. */
  gains(out: usize, level: f64): void {
    const unit = F32.of(level);
    const levels = this.levels.data;
    for (let at: usize = 0, end = (<usize>this.size) << 2; at < end; at += 16) {
      const lead = f32x4.sub(v128.load(levels + at), unit);
      const gain = Relative.gain(v128.load(levels + at), unit);
      v128.store(out + at, v128.and(gain, f32x4.gt(lead, f32x4.splat(LEAST_LEAD))));
    }
  }
}
