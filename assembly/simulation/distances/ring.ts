import { PathGain } from "../../links/path-gain";
import { Relative } from "../../links/relative";
import { F32 } from "../../math/f32";
import { vectors } from "../../math/floats";
import { Tier } from "../../model/tier";
import { ProbeSums } from "../far-rules";
import { Interferers } from "./interferers";
import { Lanes } from "./lanes";
import { Moments } from "./moments";
import { MutingDistances } from "./muting";
import { BLOCK, Spiral } from "./spiral";

/** Cosine and sine of the golden angle, by which any number of probes spread evenly. */
const GOLDEN_COS: f32 = -0.73736888;
const GOLDEN_SIN: f32 = 0.67549029;

/**
 * The probes' noise enters an exponential, and so raises the mean chance by about its square.
 * Empirical: this many probes, for a ring as strong as all other interference, keep that small.
 */
const PROBES: f64 = 96;
const LEAST_PROBES: f64 = 16;
const MOST_PROBES = 2048;

/** A muted tier's stations in a ring about the user, less the share that probes find in holes. */
@final
export class Ring {
  private probes: Spiral = new Spiral();
  private clear: Lanes = new Lanes();
  private sums: ProbeSums = new ProbeSums();
  private count: i32 = 0;
  private gains: usize;
  private inside: Moments;
  private outside: Moments;

  constructor(
    private tier: Tier,
    private gain: PathGain,
    private parent: MutingDistances,
  ) {
    this.gains = vectors(MOST_PROBES);
    this.inside = new Moments(tier, gain, tier.intensity * tier.interfering);
    this.outside = new Moments(tier, gain, tier.intensity * tier.interfering);
  }

  /** A logarithmic spiral, turned and shifted by two vectors of uniform numbers. */
  private placeProbes(inner: v128, outer: v128, uniforms: usize): void {
    const octaves = f32x4.div(F32.log2(f32x4.div(outer, inner)), F32.of(2 * this.count));
    const growth = F32.exp2(octaves);
    const cos = f32x4.mul(growth, f32x4.splat(GOLDEN_COS));
    const sin = f32x4.mul(growth, f32x4.splat(GOLDEN_SIN));
    const r = f32x4.mul(f32x4.sqrt(inner), F32.exp2(f32x4.mul(octaves, v128.load(uniforms))));
    let x = f32x4.mul(r, F32.cos(v128.load(uniforms, 16)));
    let y = f32x4.mul(r, F32.sin(v128.load(uniforms, 16)));
    const probes = this.probes;
    probes.restart(inner);
    const xs = probes.x.add(this.count);
    const ys = probes.y.add(this.count);
    const us = probes.u.add(this.count);
    for (let at = 0, end = 16 * this.count; at < end; at += 16) {
      v128.store(xs + at, x);
      v128.store(ys + at, y);
      v128.store(us + at, F32.squaredLength(x, y));
      const turned = f32x4.sub(f32x4.mul(x, cos), f32x4.mul(y, sin));
      y = F32.mulAdd(x, sin, f32x4.mul(y, cos));
      x = turned;
    }
    probes.reach = outer;
  }

  /** Decided before any probe is looked at, since that would bias the share. */
  private probesFor(inner: v128, outer: v128, interferers: Interferers): i32 {
    const ring = f32x4.sub(this.inside.m1, this.outside.m1);
    const known = f32x4.add(interferers.mean, this.parent.meanOfOthers(interferers.server));
    // Where the ring is all there is, holes may have left a small part of its mean.
    const total = F32.mulAdd(this.inside.m1, F32.of(0.125 * this.tier.liveShare), known);
    // Over many octaves, few of the probes lie where the interference comes from.
    const octaves = F32.log2(f32x4.div(outer, inner));
    const thinness = f32x4.pmax(f32x4.mul(octaves, f32x4.splat(0.25)), f32x4.splat(1));
    const weight = -F32.least(f32x4.neg(f32x4.mul(f32x4.div(ring, total), thinness)));
    const wanted = PROBES * weight;
    return (
      BLOCK * <i32>ceil((wanted > LEAST_PROBES ? min(wanted, MOST_PROBES) : LEAST_PROBES) / BLOCK)
    );
  }

  addBetween(inner: v128, outer: v128, uniforms: usize, interferers: Interferers): void {
    if (!v128.any_true(f32x4.lt(inner, outer))) return;
    const gains = this.gains;
    const inside = this.inside;
    const outside = this.outside;
    inside.measureBeyond(inner, interferers.server);
    outside.measureBeyond(outer, interferers.server);
    this.count = this.probesFor(inner, outer, interferers);
    this.placeProbes(inner, outer, uniforms);
    this.parent.findClear(this.probes, this.tier.muteRadius, this.clear);
    this.gain.levels(this.probes.u.data, gains, this.count);
    Relative.gains(gains, gains, this.count, v128.load(gains));
    const sums = this.sums;
    sums.reset();
    // On this spiral a probe's area goes as its squared distance.
    sums.add(this.probes.u.data, gains, this.clear.data, this.count);
    interferers.addFarField(
      f32x4.mul(between(inside.m1, outside.m1), sums.shares(1)),
      f32x4.mul(between(inside.m2, outside.m2), sums.shares(2)),
      f32x4.mul(between(inside.m3, outside.m3), sums.shares(3)),
    );
  }
}

function between(beyondInner: v128, beyondOuter: v128): v128 {
  return f32x4.pmax(f32x4.sub(beyondInner, beyondOuter), f32x4.splat(0));
}
