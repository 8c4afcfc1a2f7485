import { Patch } from "../../links/patch";
import { Stations } from "../../links/stations";
import { Job } from "../../model/job";
import { LayoutKind, Tier } from "../../model/tier";
import { ENOUGH_WITHIN } from "../distances/tail";

/** Empirical: where no far site's τ·gain is above this, three moments miss under 1e-5. */
const FAINT: f64 = 0.05;

/** Whether three moments can stand for a patch's far sites. */
@final
export class FarSiteRule {
  /** The share of the sites that a random parent leaves. */
  liveShare: f64 = 1;
  /** The log of the greatest threshold, times the most by which a bias can weaken the server. */
  private demand: f64 = -Infinity;

  constructor(
    job: Job,
    private tier: Tier,
  ) {
    const parent: Tier | null = tier.mutedBy < 0 ? null : job.tiers[tier.mutedBy];
    if (parent && parent.layout != LayoutKind.Fixed)
      this.liveShare = Math.exp(-parent.intensity * tier.muteRadius * tier.muteRadius);
    let bias = -Infinity;
    for (let k = 0; k < job.tiers.length; k++) bias = max(bias, job.tiers[k].loss.bias);
    for (let t = 0; t < job.thresholds.length; t++)
      this.demand = max(this.demand, Math.log(job.thresholds[t]) + bias - tier.loss.bias);
  }

  allows(patch: Patch, stations: Stations): bool {
    const tier = this.tier;
    const near = patch.near[0];
    if (this.liveShare < 1) {
      const needed =
        ENOUGH_WITHIN / (this.liveShare * (tier.interfering > 0 ? tier.interfering : 1));
      return near >= needed && this.countApart(stations, near, needed) >= needed;
    }
    if (patch.far.unit == -Infinity) return true;
    // The first sum counts the far interferers in units of the strongest.
    if (tier.interfering * near + load<f32>(patch.far.moments) >= ENOUGH_WITHIN) return true;
    const strongestFar = patch.far.unit * Math.LN2;
    return (
      !tier.forced && this.demand + strongestFar - weakestServer(patch, stations) < Math.log(FAINT)
    );
  }

  /** Of the first stations, how many are too far apart for one hole to mute two: up to `enough`. */
  private countApart(stations: Stations, near: i32, enough: f64): i32 {
    const least = 2 * this.tier.muteRadius;
    let count = 0;
    for (let i = 0; i < near && count < enough; i++) {
      let j = 0;
      while (j < count && distance(stations, j, stations.x(i), stations.y(i)) > least) j++;
      if (j == count) stations.swap(i, count++);
    }
    return count;
  }
}

function distance(stations: Stations, i: i32, x: f64, y: f64): f64 {
  const dx = stations.x(i) - x;
  const dy = stations.y(i) - y;
  return sqrt(dx * dx + dy * dy);
}

/** A level that the nearest site reaches all over a patch. */
function weakestServer(patch: Patch, stations: Stations): f64 {
  let least = Infinity;
  for (let i = 0; i < patch.near[0]; i++)
    least = min(least, distance(stations, i, patch.x, patch.y));
  const farthest = least + patch.radius;
  return stations.tier.loss.levelAt(Math.log(farthest * farthest + stations.tier.heightSquared));
}
