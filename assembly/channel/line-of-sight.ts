// The chance that a link is in sight: docs/channels.md, and TR 38.901, table 7.4.2-1.
import { SightLaw } from "../../build/records/enums";
import { F32 } from "../math/f32";
import { Tier } from "../model/tier";
import { Links } from "./links";
import { User } from "./user";

export abstract class LineOfSight {
  /** The distances on the ground at which the chance has a kink or a step. */
  kinks: f64[] = [];
  /** Far away, the chance falls as r^-decay. */
  decay: f64 = Infinity;

  constructor(protected tier: Tier) {}

  /** At a distance on the ground, for a user outdoors and below 13 m. The analysis takes this. */
  abstract chanceAt(r: f64): f64;
  /** Replaces each distance in `links.chance` by its chance. */
  protected abstract ofDistances(links: Links, user: User): void;

  /** Fills `links.chance`. For a user indoors, the part of the path outdoors decides. */
  chances(links: Links, user: User): void {
    const depth = F32.of(user.depth(this.tier));
    for (let i = 0, n = links.count; i < n; i += 4) {
      const outdoors = f32x4.sub(f32x4.sqrt(links.u.load(i)), depth);
      links.chance.store(i, f32x4.pmax(outdoors, f32x4.splat(0)));
    }
    this.ofDistances(links, user);
  }
}

/** 1 up to `start`, then e^-((r - start)/range); from `knee` on, another such fall from `rest`. */
@final
class Exponential extends LineOfSight {
  constructor(
    tier: Tier,
    private start: f64,
    private range: f64,
    private knee: f64 = Infinity,
    private rest: f64 = 0,
    private farRange: f64 = 1,
  ) {
    super(tier);
    if (start > 0) this.kinks.push(start);
    if (knee < Infinity) this.kinks.push(knee);
  }

  chanceAt(r: f64): f64 {
    if (r > this.knee) return this.rest * Math.exp((this.knee - r) / this.farRange);
    return Math.exp(min(0, this.start - r) / this.range);
  }

  protected ofDistances(links: Links, _user: User): void {
    const knee = F32.of(min(this.knee, 1e30));
    for (let i = 0, n = links.count; i < n; i += 4) {
      const r = links.chance.load(i);
      const past = f32x4.pmax(f32x4.sub(r, F32.of(this.start)), f32x4.splat(0));
      let chance = F32.decay(past, this.range);
      if (this.rest > 0) {
        const far = f32x4.mul(F32.of(this.rest), F32.decay(f32x4.sub(r, knee), this.farRange));
        chance = v128.bitselect(far, chance, f32x4.gt(r, knee));
      }
      links.chance.store(i, chance);
    }
  }
}

@final
class Gaussian extends LineOfSight {
  constructor(
    tier: Tier,
    private range: f64,
  ) {
    super(tier);
  }

  chanceAt(r: f64): f64 {
    return Math.exp(-((r / this.range) ** 2));
  }

  protected ofDistances(links: Links, _user: User): void {
    for (let i = 0, n = links.count; i < n; i += 4) {
      const r = links.chance.load(i);
      links.chance.store(i, F32.decay(f32x4.mul(r, r), this.range * this.range));
    }
  }
}

/** share - fall·r within the range, and 0 beyond: a ball, or the linear law. */
@final
class Bounded extends LineOfSight {
  constructor(
    tier: Tier,
    private range: f64,
    private share: f64,
    private fall: f64,
  ) {
    super(tier);
    this.kinks.push(range);
  }

  chanceAt(r: f64): f64 {
    return r <= this.range ? this.share - this.fall * r : 0;
  }

  protected ofDistances(links: Links, _user: User): void {
    for (let i = 0, n = links.count; i < n; i += 4) {
      const r = links.chance.load(i);
      const chance = F32.mulAdd(r, F32.of(-this.fall), F32.of(this.share));
      links.chance.store(i, v128.and(chance, f32x4.le(r, F32.of(this.range))));
    }
  }
}

/** 1/(1 + a·e^(-b·(θ - a))), with θ in degrees above the user's horizon (Al-Hourani et al. 2014). */
@final
class Elevation extends LineOfSight {
  constructor(
    tier: Tier,
    private a: f64,
    private b: f64,
  ) {
    super(tier);
    this.decay = 0;
  }

  chanceAt(r: f64): f64 {
    const degrees = (180 / Math.PI) * Math.atan2(sqrt(this.tier.heightSquared), r);
    return 1 / (1 + this.a * Math.exp(-this.b * (degrees - this.a)));
  }

  protected ofDistances(links: Links, _user: User): void {
    const a = F32.of(this.a);
    for (let i = 0, n = links.count; i < n; i += 4) {
      const degrees = F32.atan2Deg(f32x4.abs(links.rise.load(i)), links.chance.load(i));
      const power = f32x4.mul(f32x4.sub(a, degrees), F32.of(this.b * Math.LOG2E));
      const odds = f32x4.mul(a, F32.exp2(f32x4.pmin(power, f32x4.splat(100))));
      links.chance.store(i, f32x4.div(f32x4.splat(1), f32x4.add(odds, f32x4.splat(1))));
    }
  }
}

/** Within this distance a street is always in sight. */
const STREET_M: f64 = 18;

export class Rooftops {
  /** UMa's C(r, u): how much a user above 13 m gains by it. */
  @inline static term(r: v128, height: f64): v128 {
    const above = (min(height, 23) - 13) / 10;
    // The term is 0 to float32 long before the cube could overflow.
    const x = f32x4.mul(f32x4.pmin(r, f32x4.splat(1e5)), f32x4.splat(0.01));
    const shape = f32x4.mul(f32x4.mul(x, f32x4.mul(x, x)), F32.decay(r, 150));
    const term = f32x4.mul(shape, F32.of(1.25 * above * sqrt(above)));
    return v128.and(term, f32x4.gt(r, F32.of(STREET_M)));
  }
}

/** UMa and UMi: 18/r + (1 - 18/r)·e^(-r/range). */
@final
class Street extends LineOfSight {
  constructor(
    tier: Tier,
    private range: f64,
    private hasRooftops: bool,
  ) {
    super(tier);
    this.kinks.push(STREET_M);
    this.decay = 1;
  }

  chanceAt(r: f64): f64 {
    const near = min(1, STREET_M / r);
    return near + (1 - near) * Math.exp(-r / this.range);
  }

  protected ofDistances(links: Links, user: User): void {
    const one = f32x4.splat(1);
    const isAboveRoofs = this.hasRooftops && user.isAboveRoofs;
    for (let i = 0, n = links.count; i < n; i += 4) {
      const r = links.chance.load(i);
      const near = f32x4.pmin(one, f32x4.div(F32.of(STREET_M), r));
      let chance = F32.mulAdd(f32x4.sub(one, near), F32.decay(r, this.range), near);
      if (isAboveRoofs)
        chance = f32x4.pmin(one, F32.mulAdd(chance, Rooftops.term(r, user.height), chance));
      links.chance.store(i, chance);
    }
  }
}

/** Of a tier that has a `sight`. */
export function lineOfSightOf(tier: Tier): LineOfSight {
  const sight = tier.sight!;
  switch (sight.law) {
    case SightLaw.Exponential:
      return new Exponential(tier, 0, sight.range);
    case SightLaw.Gaussian:
      return new Gaussian(tier, sight.range);
    case SightLaw.Linear:
      return new Bounded(tier, sight.range, 1, 1 / sight.range);
    case SightLaw.Ball:
      return new Bounded(tier, sight.range, sight.share, 0);
    case SightLaw.Elevation:
      return new Elevation(tier, sight.a, sight.b);
    case SightLaw.Uma:
      return new Street(tier, 63, true);
    case SightLaw.Umi:
      return new Street(tier, 36, false);
    case SightLaw.Rma:
      return new Exponential(tier, 10, 1000);
    case SightLaw.OpenOffice:
      return new Exponential(tier, 5, 70.8, 49, 0.54, 211.7);
    default:
      // The mixed office's second fall starts at 6.5 m itself, so the knee is a rounding before it.
      return new Exponential(tier, 1.2, 4.7, 6.4999995, 0.32, 32.6);
  }
}
