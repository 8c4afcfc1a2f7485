// Where a link's level is random, a station at any distance may be strong. So the plane beyond
// the drawn stations is cut into rings, an octave of squared distance each. In each ring and link
// state, stations whose shadowing could lift them above a level are strong, and are drawn one by
// one. The rest are weak, and only the moments of their interference count.
import { F32 } from "../math/f32";
import { exprel } from "../math/f64";
import { GAUSS_POINTS, gaussNode, gaussWeight } from "../math/gauss";
import { normalTail } from "../math/normal";
import { Channel } from "./channel";
import { BITS_PER_DB, Links } from "./links";
import { User } from "./user";

/** Rings end at a squared distance of 2^this. The rest of the plane is a geometric series. */
const END = 96;
/** Panels a ring, and directions from a station with an antenna. */
const PANELS = 3;
const DIRECTIONS = 24;
/** Beyond this squared distance, some 130 km, no model bends any more and one panel will do. */
const SMOOTH: f64 = 2 ** 34;
/** What an antenna may gain between the directions and distances that are tried. */
const PATTERN_SLACK_DB = 1.0;
/** Strong stations as rare as this, in one ring, are left out. */
const NEGLIGIBLE = 1e-11;

/** The stations of one ring that are in one link state. */
@final
export class Ring {
  /** The squared distance at which it starts, which is also its area over π. */
  start: f64 = 0;
  state: i32 = 0;
  /** The greatest median level, chance of the state, and standard deviation of the level in it. */
  top: f64 = -Infinity;
  likeliest: f64 = 0;
  sigma: f64 = 0;
  /** ∫ chance·gain^n du times Channel.moment, for n = 1, 2, 3, with median gains over that of `top`. */
  moments: Float64Array = new Float64Array(3);

  /** The shadowing mark above which a station is strong. */
  threshold(level: f64): f64 {
    if (this.sigma > 0) return (level - this.top) / this.sigma;
    return this.top > level ? -Infinity : Infinity;
  }
}

/** The plane beyond a cut, split at a level. All is for an intensity of 1. */
@final
export class Split {
  /** The moments of the weak stations, if all interfere, relative to the level. */
  weak: Float64Array = new Float64Array(3);
  /** The rings that have strong stations, and how many to propose in each. */
  rings: Ring[] = [];
  proposals: f64[] = [];
}

@final
export class FarRings {
  private rings: Map<i32, Ring> = new Map();
  private splits: Map<i32, Split> = new Map();
  private links: Links;
  private weights: f64[] = [];
  private kinks: f64[] = [];

  /** The user must stay as it is. Its entry loss is left out. */
  constructor(
    private channel: Channel,
    public user: User,
  ) {
    this.links = channel.newLinks();
    const tier = channel.tier;
    const sight = channel.sight;
    for (let i = 0; sight && i < sight.kinks.length; i++)
      this.kinks.push((sight.kinks[i] + user.depth(tier)) ** 2);
    for (let s = 0; s < tier.states.length; s++) {
      const breaks = tier.states[s].loss.breaks;
      for (let i = 0; i < breaks.length; i++)
        this.kinks.push(Math.exp(breaks[i]) - (tier.mastHeight - user.height) ** 2);
    }
  }

  /** A level that few stations beyond a squared distance of 2^cut are above. */
  highest(cut: i32): f64 {
    let level: f64 = -Infinity;
    for (let s = 0; s < this.channel.tier.states.length; s++) {
      const ring = this.ring(cut, s);
      level = max(level, ring.top + 3 * ring.sigma);
    }
    return level;
  }

  /** Beyond a squared distance of 2^cut. Whole levels keep the splits few enough to remember. */
  split(cut: i32, level: i32): Split {
    // A cut fits a byte.
    const key = (level << 8) + cut;
    if (!this.splits.has(key)) this.splits.set(key, this.newSplit(cut, level));
    return this.splits.get(key);
  }

  /** The mean interference from beyond any squared distance, if all stations interfere. */
  meanBeyond(u: f64): f64 {
    const first = <i32>floor(Math.log2(u));
    let mean = 0.0;
    for (let octave = first; octave <= END; octave++) {
      for (let s = 0; s < this.channel.tier.states.length; s++) {
        const ring = octave == first ? this.newRing(u, octave, s) : this.ring(octave, s);
        mean += ring.moments[0] * 2 ** (ring.top + 0.5 * Math.LN2 * ring.sigma ** 2);
      }
    }
    return mean;
  }

  private newSplit(cut: i32, level: f64): Split {
    const split = new Split();
    const intensity = this.channel.tier.intensity;
    for (let octave = cut; octave <= max(cut, END); octave++) {
      for (let s = 0; s < this.channel.tier.states.length; s++) {
        const ring = this.ring(octave, s);
        const threshold = ring.threshold(level);
        const sigma = ring.sigma * Math.LN2;
        for (let n = 1; n <= 3; n++) {
          // E[e^(nσZ); Z < threshold] = e^(n²σ²/2)·P(Z < threshold - nσ).
          const weak = ring.moments[n - 1] * normalTail(sigma * n - threshold);
          const lead = (ring.top - level) * Math.LN2;
          if (weak > 0) split.weak[n - 1] += weak * Math.exp(lead * n + 0.5 * (sigma * n) ** 2);
        }
        const proposals = ring.start * ring.likeliest * normalTail(threshold);
        if (octave >= END || proposals * intensity < NEGLIGIBLE) continue;
        split.rings.push(ring);
        split.proposals.push(proposals);
      }
    }
    return split;
  }

  private ring(octave: i32, state: i32): Ring {
    const key = 2 * octave + state;
    if (!this.rings.has(key))
      this.rings.set(key, this.newRing(F32.wideExp2(octave), octave, state));
    return this.rings.get(key);
  }

  /** From a squared distance to the end of its octave. */
  private newRing(start: f64, octave: i32, state: i32): Ring {
    const channel = this.channel;
    const links = this.links;
    const anisotropy = channel.tier.anisotropy;
    const spread = anisotropy ? anisotropy.spread : 0;
    const ring = new Ring();
    ring.start = start;
    ring.state = state;
    this.placeNodes(start, F32.wideExp2(octave + 1));
    links.clearMarks();
    channel.measure(links, this.user);
    links.clear.fill(links.count, <f32>state);
    channel.attenuate(links, this.user, 0);
    for (let i = 0; i < links.count; i++) {
      ring.likeliest = max(ring.likeliest, this.chanceOf(i, state));
      ring.sigma = max(ring.sigma, links.sigma.get(i));
      for (let at = i; at < links.size; at += links.stride)
        ring.top = max(ring.top, links.levels.get(at) + spread * abs(links.v.get(i)));
    }
    if (channel.tier.antenna) ring.top += PATTERN_SLACK_DB * BITS_PER_DB;
    for (let i = 0; i < links.count; i++) {
      const reach = spread * abs(links.v.get(i));
      const weight = this.weights[i] * this.chanceOf(i, state);
      for (let at = i; weight > 0 && at < links.size; at += links.stride) {
        const gain = F32.wideExp2(links.levels.get(at) + reach - ring.top);
        for (let n = 1, power = gain; n <= 3; n++, power *= gain)
          ring.moments[n - 1] += weight * power * (spread > 0 ? meanBelowTop(reach * n) : 1);
      }
    }
    for (let n = 1; n <= 3; n++)
      ring.moments[n - 1] *=
        channel.moment(state, n) * (octave < END ? 1 : this.rest(state, n, spread));
    return ring;
  }

  /** Float32 leaves a chance that should be 0 at 2^-100, which the far rings' area would undo. */
  private chanceOf(link: i32, state: i32): f64 {
    if (!this.channel.sight) return 1;
    const chance = <f64>this.links.chance.get(link);
    return state == 0 ? 1 - chance : chance < 1e-25 ? 0 : chance;
  }

  /** The sum over the last ring and all beyond it, over that ring's part. */
  private rest(state: i32, n: i32, spread: f64): f64 {
    const decay = state == 1 ? this.channel.sight!.decay : 0;
    const ratio =
      2 ** (1 - (this.channel.tier.states[state].loss.lastBeta - spread) * n - decay / 2);
    if (spread == 0) return 1 / (1 - ratio);
    let sum = 0.0;
    // The exponent's offset is ever more rarely near its least, which is what counts that far out.
    for (let j = 0, term = 1.0; term > 1e-9 && j < 1e6; j++, term *= ratio)
      sum += term * meanBelowTop(spread * n * (END + 0.5 + j));
    return sum / meanBelowTop(spread * n * (END + 0.5));
  }

  /** Gauss panels that end at every kink, and the ring's two edges without weight. */
  private placeNodes(start: f64, end: f64): void {
    this.links.count = this.weights.length = 0;
    this.addNode(start, 0);
    this.addNode(end, 0);
    for (let from = start; from < (1 - 1e-9) * end;) {
      let to = start < SMOOTH ? min(end, from + end / (2 * PANELS)) : end;
      for (let i = 0; i < this.kinks.length; i++)
        if (this.kinks[i] > from) to = min(to, this.kinks[i]);
      for (let i = 0; i < GAUSS_POINTS; i++)
        this.addNode(from + (to - from) * gaussNode(i), (to - from) * gaussWeight(i));
      from = to;
    }
  }

  private addNode(u: f64, weight: f64): void {
    const links = this.links;
    const directions = this.channel.tier.antenna ? DIRECTIONS : 1;
    // Each node turns its directions by the golden ratio, so that together they fill the circle.
    const turn = 0.618034 * <f64>(links.count / directions);
    for (let j = 0; j < directions; j++) {
      const i = links.count;
      const turns = F32.of((turn + j) / directions);
      links.resize(i + 1);
      links.x.set(i, <f32>(sqrt(u) * F32.first(F32.cos(turns))));
      links.y.set(i, <f32>(sqrt(u) * F32.first(F32.sin(turns))));
      links.u.set(i, <f32>u);
      // Among real cells, the first site stands for all.
      links.sites.set(i, 0);
      this.weights.push(weight / directions);
    }
  }
}

/** The mean of 2^(x - reach), for x uniform within ±reach. */
function meanBelowTop(reach: f64): f64 {
  return exprel(-2 * Math.LN2 * reach);
}
