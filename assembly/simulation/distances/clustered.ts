import { F32 } from "../../math/f32";
import { Tier } from "../../model/tier";
import { Coordinates } from "../../random/coordinates";
import { Random } from "../../random/random";
import { Lanes } from "./lanes";
import { PoissonDistances } from "./poisson";

/**
 * A Poisson tier at which a share of the users gather. Such a user has a station of its own at a
 * Gaussian offset, and sees the others as anybody does (Slivnyak's theorem).
 */
@final
export class ClusteredDistances extends PoissonDistances {
  constructor(
    tier: Tier,
    coordinates: Coordinates,
    private share: f64,
    private spread: f64,
  ) {
    super(tier, coordinates);
  }

  protected drawNearest(): void {
    // One number both stratifies the users and places the station. That recedes to infinity as
    // the number reaches the other users' part, which leaves the lattice no jump to resolve.
    const uniform = f32x4.sub(this.coordinates.next(), F32.of(1 - this.share));
    const exponential = Random.toExponential(f32x4.div(f32x4.abs(uniform), F32.of(this.share)));
    const own = f32x4.mul(f32x4.abs(exponential), F32.of(2 * this.spread * this.spread));
    super.drawNearest();
    this.offer(Lanes.presentIn(f32x4.gt(uniform, f32x4.splat(0)), own));
  }
}
