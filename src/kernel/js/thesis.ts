// The thesis's approximation. Tier 0 mutes tier 1, and has a breakpoint at the muting radius.
import type { Job } from "./tier.js";
import { addScaled } from "./outputs.js";
import { PoissonAnalysis } from "./poisson.js";
import { countWithin, Groups, slopeEnd } from "./tier.js";

function criticalDistance({ tiers: [, small] }: Job): number {
  return small.breaks.length > 0 ? Math.exp(small.breaks[0] / 2) : 0;
}

function isInside({ tiers: [macro, small] }: Job, macroSlope: number): boolean {
  return slopeEnd(macro, macroSlope) <= 2 * Math.log(small.muteRadius) + 1e-12;
}

class ThesisAnalysis extends PoissonAnalysis {
  protected override exclude(): number {
    const count = super.exclude();
    const [macro, small] = this.job.tiers;
    const radius = small.muteRadius;
    if (this.tier === 1) {
      this.from[0] = Math.max(this.from[0], 2 * Math.log(radius));
      return countWithin(small, this.v) + countWithin(macro, this.from[0]);
    }
    if (!isInside(this.job, this.slope)) return count;
    const critical = criticalDistance(this.job);
    const r = Math.exp(this.v / 2);
    this.from[1] = 2 * Math.log(Math.max(0, radius - r + (r <= radius - critical ? 0 : critical)));
    return countWithin(macro, this.v);
  }

  protected override kinks(): number[] {
    return [
      ...super.kinks(),
      2 * Math.log(this.job.tiers[1].muteRadius - criticalDistance(this.job)),
    ];
  }
}

/** Shares come from the deployed density, and all that is conditional from the thinned one. */
export function analyseAsThesis(job: Job): Float64Array {
  const [macro, small] = job.tiers;
  const thin = { ...small, intensity: small.intensity * Math.max(small.liveShare, 1e-100) };
  const deployed = new ThesisAnalysis({ ...job, grouping: "slope" }).run();
  const thinned = new ThesisAnalysis({ ...job, grouping: "slope", tiers: [macro, thin] }).run();
  const groups = new Groups(job);
  const parts = job.tiers.flatMap((tier, k) =>
    tier.betas.map((_, slope) => ({
      from: (2 * slope + k) * groups.stride,
      to: groups.offset(k, slope, 0),
      // The thesis's groups: each side of the radius, and each small slope.
      group: k === 1 ? slope : isInside(job, slope) ? "inside" : "outside",
    })),
  );
  const result = new Float64Array(groups.size + 1);
  for (const { from, to, group } of parts) {
    if (thinned[from] === 0) continue;
    const share = (values: Float64Array): number =>
      parts.reduce((sum, part) => sum + (part.group === group ? values[part.from] : 0), 0);
    addScaled(
      result,
      to,
      share(deployed) / share(thinned),
      thinned.subarray(from, from + groups.stride),
    );
  }
  result[groups.size] = deployed[deployed.length - 1] + thinned[thinned.length - 1];
  return result;
}
