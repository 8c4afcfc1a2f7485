import type { Job, JobTier } from "./tier.js";
import { Interference } from "./interference.js";
import { levelAt, slopeAt, slopeEnd } from "./tier.js";

/** The 8-point Gauss–Legendre rule on [0, 1], as nodes and weights. */
const GAUSS = [
  [0.1834346424956498, 0.362683783378362],
  [0.525532409916329, 0.3137066458778873],
  [0.7966664774136267, 0.2223810344533745],
  [0.9602898564975363, 0.1012285362903763],
].flatMap(([node, weight]) => [-node, node].map((x) => [(1 + x) / 2, weight / 2]));

function acos(x: number): number {
  return Math.acos(Math.min(1, Math.max(-1, x)));
}

/** A part of the ring: its stations, and their quadrature nodes. */
interface Panel {
  from: number;
  to: number;
  count: number;
  nodes: { stations: number; power: number }[];
}

/**
 * The muted tier given the nearest muting station, as an inhomogeneous Poisson process. Its
 * density is constant inside and outside the ring that the nearest hole sweeps about the user.
 */
export class Hole {
  inner = 0;
  outer = 0;
  holdsUser = false;
  private distance = 0;
  /** The whole ring, which all servers share. */
  private panels: Panel[] = [];
  private readonly tier: JobTier;
  private readonly interference: Interference;

  constructor(private readonly job: Job) {
    this.tier = job.tiers[1];
    this.interference = new Interference(this.tier, job.thresholds);
  }

  moveTo(distance: number): void {
    this.distance = distance;
    this.inner = Math.abs(distance - this.tier.muteRadius);
    this.outer = distance + this.tier.muteRadius;
    this.holdsUser = distance < this.tier.muteRadius;
    const { tier, inner, outer } = this;
    this.panels = [];
    for (let from = inner; from < outer;) {
      const breakpoint = Math.exp(slopeEnd(tier, slopeAt(tier, 2 * Math.log(from) + 1e-9)) / 2);
      const next = Math.min(outer, breakpoint, Math.max(2.5 * from, 5e-5 * (outer - inner)));
      this.panels.push(this.sample(from, next));
      from = next;
    }
  }

  /** The share of stations at distance r that transmit. */
  liveShare(r: number): number {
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
    return (
      (1 - atUser / Math.PI) * Math.exp(-this.job.tiers[0].intensity * (d * d - lens / Math.PI))
    );
  }

  /** The mean number of transmitting stations within r. */
  countWithin(r: number): number {
    const near = this.holdsUser ? 0 : Math.min(r, this.inner);
    const far = Math.max(0, r * r - this.outer * this.outer);
    let count = this.tier.intensity * (near * near + this.tier.liveShare * far);
    for (const panel of this.panels) {
      if (panel.from < r) count += (panel.to > r ? this.sample(panel.from, r) : panel).count;
    }
    return count;
  }

  /** Adds -ln of the Laplace transform of the interference from beyond r. */
  addInterference(r: number, server: number, total: Float64Array): void {
    const { tier, interference } = this;
    if (total.length === 0) return;
    if (!this.holdsUser)
      interference.add(2 * Math.log(r), 2 * Math.log(this.inner), server, 1, total);
    const unit = Math.exp(-server);
    for (const panel of this.panels) {
      if (panel.to <= r) continue;
      for (const { stations, power } of (panel.from < r ? this.sample(r, panel.to) : panel).nodes) {
        for (let t = 0; t < total.length; t++) {
          const x = this.job.thresholds[t] * power * unit;
          total[t] += (tier.interfering * stations * x) / (1 + x);
        }
      }
    }
    interference.add(
      2 * Math.log(Math.max(r, this.outer)),
      Infinity,
      server,
      tier.liveShare,
      total,
    );
  }

  private sample(from: number, to: number): Panel {
    const { tier } = this;
    const middle = (this.outer + this.inner) / 2;
    const half = (this.outer - this.inner) / 2;
    // The density has a square root at both edges of the ring; in this angle it is smooth.
    const start = acos((middle - from) / half);
    const width = acos((middle - to) / half) - start;
    const nodes = GAUSS.map(([node, weight]) => {
      const angle = start + width * node;
      const r = middle - half * Math.cos(angle);
      const step = half * Math.sin(angle) * width * weight;
      const stations = 2 * tier.intensity * r * step * this.liveShare(r);
      return { stations, power: Math.exp(levelAt(tier, 2 * Math.log(r))) };
    });
    return { from, to, nodes, count: nodes.reduce((sum, { stations }) => sum + stations, 0) };
  }
}
