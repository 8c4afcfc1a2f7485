import { Job } from "../model/job";
import { LayoutKind } from "../model/tier";
import { Coordinates } from "../random/coordinates";
import { Lattice } from "../random/lattice";
import { Random } from "../random/random";
import { ClusteredDistances } from "./distances/clustered";
import { Distances } from "./distances/distances";
import { HardCoreDistances } from "./distances/hard-core";
import { HexagonalDistances } from "./distances/hexagonal";
import { MutedDistances } from "./distances/muted";
import { MutingDistances } from "./distances/muting";
import { PoissonDistances } from "./distances/poisson";
import { HashedStations } from "./sites/hashed-stations";
import { MutedSiteDistances } from "./sites/muted-sites";
import { SiteDistances } from "./sites/site-distances";
import { PLACE_DIMENSIONS, UserPlaces } from "./sites/user-places";

/** Each tier's source of distances. src/kernel/engines/radial.ts keeps out tiers that have none. */
@final
export class TierDistances {
  tiers: Distances[] = [];
  private users: UserPlaces | null = null;
  /** For each tier that mutes real sites, its stations beyond those drawn. */
  private hashed: (HashedStations | null)[];

  constructor(
    private job: Job,
    private lattice: Lattice,
    private random: Random,
  ) {
    this.hashed = new Array<HashedStations | null>(job.tiers.length);
    if (job.place.length > 0) this.users = new UserPlaces(job.place, lattice);
    for (let k = 0; k < job.tiers.length; k++) this.tiers.push(this.sourceOf(k));
  }

  /** Draws what the tiers of a trial share. */
  @inline begin(): void {
    const users = this.users;
    if (!users) return;
    users.draw();
    for (let k = 0; k < this.hashed.length; k++) if (this.hashed[k]) this.hashed[k]!.draw();
  }

  private sourceOf(k: i32): Distances {
    const job = this.job;
    const tier = job.tiers[k];
    const first = (this.users ? PLACE_DIMENSIONS : 0) + k;
    const coordinates = new Coordinates(this.lattice, this.random, first, job.tiers.length);
    if (tier.layout == LayoutKind.Fixed) return this.sitesOf(k, coordinates);
    if (tier.layout == LayoutKind.Hexagonal) return new HexagonalDistances(tier, coordinates);
    if (tier.layout == LayoutKind.HardCore) return new HardCoreDistances(tier, coordinates);
    if (k == job.clusterTier)
      return new ClusteredDistances(tier, coordinates, job.clusterShare, job.clusterSpread);
    if (tier.mutedBy >= 0) {
      const parent = changetype<MutingDistances>(this.tiers[tier.mutedBy]);
      return new MutedDistances(tier, coordinates, parent);
    }
    for (let other = k + 1; other < job.tiers.length; other++) {
      if (job.tiers[other].mutedBy == k) return new MutingDistances(tier, coordinates);
    }
    return new PoissonDistances(tier, coordinates);
  }

  private sitesOf(k: i32, coordinates: Coordinates): Distances {
    const job = this.job;
    const tier = job.tiers[k];
    const parent: Distances | null = tier.mutedBy < 0 ? null : this.tiers[tier.mutedBy];
    // Sites in the holes of other sites are not in the job.
    if (!parent || parent.tier.layout == LayoutKind.Fixed)
      return new SiteDistances(job, tier, coordinates, this.users!, parent);
    if (!this.hashed[tier.mutedBy])
      this.hashed[tier.mutedBy] = new HashedStations(parent.tier.intensity, this.random);
    const muting = changetype<MutingDistances>(parent);
    const beyond = this.hashed[tier.mutedBy]!;
    return new MutedSiteDistances(job, tier, coordinates, this.users!, muting, beyond);
  }
}
