// The thesis's approximation of a muted tier: docs/model.md, "Muted tiers".
// Tier 0 mutes tier 1, and has a breakpoint at the muting radius.
import { pairs } from "../math/f64";
import { Grouping, Job } from "../model/job";
import { PlainField } from "./plain-field";
import { PoissonAnalysis } from "./poisson";

class ThesisAnalysis extends PoissonAnalysis {
  protected exclude(): f64 {
    const count = super.exclude();
    const server = this.server;
    const macro = changetype<PlainField>(this.fields[0]);
    const small = changetype<PlainField>(this.fields[1]);
    const radius = small.tier.muteRadius;
    const edge = 2 * Math.log(radius);
    if (server.tier == 1) return small.countWithin(server.v) + macro.startAt(max(macro.from, edge));
    if (!isInside(this.job, server.slope)) return count;
    const critical = criticalDistance(this.job);
    const r = Math.exp(0.5 * server.v);
    small.startAt(
      2 * Math.log(max(0, r <= radius - critical ? radius - r : radius + critical - r)),
    );
    return macro.countWithin(server.v);
  }

  protected cutMore(): void {
    super.cutMore();
    if (this.server.tier == 1) return;
    const radius = this.job.tiers[1].muteRadius;
    this.cutAt(2 * Math.log(radius - criticalDistance(this.job)));
  }
}

function criticalDistance(job: Job): f64 {
  const small = job.tiers[1];
  return small.loss.slopes > 1 ? Math.exp(0.5 * small.loss.ends[0]) : 0;
}

function isInside(job: Job, macroSlope: i32): bool {
  return job.tiers[0].loss.ends[macroSlope] <= 2 * Math.log(job.tiers[1].muteRadius) + 1e-12;
}

/** Which of the thesis's groups a slope is in: each side of the radius, or a small slope. */
function groupOf(job: Job, tier: i32, slope: i32): i32 {
  return tier == 1 ? 2 + slope : isInside(job, slope) ? 0 : 1;
}

/** Shares come from the deployed density, and all that is conditional from the thinned one. */
export function analyseAsThesis(job: Job, result: Float64Array): f64 {
  const asked = job.grouping;
  const slopes = max(job.tiers[0].loss.slopes, job.tiers[1].loss.slopes);
  const deployed = pairs(2 * slopes * job.stride);
  const thinned = pairs(2 * slopes * job.stride);
  job.grouping = Grouping.Slope;
  let error = new ThesisAnalysis(job, deployed).run();
  // Any density this low is as good as none, but still has conditional values.
  job.tiers[1].intensity *= max(job.tiers[1].liveShare, 1e-100);
  error += new ThesisAnalysis(job, thinned).run();
  job.grouping = asked;

  const share = pairs(2 + slopes);
  const thinnedShare = pairs(2 + slopes);
  for (let g = 0; g < 2 * slopes; g++) {
    if (g >> 1 >= job.tiers[g & 1].loss.slopes) continue;
    share[groupOf(job, g & 1, g >> 1)] += deployed[g * job.stride];
    thinnedShare[groupOf(job, g & 1, g >> 1)] += thinned[g * job.stride];
  }
  for (let g = 0; g < 2 * slopes; g++) {
    if (thinned[g * job.stride] == 0) continue;
    const group = groupOf(job, g & 1, g >> 1);
    const at = job.offset(g & 1, g >> 1, 0);
    for (let i = 0; i < job.stride; i++) {
      result[at + i] += (thinned[g * job.stride + i] * share[group]) / thinnedShare[group];
    }
  }
  return error;
}
