import { LineOfSight, lineOfSightOf } from "../channel/line-of-sight";
import { Tier } from "../model/tier";
import { Density, NO_STATIONS, Tail } from "./density";

/** At this v, 10^26 m away, every law of sight has long become a power of the distance. */
const REMOTE: f64 = 120;

/** A tier's stations in one link state, whose levels follow from their distances. */
@final
export class DistanceDensity extends Density {
  private sight: LineOfSight | null;
  private overhead: f64;

  constructor(
    private tier: Tier,
    private state: i32,
  ) {
    super(tier.states[state].loss);
    const sight = (this.sight = tier.sight ? lineOfSightOf(tier) : null);
    this.overhead = Math.log(tier.heightSquared);
    this.first = max(this.overhead, Math.log(NO_STATIONS / tier.intensity));
    this.kinks.push(this.first);
    for (let i = 1; i < this.loss.slopes; i++) this.addKink(this.loss.start(i));
    if (sight) {
      const kinks = sight.kinks;
      for (let i = 0; i < kinks.length; i++)
        this.addKink(Math.log(kinks[i] * kinks[i] + tier.heightSquared));
    }
    this.findTail(sight && state == 1 ? 1 - 0.5 * sight.decay : 1);
  }

  private addKink(v: f64): void {
    if (v > this.first) this.kinks.push(v);
  }

  /** Walks in from afar, as long as the density is that of its asymptote. */
  private findTail(growth: f64): void {
    let near = this.first;
    for (let i = 0; i < this.kinks.length; i++) near = max(near, this.kinks[i]);
    // The table needs one piece beyond the last kink.
    near += 1;
    const remote = this.within(REMOTE);
    const asymptote = new Tail(REMOTE);
    if (remote > 0) asymptote.add(remote, growth);
    let start = this.sight ? REMOTE : near;
    for (; start > near; start = max(near, start - 1)) {
      const expected = asymptote.at(start - 1);
      if (abs(this.within(start - 1) - expected) > 1e-13 * expected + NO_STATIONS) break;
    }
    this.tail = new Tail(start);
    if (remote > 0) this.tail.add(asymptote.at(start), growth);
  }

  protected within(v: f64): f64 {
    const u = Math.exp(v);
    const sight = this.sight;
    if (!sight) return this.tier.intensity * u;
    const inSight = sight.chanceAt(sqrt(-u * Math.expm1(min(0, this.overhead - v))));
    return this.tier.intensity * u * (this.state == 1 ? inSight : 1 - inSight);
  }

  /** A chance near 0 that is one less another has only the digits of that one. */
  absoluteNoise(v: f64): f64 {
    return this.sight && this.state == 0 ? 1e-15 * this.tier.intensity * Math.exp(v) : 0;
  }
}
