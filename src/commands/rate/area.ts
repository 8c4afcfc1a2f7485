import type { JobTier } from "../../kernel/job.js";
import type { Group } from "../../plan/groups.js";
import { liveDensityPerKm2, type Network } from "../../plan/network.js";
import { UNKNOWN, type Estimate } from "../../run/tally.js";
import type { Rates } from "./rates.js";

function cellsPerSite({ cells, sites, antenna }: JobTier): number {
  return cells ? cells.sites.length / (sites.length / 2) : (antenna?.count ?? 1);
}

/**
 * Each transmitting cell carries the mean efficiency of its tier's users, on one channel. This is
 * the part that goes to a group. `busy` is each tier's share of cells that have users.
 */
export function perArea(
  network: Network,
  { members }: Group,
  parts: Rates["parts"],
  allowances: number[],
  busy: Estimate[],
): Estimate {
  const { tiers, uplink, blankedTier } = network.job;
  let [value, variance] = [0, 0];
  for (const [k, tier] of tiers.entries()) {
    const density = liveDensityPerKm2(network, k);
    const tierShare = parts[k].share + (parts[k + tiers.length]?.share ?? 0);
    const sending = uplink || tier.sleeps ? busy[k] : { value: 1, error: 0 };
    for (const member of members.filter((member) => member % tiers.length === k)) {
      const { share, efficiency } = parts[member];
      if (share === 0 && tierShare > 0) continue;
      if (density === null || efficiency.value === null) return UNKNOWN;
      // Blanking gives each kind of user a time of its own. Otherwise they take turns.
      const turns = blankedTier < 0 ? share / tierShare : 1;
      const cells = density * cellsPerSite(tier) * tier.interfering * turns * allowances[member];
      value += cells * sending.value! * efficiency.value;
      variance += (cells * sending.value! * efficiency.error!) ** 2;
      variance += (cells * sending.error! * efficiency.value) ** 2;
    }
  }
  return { value, error: Math.sqrt(variance) };
}
