// Real sites that a Poisson tier mutes. Its stations about the user are drawn, since they also
// serve and interfere. Farther ones only mute, so they are made just where a site asks for them.
import { F32 } from "../../math/f32";
import { Job } from "../../model/job";
import { Tier } from "../../model/tier";
import { Coordinates } from "../../random/coordinates";
import { ABSENT } from "../distances/lanes";
import { MutingDistances } from "../distances/muting";
import { Spiral } from "../distances/spiral";
import { HashedStations } from "./hashed-stations";
import { SiteDistances } from "./site-distances";
import { NOWHERE } from "./site-tree";
import { UserPlaces } from "./user-places";

/** Empirical: that a parent beyond so many both mutes and interferes shifts coverage under 1e-5. */
const PARENTS: f64 = 48;

@final
export class MutedSiteDistances extends SiteDistances {
  constructor(
    job: Job,
    tier: Tier,
    coordinates: Coordinates,
    users: UserPlaces,
    private muting: MutingDistances,
    private beyond: HashedStations,
  ) {
    super(job, tier, coordinates, users, muting);
  }

  protected mute(): void {
    const radius = this.tier.muteRadius;
    const known = PARENTS / this.muting.tier.intensity;
    const stations = this.muting.stations;
    this.muting.cover(F32.of(known));
    const surelyKnown = Spiral.widened(F32.of(known), -radius);
    const surelyUnknown = Spiral.widened(F32.of(known), radius);
    const cos = F32.cos(this.beyond.turns);
    const sin = F32.sin(this.beyond.turns);
    for (let i = 0; i < this.x.count; i++) {
      // The parent's nearest station defines its own x axis, so the sites are turned instead.
      const x = f32x4.sub(f32x4.mul(this.x.get(i), cos), f32x4.mul(this.y.get(i), sin));
      const y = F32.mulAdd(this.x.get(i), sin, f32x4.mul(this.y.get(i), cos));
      const u = F32.squaredLength(x, y);
      let isMuted = f32x4.ge(u, f32x4.splat(ABSENT));
      const count = v128.any_true(f32x4.lt(u, surelyUnknown)) ? stations.count : 0;
      for (let j = 0; j < count; j++) {
        const isClose = f32x4.le(stations.from(j, x, y), F32.of(radius * radius));
        isMuted = v128.or(isMuted, v128.and(isClose, f32x4.lt(stations.u.get(j), F32.of(known))));
      }
      this.x.set(i, v128.bitselect(f32x4.splat(NOWHERE), x, isMuted));
      this.y.set(i, y);
      const undecided = v128.andnot(f32x4.ge(u, surelyKnown), isMuted);
      for (let lanes = i32x4.bitmask(undecided); lanes != 0; lanes &= lanes - 1) {
        const at = 16 * i + 4 * ctz(lanes);
        const siteX = load<f32>(this.x.data + at);
        const siteY = load<f32>(this.y.data + at);
        if (this.beyond.hasOneNear(ctz(lanes), siteX, siteY, radius, known))
          store<f32>(this.x.data + at, NOWHERE);
      }
    }
  }
}
