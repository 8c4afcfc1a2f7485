import { F32 } from "../math/f32";
import { Floats, vectors } from "../math/floats";
import { Tier } from "../model/tier";
import { PathGain } from "./path-gain";

/** A coordinate as two float32, whose differences keep their digits far from the origin. */
export function split(x: f64, high: usize, low: usize): void {
  store<f32>(high, <f32>x);
  store<f32>(low, <f32>(x - <f64>(<f32>x)));
}

/** One tier's fixed stations, in an order that changes: those that matter singly come first. */
@final
export class Stations {
  gain: PathGain;
  count: i32;
  /** One vector a station, for four users: squared distances. */
  links: usize;
  nearestU: v128;
  private nearest: Floats = new Floats();
  /** For each station: x, its low part, y, its low part. */
  private positions: usize;
  /** For each station: its place in the tier's sites. */
  private numbers: Int32Array;

  constructor(public tier: Tier) {
    const count = tier.sites.length >> 1;
    this.gain = new PathGain(tier);
    this.numbers = new Int32Array(count);
    this.count = count;
    this.positions = vectors(count);
    this.links = vectors(count);
    for (let i = 0; i < count; i++) {
      const at = this.positions + 16 * i;
      split(tier.sites[i], at, at + 4);
      split(tier.sites[count + i], at + 8, at + 12);
      this.numbers[i] = i;
    }
  }

  @inline x(i: i32): f64 {
    return <f64>load<f32>(this.positions + 16 * i) + load<f32>(this.positions + 16 * i, 4);
  }

  @inline y(i: i32): f64 {
    return <f64>load<f32>(this.positions + 16 * i, 8) + load<f32>(this.positions + 16 * i, 12);
  }

  @inline swap(i: i32, j: i32): void {
    const position = v128.load(this.positions + 16 * i);
    v128.store(this.positions + 16 * i, v128.load(this.positions + 16 * j));
    v128.store(this.positions + 16 * j, position);
    const number = this.numbers[i];
    this.numbers[i] = this.numbers[j];
    this.numbers[j] = number;
  }

  /** Fills `links` for the first stations. The users are four vectors, in a station's order. */
  measureFrom(users: usize, count: i32): void {
    const x = v128.load(users);
    const xLow = v128.load(users, 16);
    const y = v128.load(users, 32);
    const yLow = v128.load(users, 48);
    const positions = this.positions;
    const links = this.links;
    let least = f32x4.splat(Infinity);
    let nearest = i32x4.splat(0);
    for (let i = 0; i < count; i++) {
      const at = positions + 16 * i;
      const dx = f32x4.add(
        f32x4.sub(v128.load32_splat(at), x),
        f32x4.sub(v128.load32_splat(at, 4), xLow),
      );
      const dy = f32x4.add(
        f32x4.sub(v128.load32_splat(at, 8), y),
        f32x4.sub(v128.load32_splat(at, 12), yLow),
      );
      const u = F32.squaredLength(dx, dy);
      v128.store(links + 16 * i, u);
      // Indices only grow, so a maximum can stand in for a select.
      nearest = i32x4.max_s(nearest, v128.and(i32x4.splat(i), f32x4.lt(u, least)));
      least = f32x4.pmin(least, u);
    }
    this.nearestU = least;
    this.nearest.store(0, nearest);
  }

  /** Where in `links` a user's nearest station is. */
  @inline nearestLink(lane: i32): i32 {
    return reinterpret<i32>(this.nearest.get(lane));
  }

  @inline nearestNumber(lane: i32): i32 {
    return this.numbers[this.nearestLink(lane)];
  }
}
