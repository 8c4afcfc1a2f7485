import { F64 } from "../math/f64";
import { GAUSS_POINTS, gaussNode, gaussWeight } from "../math/gauss";
import { Job } from "../model/job";
import { Tier } from "../model/tier";
import { Interference } from "./interference";

/** As good as infinite, and the product of two is still finite. */
const GREATEST_GAIN = 1e100;
/** Empirical: a panel's outer radius is at most this times its inner one, for errors of 1e-6. */
const PANEL_GROWTH = 2.5;
/** For a ring that starts at the user: its first panel's part of the width. */
const LEAST_PANEL = 5e-5;
/** Added to a v on a breakpoint, so that rounding does not leave it on the slope before. */
const NUDGE = 1e-9;

/**
 * The muted tier given the nearest muting station, as an inhomogeneous Poisson process. Its
 * density is constant inside and outside the ring that the nearest hole sweeps about the user.
 */
@final
export class Hole {
  /** The ring's radii. */
  inner: f64 = 0;
  outer: f64 = 0;
  private distance: f64 = 0;
  private tier: Tier;
  private interference: Interference;
  /** The ring in panels, which all servers share: their edges, and the ring's stations within each. */
  private edges: f64[] = [];
  private within: f64[] = [];
  /** Each node's stations and their power: the panels' nodes, then a panel of scratch. */
  private stations: f64[] = [];
  private powers: f64[] = [];
  private splitAt: f64 = NaN;
  private splitCount: f64 = 0;

  constructor(private job: Job) {
    this.tier = job.tiers[1];
    this.interference = new Interference(job.tiers[1], job.thresholds);
  }

  moveTo(distance: f64): void {
    this.distance = distance;
    this.splitAt = NaN;
    this.inner = abs(distance - this.tier.muteRadius);
    this.outer = distance + this.tier.muteRadius;
    const tier = this.tier;
    this.edges.length = this.within.length = 0;
    for (let from = this.inner, count = 0.0; ;) {
      this.edges.push(from);
      this.within.push(count);
      if (from >= this.outer) break;
      const breakpoint = Math.exp(
        0.5 * tier.loss.ends[tier.loss.slopeAt(2 * Math.log(from) + NUDGE)],
      );
      const next = min(
        min(this.outer, breakpoint),
        max(PANEL_GROWTH * from, LEAST_PANEL * (this.outer - this.inner)),
      );
      count += this.sample(from, next, this.edges.length - 1);
      from = next;
    }
  }

  get holdsUser(): bool {
    return this.distance < this.tier.muteRadius;
  }

  /** The distance within which one of its stations serves in place of the muting one, at v. */
  rivalOf(v: f64): f64 {
    if (this.holdsUser && this.tier.forced) return 0;
    return Math.exp(0.5 * this.tier.loss.matchLaw(this.job.tiers[0].loss, v));
  }

  /** The share of stations at distance r that transmit. */
  liveShare(r: f64): f64 {
    if (r <= this.inner) return this.holdsUser ? 0 : 1;
    if (r >= this.outer) return this.tier.liveShare;
    const v = this.distance;
    const d = this.tier.muteRadius;
    // Two angles of the triangle with sides r, v and d: at the user, and at the station.
    const cosine = (r * r + v * v - d * d) / (2 * r * v);
    const atUser = acos(cosine);
    const atStation = acos((r * r + d * d - v * v) / (2 * r * d));
    const lens =
      v * v * atUser + d * d * atStation - r * v * Math.sqrt(Math.max(0, 1 - cosine * cosine));
    const others = this.job.tiers[0].intensity * (d * d - lens / Math.PI);
    return (1 - atUser / Math.PI) * Math.exp(-others);
  }

  /** The mean number of transmitting stations within r. */
  countWithin(r: f64): f64 {
    const near = this.holdsUser ? 0 : min(r, this.inner);
    const far = max(0, r * r - this.outer * this.outer);
    const even = this.tier.intensity * (near * near + this.tier.liveShare * far);
    if (r <= this.inner) return even;
    if (r >= this.outer) return even + this.within[this.panels];
    return even + this.within[this.panelAt(r) + 1] - this.splitPanel(r);
  }

  /** Makes the part of r's panel beyond r the scratch panel, and returns its stations. */
  private splitPanel(r: f64): f64 {
    // A server's count and its interference ask for the same part.
    if (r != this.splitAt)
      this.splitCount = this.sample(r, this.edges[this.panelAt(r) + 1], this.panels);
    this.splitAt = r;
    return this.splitCount;
  }

  /** Adds -ln of the Laplace transform of the interference from beyond r. */
  addInterference(r: f64, server: f64, total: Float64Array): void {
    if (total.length == 0) return;
    const scale = this.tier.intensity * this.tier.interfering;
    if (!this.holdsUser) {
      this.interference.add(2 * Math.log(r), 2 * Math.log(this.inner), server, scale, total);
    }
    const next = r <= this.inner ? 0 : this.panelAt(r) + 1;
    const isSplit = r > this.inner && r < this.outer;
    if (isSplit) this.splitPanel(r);
    this.addNodes(next * GAUSS_POINTS, (this.panels + <i32>isSplit) * GAUSS_POINTS, server, total);
    const from = 2 * Math.log(max(r, this.outer));
    this.interference.add(from, Infinity, server, scale * this.tier.liveShare, total);
  }

  /** Adds Σ stations·x/(1 + x) over some of the nodes, with x = τ·gain. */
  private addNodes(from: i32, to: i32, server: f64, total: Float64Array): void {
    const unit = Math.exp(-server);
    const thresholds = this.job.thresholds.dataStart;
    const out = total.dataStart;
    const end = <usize>total.byteLength;
    // Divisions are what costs, so two nodes share one: n·a/(1 + τa) + m·b/(1 + τb) as a fraction.
    for (let i = from; i < to; i += 2) {
      const a = min(this.powers[i] * unit, GREATEST_GAIN);
      const b = min(this.powers[i + 1] * unit, GREATEST_GAIN);
      const n = this.tier.interfering * this.stations[i];
      const m = this.tier.interfering * this.stations[i + 1];
      const above1 = f64x2.splat(n * a + m * b);
      const above2 = f64x2.splat((n + m) * a * b);
      const below1 = f64x2.splat(a + b);
      const below2 = f64x2.splat(a * b);
      const one = f64x2.splat(1);
      for (let at: usize = 0; at < end; at += 16) {
        const tau = v128.load(thresholds + at);
        const above = f64x2.mul(tau, F64.mulAdd(tau, above2, above1));
        const below = F64.mulAdd(tau, F64.mulAdd(tau, below2, below1), one);
        v128.store(out + at, f64x2.add(v128.load(out + at), f64x2.div(above, below)));
      }
    }
  }

  private get panels(): i32 {
    return this.edges.length - 1;
  }

  private panelAt(r: f64): i32 {
    let panel = 0;
    while (panel < this.panels && r >= this.edges[panel + 1]) panel++;
    return panel;
  }

  /** Makes part of the ring the nodes of a panel, and returns their stations. */
  private sample(from: f64, to: f64, panel: i32): f64 {
    const middle = 0.5 * (this.outer + this.inner);
    const half = 0.5 * (this.outer - this.inner);
    // The density has a square root at both edges of the ring; in this angle it is smooth.
    const start = acos((middle - from) / half);
    const width = acos((middle - to) / half) - start;
    let count = 0.0;
    this.stations.length = this.powers.length = panel * GAUSS_POINTS;
    for (let i = 0; i < GAUSS_POINTS; i++) {
      const cosine = Math.cos(start + width * gaussNode(i));
      const r = middle - half * cosine;
      const step = half * Math.sqrt(1 - cosine * cosine) * width * gaussWeight(i);
      const stations = 2 * this.tier.intensity * r * step * this.liveShare(r);
      this.stations.push(stations);
      this.powers.push(Math.exp(this.tier.loss.levelAt(2 * Math.log(r))));
      count += stations;
    }
    return count;
  }
}

function acos(x: f64): f64 {
  return Math.acos(max(min(x, 1), -1));
}
