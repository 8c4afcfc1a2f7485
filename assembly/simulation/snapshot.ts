import { Channel } from "../channel/channel";
import { FarRings } from "../channel/far-rings";
import { User } from "../channel/user";
import { Deployment } from "../layouts/deployment";
import { Network } from "../layouts/network";
import { CHUNK } from "../layouts/points";
import { Job } from "../model/job";
import { Random } from "../random/random";
import { FarField } from "./far-field";

/**
 * One drawn network within `radius` of the origin: each tier's mean interference at the origin from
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

  const out = new Float64Array(job.tiers.length + 4 * count);
  let at = job.tiers.length;
  for (let k = 0; k < job.tiers.length; k++) {
    const deployment = network.tiers[k];
    const points = deployment.layout.points;
    for (let i = 0, live = -1; i < points.count; i++) {
      if (deployment.parent && i % CHUNK == 0) live = deployment.clearOfHoles(points, i);
      if (deployment.isEndless && points.u.get(i) > radius * radius) continue;
      out[at++] = k;
      out[at++] = points.x.get(i);
      out[at++] = points.y.get(i);
      out[at++] = (live >> (i % CHUNK)) & 1;
    }
    if (deployment.isEndless && deployment.tier.interfering > 0)
      out[k] = meanBeyond(job, deployment, new Channel(job, k), radius * radius);
  }
  return out.subarray(0, at);
}

function meanBeyond(job: Job, deployment: Deployment, channel: Channel, u: f64): f64 {
  const tier = deployment.tier;
  const far = new FarField(deployment, channel);
  far.estimate(u);
  const even = far.mean;
  // Real sites may make holes far beyond the radius, which the mean density does not know.
  if (deployment.parent) far.settle(u, 0);
  if (channel.isPlain || even == 0) return far.mean;
  const live = tier.intensity * tier.interfering * deployment.liveShare * (far.mean / even);
  return live * new FarRings(channel, new User(job)).meanBeyond(u);
}
