// A link of a whole network is met several times: in association, and again as signal or as
// interference. Its random marks are hashed from its user and its station, so they need no storing.
import { Links, Mark } from "../channel/links";
import { F32 } from "../math/f32";
import { Tier } from "../model/tier";
import { Random } from "../random/random";

/** 2^32 over the golden ratio: its multiples are far apart. */
const GOLDEN: i32 = 0x9e3779b9;

/** The nth uniform number of each key. */
function uniform(keys: v128, n: v128): v128 {
  const bits = Random.mix(i32x4.add(keys, i32x4.mul(n, i32x4.splat(GOLDEN))));
  return Random.toUniform(i32x4.shr_u(bits, 1));
}

export class Marks {
  /** Marks four links, from the numbers of their stations and users, each with its salt added. */
  static hash(links: Links, i: i32, marks: i32, tier: Tier, stations: v128, users: v128): void {
    const station = Random.mix(stations);
    const link = i32x4.add(station, Random.mix(users));
    if (marks & Mark.Shadow) {
      const radial = uniform(link, i32x4.splat(0));
      links.shadow.store(i, Random.toNormal(radial, uniform(link, i32x4.splat(1))));
    }
    if (marks & Mark.Sight) links.sight.store(i, uniform(link, i32x4.splat(2)));
    if (marks & Mark.Turn) links.turn.store(i, uniform(station, i32x4.splat(0)));
    if (marks & Mark.Wedge) {
      // All users in one of a station's wedges share its offset.
      const bearing = F32.atan2Deg(links.x.load(i), links.y.load(i));
      const turns = F32.mulAdd(bearing, F32.of(1.0 / 360), uniform(station, i32x4.splat(1)));
      const within = f32x4.sub(turns, f32x4.floor(turns));
      const wedge = i32x4.trunc_sat_f32x4_s(f32x4.mul(within, F32.of(tier.anisotropy!.directions)));
      links.wedge.store(i, uniform(station, i32x4.add(wedge, i32x4.splat(2))));
    }
  }
}
