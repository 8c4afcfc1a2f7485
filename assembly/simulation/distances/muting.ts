import { F32 } from "../../math/f32";
import { Tier } from "../../model/tier";
import { Coordinates } from "../../random/coordinates";
import { Random } from "../../random/random";
import { Distances } from "./distances";
import { Interferers } from "./interferers";
import { ABSENT, Lanes } from "./lanes";
import { Moments } from "./moments";
import { poissonStations } from "./poisson";
import { BLOCK, Spiral } from "./spiral";
import { Tail } from "./tail";

/** A Poisson tier that mutes others. It has positions, as far out as those ask. */
@final
export class MutingDistances extends Distances {
  stations: Spiral = new Spiral();
  private tail!: Tail;
  private moments!: Moments;

  constructor(tier: Tier, coordinates: Coordinates) {
    super(tier, coordinates);
    const drawn = tier.interfering < 1 ? poissonStations(tier) : 0;
    this.tail = new Tail(tier, this.gain, coordinates, drawn);
    this.moments = new Moments(tier, this.gain, tier.intensity * tier.interfering);
  }

  protected drawNearest(): void {
    const u = f32x4.div(Random.toExponential(this.coordinates.next()), F32.of(this.tier.intensity));
    // Nothing prefers a direction, so the nearest can define one, and the lattice has one fewer.
    this.stations.restart(u);
    this.stations.push(f32x4.sqrt(u), f32x4.splat(0), u);
    this.nearest = u;
  }

  private drawMore(): void {
    this.stations.extend(BLOCK, 1 / this.tier.intensity, this.coordinates.take(2 * BLOCK), 2);
  }

  /** Draws until every station within squared distance u is known. */
  @inline cover(u: v128): void {
    while (v128.any_true(f32x4.lt(this.stations.reach, u))) this.drawMore();
  }

  /** Gives `clear` a mask for each of the points: whether no station is within the radius. */
  findClear(points: Spiral, radius: f64, clear: Lanes): void {
    this.cover(Spiral.widened(points.reach, radius));
    const stations = this.stations;
    const limit = F32.of(radius * radius);
    clear.count = 0;
    for (let i = 0, first = 0; i < points.count; i += BLOCK) {
      // Only stations in a ring about the user can be in reach of a block.
      const inner = Spiral.widened(points.u.get(i), -radius);
      const outer = Spiral.widened(points.u.get(i + BLOCK - 1), radius);
      while (first < stations.count && i32x4.all_true(f32x4.lt(stations.u.get(first), inner)))
        first++;
      const x = points.x.data + 16 * i;
      const y = points.y.data + 16 * i;
      let d0 = f32x4.splat(ABSENT);
      let d1 = d0;
      let d2 = d0;
      let d3 = d0;
      for (let j = first; j < stations.count; j++) {
        if (!v128.any_true(f32x4.lt(stations.u.get(j), outer))) break;
        d0 = f32x4.pmin(d0, stations.from(j, v128.load(x), v128.load(y)));
        d1 = f32x4.pmin(d1, stations.from(j, v128.load(x, 16), v128.load(y, 16)));
        d2 = f32x4.pmin(d2, stations.from(j, v128.load(x, 32), v128.load(y, 32)));
        d3 = f32x4.pmin(d3, stations.from(j, v128.load(x, 48), v128.load(y, 48)));
      }
      const out = clear.add(BLOCK);
      v128.store(out, f32x4.gt(d0, limit));
      v128.store(out, f32x4.gt(d1, limit), 16);
      v128.store(out, f32x4.gt(d2, limit), 32);
      v128.store(out, f32x4.gt(d3, limit), 48);
    }
  }

  /** The mean interference of all but the nearest station, relative to the level `server`. */
  meanOfOthers(server: v128): v128 {
    this.moments.measureBeyond(this.nearest, server);
    return this.moments.m1;
  }

  protected drawOthers(): void {
    const stations = this.stations;
    for (const least = poissonStations(this.tier); stations.count < least;) this.drawMore();
    for (let i = 1; i < stations.count; i++) this.others.push(stations.u.get(i));
  }

  protected addRest(interferers: Interferers): void {
    this.tail.addBeyond(this.stations.reach, interferers);
  }
}
