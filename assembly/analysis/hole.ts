import { GAUSS_POINTS, gaussNode, gaussWeight } from "../math/gauss";
import { Job } from "../model/job";
import { Tier } from "../model/tier";
import { addStations, Interference } from "./interference";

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

  constructor(private job: Job) {
    this.tier = job.tiers[1];
    this.interference = new Interference(job.tiers[1], job.thresholds);
  }

  moveTo(distance: f64): void {
    this.distance = distance;
    this.inner = abs(distance - this.tier.muteRadius);
    this.outer = distance + this.tier.muteRadius;
  }

  get holdsUser(): bool {
    return this.distance < this.tier.muteRadius;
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
    return even + this.overRing(this.inner, min(r, this.outer), 0, null);
  }

  /** Adds -ln of the Laplace transform of the interference from beyond r. */
  addInterference(r: f64, server: f64, total: Float64Array): void {
    if (total.length == 0) return;
    const scale = this.tier.intensity * this.tier.interfering;
    if (!this.holdsUser) {
      this.interference.add(2 * Math.log(r), 2 * Math.log(this.inner), server, scale, total);
    }
    this.overRing(max(r, this.inner), this.outer, server, total);
    const from = 2 * Math.log(max(r, this.outer));
    this.interference.add(from, Infinity, server, scale * this.tier.liveShare, total);
  }

  /** Counts the stations in part of the ring, and adds their interference to any total. */
  private overRing(from: f64, to: f64, server: f64, total: Float64Array | null): f64 {
    const tier = this.tier;
    const middle = 0.5 * (this.outer + this.inner);
    const half = 0.5 * (this.outer - this.inner);
    let count = 0.0;
    while (from < to) {
      const breakpoint = Math.exp(0.5 * tier.ends[tier.slopeAt(2 * Math.log(from) + 1e-9)]);
      const next = min(min(to, breakpoint), max(2.5 * from, 1e-4 * half));
      // The density has a square root at both edges of the ring; in this angle it is smooth.
      const start = acos((middle - from) / half);
      const width = acos((middle - next) / half) - start;
      for (let i = 0; i < GAUSS_POINTS; i++) {
        const cosine = Math.cos(start + width * gaussNode(i));
        const r = middle - half * cosine;
        const step = half * Math.sqrt(1 - cosine * cosine) * width * gaussWeight(i);
        const stations = 2 * tier.intensity * r * step * this.liveShare(r);
        count += stations;
        if (total == null) continue;
        const gain = Math.exp(tier.levelAt(2 * Math.log(r)) - server);
        addStations(this.job.thresholds, gain, tier.interfering * stations, total);
      }
      from = next;
    }
    return count;
  }
}

function acos(x: f64): f64 {
  return Math.acos(max(min(x, 1), -1));
}
