import { Links } from "../channel/links";
import { Job } from "../model/job";
import { Reception } from "../receiver/reception";

/** Association, while the tiers are drawn one after another. */
@final
export class BestServer {
  /** Of the best link so far. The greatest rank serves, and of equals the least `v`. */
  rank: f64 = 0;
  v: f64 = 0;
  /** The greatest level without bias, and its tier. */
  strongest: f64 = 0;
  strongestTier: i32 = 0;
  /** For each band: the interference and noise known to be there, whoever serves. */
  floors: Float64Array;

  constructor(
    private job: Job,
    private reception: Reception,
  ) {
    this.floors = new Float64Array(job.tiers.length);
  }

  reset(): void {
    const tiers = this.job.tiers;
    this.rank = this.strongest = -Infinity;
    for (let k = 0; k < tiers.length; k++) this.floors[tiers[k].band] = this.reception.noises[k];
  }

  enter(links: Links, link: i32, rank: f64, v: f64): void {
    const level = links.levels.get(link);
    if (level > this.strongest) {
      this.strongest = level;
      this.strongestTier = links.tier;
    }
    if (rank < this.rank || (rank == this.rank && v >= this.v)) return;
    this.reception.server = links;
    this.reception.link = link;
    this.rank = rank;
    this.v = v;
  }
}
