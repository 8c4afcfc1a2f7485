import { Association, Grouping } from "../../build/records/enums";
import { JobRecord } from "../../build/records/job";
import { Tier } from "./tier";

export { Approximation, Association, Grouping, Measure } from "../../build/records/enums";

/** A network and what to measure on it; src/kernel/job.ts describes the fields. */
@final
export class Job extends JobRecord {
  get maxSinr(): bool {
    return this.association == Association.MaxSinr;
  }

  get regions(): i32 {
    return this.grouping == Grouping.Region ? this.groups / this.tiers.length : 1;
  }

  /** The numbers in a result: every group's, then the extras. */
  get size(): i32 {
    return this.groups * this.stride + this.extras;
  }

  /** What the users of a tier hear. */
  noiseOf(tier: Tier): f64 {
    return this.noise + tier.bandNoise;
  }

  /** Where a group starts in the result. `part` is of the job's grouping, as in groupCount. */
  offsetOf(tier: i32, part: i32): i32 {
    if (this.grouping == Grouping.Total) return 0;
    return ((this.grouping == Grouping.Tier ? 0 : part) * this.tiers.length + tier) * this.stride;
  }

  /** The same, where there is neither a line of sight nor an edge. */
  offset(tier: i32, slope: i32, region: i32): i32 {
    const grouping = this.grouping;
    return this.offsetOf(
      tier,
      grouping == Grouping.Slope ? slope : grouping == Grouping.Region ? region : 0,
    );
  }
}
