import { classesOf, joinAlike, StationClass } from "../levels/classes";
import { MOMENTS, Stations } from "../levels/piece";
import { LevelProcess } from "../levels/process";
import { pairs } from "../math/f64";
import { Job } from "../model/job";
import { Field } from "./field";

/** What a table's misfit is held to. Its true error is some thirty times less. */
const TABLE_TOLERANCE: f64 = 1e-11;

/** A class of stations with any law of sight, shadowing and anisotropy. */
@final
export class TabulatedField extends Field {
  process: LevelProcess;
  private stations: Stations = new Stations();
  private moments: Float64Array = pairs(MOMENTS);

  constructor(public members: StationClass) {
    super(
      members.tier,
      members.density.loss,
      members.isByDistance ? members.tier.heightSquared : 0,
      members.density.first,
    );
    this.process = members.tabulate(TABLE_TOLERANCE);
    this.last = this.process.last;
    this.kinks = members.density.kinks;
    const tier = members.tier;
    this.isSmoothBetweenKinks = !tier.anisotropy && !(tier.sight && tier.heightSquared > 0);
    if (!members.isByDistance) this.scale = max(1, members.steepest);
  }

  offset(job: Job, _index: i32, slope: i32): i32 {
    return this.members.offset(job, slope);
  }

  countWithin(v: f64): f64 {
    return this.process.countAt(v);
  }

  protected stationsAt(ground: f64, v: f64): f64 {
    const onGround = this.heightSquared == 0 ? 1 : ground / (ground + this.heightSquared);
    return this.process.densityAt(max(v, this.first)) * onGround;
  }

  density(level: f64): f64 {
    const v = this.loss.reachOf(level);
    return this.process.densityAt(v) / this.loss.betas[this.loss.slopeAt(v)];
  }

  isSmooth(high: f64, low: f64): bool {
    const near = this.loss.reachOf(high);
    const far = this.loss.reachOf(low);
    for (let i = 0; i < this.kinks.length; i++) {
      if (this.kinks[i] >= near && this.kinks[i] <= far) return false;
    }
    return near > this.from && 2 * (far - near) <= this.process.narrowest(near, far);
  }

  sample(high: f64, low: f64): void {
    const stations = this.stations;
    stations.length = this.levels.length = this.weights.length = 0;
    const from = max(this.from, this.loss.reachOf(high));
    this.process.sample(from, this.loss.reachOf(low), Infinity, stations);
    for (let i = 0; i < stations.length; i++) {
      this.levels.push(stations.levels[i]);
      this.weights.push(stations.counts[i]);
    }
  }

  meanBelow(level: f64, unit: f64): f64 {
    this.process.momentsBeyond(max(this.from, this.loss.reachOf(level)), unit, this.moments);
    return this.moments[0];
  }
}

export function tabulatedFields(job: Job): Field[] {
  const classes = joinAlike(job, classesOf(job, TABLE_TOLERANCE), false);
  const fields: Field[] = [];
  for (let j = 0; j < classes.length; j++) fields.push(new TabulatedField(classes[j]));
  return fields;
}
