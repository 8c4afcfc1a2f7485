// A Poisson tier less the holes that a Poisson parent cuts. From the user outward: stations are
// drawn and judged one by one; then the holes are still known, and probes measure how much of the
// ring they leave; and beyond an edge the holes are taken at their mean.
import { F32 } from "../../math/f32";
import { Tier } from "../../model/tier";
import { Coordinates } from "../../random/coordinates";
import { isSteep } from "../far-rules";
import { Distances, plateauOf } from "./distances";
import { Interferers } from "./interferers";
import { ABSENT, Lanes } from "./lanes";
import { MutingDistances } from "./muting";
import { Ring } from "./ring";
import { Spiral } from "./spiral";
import { drawnBeyond, Tail } from "./tail";

/** Stations are drawn this many at a time. */
const STEP = 8;
/** How many are drawn on the user's channel, live or not. Empirical, as is the edge. */
const INTERFERERS: f64 = 24;

@final
export class MutedDistances extends Distances {
  private stations: Spiral = new Spiral();
  private clear: Lanes = new Lanes();
  private onChannel: Lanes = new Lanes();
  private ring!: Ring;
  private tail!: Tail;
  /** The least squared distance of the edge. */
  private leastEdge: f64;
  private lastBreak: v128;

  constructor(
    tier: Tier,
    coordinates: Coordinates,
    private parent: MutingDistances,
  ) {
    super(tier, coordinates);
    // The edge holds 48 parents, or fewer where little interference comes from so far.
    const fallsFast = isSteep(tier) && tier.intensity * plateauOf(tier) < 16;
    const parents = fallsFast
      ? min(48, max(9, (200 * parent.tier.intensity) / tier.intensity))
      : 48;
    const edge = parents / parent.tier.intensity;
    this.leastEdge = edge;
    this.lastBreak = F32.of(Math.exp(tier.loss.start(tier.loss.slopes - 1)));
    this.ring = new Ring(tier, this.gain, parent);
    const within = tier.intensity * tier.interfering * tier.liveShare * edge;
    this.tail = new Tail(tier, this.gain, coordinates, drawnBeyond(within));
  }

  /** Draws the next stations of a process with this intensity. */
  private drawMore(intensity: f64): void {
    const stations = this.stations;
    stations.restart(stations.reach);
    stations.extend(STEP, 1 / intensity, this.coordinates.take(2 * STEP), 2);
  }

  protected drawNearest(): void {
    const tier = this.tier;
    const zero = f32x4.splat(0);
    // A user at this depth in a hole has no live station nearer than that.
    const depth = f32x4.pmax(
      f32x4.sub(F32.of(tier.muteRadius), f32x4.sqrt(this.parent.nearest)),
      zero,
    );
    if (tier.forced) this.mayServe = f32x4.eq(depth, zero);
    const stations = this.stations;
    stations.restart(f32x4.mul(depth, depth));
    this.nearest = f32x4.splat(ABSENT);
    do {
      this.drawMore(tier.intensity);
      this.parent.findClear(stations, tier.muteRadius, this.clear);
      for (let i = 0; i < STEP; i++)
        this.offer(Lanes.presentIn(this.clear.get(i), stations.u.get(i)));
      // The first offer pushed the placeholder for the nearest.
      if (this.others.count == STEP) this.others.set(0, this.others.get(--this.others.count));
    } while (v128.any_true(v128.and(this.lacksStation, this.needsNearest)));
  }

  /** To serve, or to settle the user's region. Not only when asked, so that regions add up. */
  @inline private get needsNearest(): v128 {
    return v128.or(this.mayServe, f32x4.lt(this.stations.reach, this.lastBreak));
  }

  protected addRest(interferers: Interferers): void {
    const tier = this.tier;
    const stations = this.stations;
    const edge = f32x4.pmax(
      F32.of(this.leastEdge),
      Spiral.widened(stations.reach, 2 * tier.muteRadius),
    );
    // None of these can serve, so they are drawn already thinned to the channel.
    this.onChannel.count = 0;
    const wanted = INTERFERERS - tier.interfering * this.others.count;
    while (this.onChannel.count < wanted && v128.any_true(f32x4.lt(stations.reach, edge))) {
      this.drawMore(tier.intensity * max(tier.interfering, 1e-12));
      // Those past the edge belong to the tail, and must not make the parent draw out to them.
      for (let i = 0; i < STEP; i++) stations.u.set(i, f32x4.pmin(stations.u.get(i), edge));
      stations.reach = stations.u.get(STEP - 1);
      this.parent.findClear(stations, tier.muteRadius, this.clear);
      for (let i = 0; i < STEP; i++) {
        const u = stations.u.get(i);
        this.onChannel.push(Lanes.presentIn(v128.and(this.clear.get(i), f32x4.lt(u, edge)), u));
      }
    }
    interferers.addStations(this.gain, this.onChannel, 1);
    this.ring.addBetween(stations.reach, edge, this.coordinates.take(2), interferers);
    this.tail.addBeyond(edge, interferers);
  }
}
