import { Network } from "../layouts/network";
import { CHUNK } from "../layouts/points";
import { PathGain } from "../links/path-gain";
import { Job } from "../model/job";
import { Random } from "../random/random";
import { FarField } from "./far-field";

/**
 * One drawn network within `radius` of the origin: the mean interference at the origin from
 * beyond that, then tier, x, y and whether it transmits, for each station.
 */
export function snapshot(job: Job, random: Random, radius: f64): Float64Array {
  const network = new Network(job, random);
  let count = 0;
  for (let k = 0; k < job.tiers.length; k++) network.tiers[k].keepsMuted = true;
  network.measureLiveShares(256);
  network.begin(null);
  for (let k = 0; k < job.tiers.length; k++) network.tiers[k].cover(radius * radius);
  for (let k = 0; k < job.tiers.length; k++) count += network.tiers[k].layout.points.count;

  const out = new Float64Array(1 + 4 * count);
  let at = 1;
  for (let k = 0; k < job.tiers.length; k++) {
    const deployment = network.tiers[k];
    const points = deployment.layout.points;
    for (let i = 0, live = -1; i < points.count; i++) {
      if (deployment.parent && i % CHUNK == 0) live = deployment.clearOfHoles(points, i);
      if (!deployment.isFinite && points.u.get(i) > radius * radius) continue;
      out[at++] = k;
      out[at++] = points.x.get(i);
      out[at++] = points.y.get(i);
      out[at++] = (live >> (i % CHUNK)) & 1;
    }
    if (deployment.isFinite) continue;
    const far = new FarField(deployment, new PathGain(deployment.tier));
    far.estimate(radius * radius);
    // Real sites may make holes far beyond the radius, which the mean density does not know.
    if (deployment.parent && deployment.tier.interfering > 0) far.settle(radius * radius, 0);
    out[0] += far.mean;
  }
  return out.subarray(0, at);
}
