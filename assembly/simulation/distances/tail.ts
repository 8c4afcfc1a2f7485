// A tier beyond some distance, as a Poisson process of the stations on the user's channel.
//
// One interferer takes f = x/(1 + x) from the chance of success, with x = τ·gain. To second order,
// a tier whose counts have dispersion D takes Σ f + c·f², with c = p(1 - D)/2 and p the chance of
// being on the channel. So does a Poisson tier with gains times 1 - c and density over 1 - c.
import { PathGain } from "../../links/path-gain";
import { F32 } from "../../math/f32";
import { Tier } from "../../model/tier";
import { Coordinates } from "../../random/coordinates";
import { varianceRatio } from "../far-rules";
import { Interferers } from "./interferers";
import { Lanes } from "./lanes";
import { Moments } from "./moments";

/** Empirical: beyond this many interferers, three moments are as good as drawing more. */
export const ENOUGH_WITHIN: f64 = 24;
const DRAWN_IF_FEW = 16;

/** How many of a tail's stations to draw, if about this many interferers are nearer. */
export function drawnBeyond(interferers: f64): i32 {
  return interferers < ENOUGH_WITHIN ? DRAWN_IF_FEW : 0;
}

/** Of the stations on the user's channel. The floor keeps their distances within float32. */
export function thinnedIntensity(tier: Tier): f64 {
  return tier.intensity * tier.liveShare * max(tier.interfering, 1e-12);
}

@final
export class Tail {
  private moments: Moments;
  private distances: Lanes = new Lanes();
  /** The mean step in squared distance between stations, and log2(1 - c). */
  private step: f64;
  private boost: f32;

  /** The first `drawn` stations are drawn, and the others enter by their moments. */
  constructor(
    tier: Tier,
    private gain: PathGain,
    private coordinates: Coordinates,
    private drawn: i32,
  ) {
    const scale = varianceRatio(tier);
    const intensity = thinnedIntensity(tier) / scale;
    const boost = <f32>Math.log2(scale);
    this.step = 1 / intensity;
    this.boost = boost;
    this.moments = new Moments(tier, gain, intensity, boost);
    this.distances.add(drawn);
  }

  /** πλr² of a Poisson process, nearest first, are sums of Exp(1) draws. Returns the last. */
  @inline static walk(uniforms: usize, out: usize, count: i32, from: v128, step: f64): v128 {
    const scale = F32.of(-Math.LN2 * step);
    for (let at: usize = 0, end = (<usize>count) << 4; at < end; at += 16) {
      from = F32.mulAdd(F32.log2(v128.load(uniforms + at)), scale, from);
      v128.store(out + at, from);
    }
    return from;
  }

  addBeyond(u: v128, interferers: Interferers): void {
    const moments = this.moments;
    if (this.drawn > 0) {
      const uniforms = this.coordinates.take(this.drawn);
      u = Tail.walk(uniforms, this.distances.data, this.drawn, u, this.step);
      const gain = interferers.addStations(this.gain, this.distances, 1, this.boost);
      moments.measureBeyondStation(u, gain, interferers.server);
    } else moments.measureBeyond(u, interferers.server);
    interferers.addFarField(moments.m1, moments.m2, moments.m3);
  }
}
