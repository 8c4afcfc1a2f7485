import { Reader } from "./reader";
import { Tier } from "./tier";

export enum Measure {
  Coverage,
  Distance,
  Reliability,
  Rate,
}

export enum Grouping {
  Total,
  Slope,
  Region,
}

export enum Approximation {
  None,
  NearestHole,
  Thesis,
}

/** A network and what to measure on it; src/kernel/job.ts describes the fields. */
@final
export class Job {
  noise: f64;
  reuse: i32;
  maxSinr: bool;
  measure: Measure;
  grouping: Grouping;
  approximation: Approximation;
  counting: bool;
  groups: i32;
  /** Numbers in the result for each group: its share, then the measure's values. */
  stride: i32;
  thresholds: Float64Array;
  levels: Float64Array;
  userDensity: f64;
  clusterTier: i32;
  clusterShare: f64;
  clusterSpread: f64;
  area: Float64Array;
  place: Float64Array;
  tiers: Tier[] = [];

  constructor(reader: Reader) {
    this.noise = reader.number();
    this.reuse = reader.integer();
    this.maxSinr = reader.integer() != 0;
    this.measure = reader.integer();
    this.grouping = reader.integer();
    this.approximation = reader.integer();
    this.counting = reader.integer() != 0;
    this.groups = reader.integer();
    this.stride = reader.integer();
    this.thresholds = reader.list();
    this.levels = reader.list();
    this.userDensity = reader.number();
    this.clusterTier = reader.integer();
    this.clusterShare = reader.number();
    this.clusterSpread = reader.number();
    this.area = reader.list();
    this.place = reader.list();
    for (let k = reader.integer(); k > 0; k--) this.tiers.push(new Tier(reader));
  }

  get regions(): i32 {
    return this.grouping == Grouping.Region ? this.groups / this.tiers.length : 1;
  }

  /** Where a group starts in the result. */
  offset(tier: i32, slope: i32, region: i32): i32 {
    if (this.grouping == Grouping.Total) return 0;
    const part = this.grouping == Grouping.Slope ? slope : region;
    return (part * this.tiers.length + tier) * this.stride;
  }
}
