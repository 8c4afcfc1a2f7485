import type { JobTier } from "../../kernel/job.js";
import type { Network } from "../../plan/network.js";

/** Whether some tier's users may hear neither noise nor any interferer. */
export function isSinrUnbounded({ job }: Network): boolean {
  const { tiers, uplink, fractionalReuse, blankedTier } = job;
  return tiers.some((own, k) => {
    if ((uplink ? uplink.noise : job.noise + own.bandNoise) > 0) return false;
    const heard = tiers.filter(
      ({ band }, j) => band === own.band && (j !== blankedTier || j === k),
    );
    // Whether it sends depends on its users, and among real sites those are few.
    const mayIdle = ({ sleeps }: JobTier): boolean =>
      uplink ? job.userDensity > 0 : sleeps || (fractionalReuse?.reuse ?? 1) > 1;
    const isEndless = (tier: JobTier): boolean =>
      tier.intensity * tier.interfering > 0 && !(job.area.length > 0 && (uplink || tier.sleeps));
    const certain = heard.filter((tier) => tier.interfering === 1 && !mayIdle(tier));
    const cells = certain.map(({ cells, sites }) => cells?.sites.length ?? sites.length / 2);
    return !heard.some(isEndless) && cells.reduce((a, b) => a + b, 0) < 2;
  });
}
