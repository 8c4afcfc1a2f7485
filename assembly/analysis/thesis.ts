// The thesis's approximation of a muted tier: docs/model.md, "Muted tiers".
// Tier 0 mutes tier 1, and has a breakpoint at the muting radius.
import { pairs } from "../math/f64";
import { Grouping, Job } from "../model/job";
import { PlainField } from "./plain-field";
import { PoissonAnalysis } from "./poisson";

const MACRO = 0;
const SMALL = 1;
/** A tier this thin is as good as none, but its users still have conditional values. */
const LEAST_LIVE_SHARE: f64 = 1e-100;

class ThesisAnalysis extends PoissonAnalysis {
  protected exclude(): f64 {
    const count = super.exclude();
    const server = this.server;
    const macro = changetype<PlainField>(this.fields[MACRO]);
    const small = changetype<PlainField>(this.fields[SMALL]);
    const radius = small.tier.muteRadius;
    const edge = 2 * Math.log(radius);
    if (server.tier == SMALL)
      return small.countWithin(server.v) + macro.startAt(max(macro.from, edge));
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
    if (this.server.tier == SMALL) return;
    const radius = this.job.tiers[SMALL].muteRadius;
    this.cutAt(2 * Math.log(radius - criticalDistance(this.job)));
  }
}

function criticalDistance(job: Job): f64 {
  const small = job.tiers[SMALL];
  return small.loss.slopes > 1 ? Math.exp(0.5 * small.loss.ends[0]) : 0;
}

/** The macro has a breakpoint at the radius, up to rounding. */
function isInside(job: Job, macroSlope: i32): bool {
  return (
    job.tiers[MACRO].loss.ends[macroSlope] <= 2 * Math.log(job.tiers[SMALL].muteRadius) + 1e-12
  );
}

/** Which of the thesis's groups a slope is in: each side of the radius, or a small slope. */
function groupOf(job: Job, tier: i32, slope: i32): i32 {
  return tier == SMALL ? 2 + slope : isInside(job, slope) ? 0 : 1;
}

/** Where a server's numbers start in a result that is split by slope. */
function offsetBySlope(job: Job, tier: i32, slope: i32): i32 {
  return (slope * job.tiers.length + tier) * job.stride;
}

function sharesOfGroups(job: Job, bySlope: Float64Array, slopes: i32): Float64Array {
  const shares = pairs(2 + slopes);
  for (let tier = MACRO; tier <= SMALL; tier++) {
    for (let slope = 0; slope < job.tiers[tier].loss.slopes; slope++)
      shares[groupOf(job, tier, slope)] += bySlope[offsetBySlope(job, tier, slope)];
  }
  return shares;
}

/** Shares come from the deployed density, and all that is conditional from the thinned one. */
export function analyseAsThesis(job: Job, result: Float64Array): f64 {
  const asked = job.grouping;
  const slopes = max(job.tiers[MACRO].loss.slopes, job.tiers[SMALL].loss.slopes);
  const deployed = pairs(2 * slopes * job.stride);
  const thinned = pairs(2 * slopes * job.stride);
  job.grouping = Grouping.Slope;
  let error = new ThesisAnalysis(job, deployed).run();
  job.tiers[SMALL].intensity *= max(job.tiers[SMALL].liveShare, LEAST_LIVE_SHARE);
  error += new ThesisAnalysis(job, thinned).run();
  job.grouping = asked;

  const share = sharesOfGroups(job, deployed, slopes);
  const thinnedShare = sharesOfGroups(job, thinned, slopes);
  for (let slope = 0; slope < slopes; slope++) {
    for (let tier = MACRO; tier <= SMALL; tier++) {
      const from = offsetBySlope(job, tier, slope);
      if (thinned[from] == 0) continue;
      const group = groupOf(job, tier, slope);
      const at = job.offset(tier, slope, 0);
      for (let i = 0; i < job.stride; i++)
        result[at + i] += (thinned[from + i] * share[group]) / thinnedShare[group];
    }
  }
  return error;
}
