import { Area, EARTH_RADIUS_M } from "../layouts/area";
import { PlaceTree } from "../links/place-tree";
import { Job } from "../model/job";
import { cutoffLevels } from "./outputs";

/** Shifted copies of one Fibonacci lattice. How much they differ shows the error. */
const COPIES = 8;
/** Points in a copy: so many for each site, within these bounds. */
const POINTS_PER_SITE = 12;
const LEAST_POINTS = 10946;
const MOST_POINTS = 75025;
/** Empirical: what float32 and the patches leave at one place, and more for each site. */
const ROUNDING = 3e-5;
const ROUNDING_PER_SITE = 3e-9;

@final
class Average extends PlaceTree {
  copies: i32 = 1;
  /** One result for each copy. */
  sums: Float64Array = new Float64Array(0);
  cutoffLevels: Float64Array[] = [];

  protected take(user: i32, lane: i32): void {
    const job = this.job;
    const sums = this.sums;
    const at = (user % this.copies) * job.groups * job.stride + this.places.selection.offset(lane);
    sums[at] += 1;
    for (let t = 0; t < job.thresholds.length; t++) sums[at + 1 + t] += this.places.chance(lane, t);
    const level = this.places.level(lane) * Math.LN2;
    const cutoffs = this.cutoffLevels[this.places.selection.tierOf(lane)];
    for (let i = 0; i < cutoffs.length; i++) sums[at + 1 + i] += <f64>(level > cutoffs[i]);
  }
}

/** x, y pairs in an area, from each copy in turn. */
function latticeIn(area: Area, sites: i32): Float64Array {
  let step = 1;
  let points = 2;
  while (points < min(MOST_POINTS, max(LEAST_POINTS, POINTS_PER_SITE * sites))) {
    points += step;
    step = points - step;
  }
  const users = new Float64Array(2 * COPIES * points);
  for (let i = 0, row = 0, at = 0; i < points; i++, row = (row + step) % points) {
    for (let copy = 0; copy < COPIES; copy++) {
      const x = (<f64>i + (<f64>copy + 0.5) / COPIES) / points;
      const y = <f64>row / points + Math.SQRT2 * (copy + 1) * (copy + 1);
      area.locate(x, y - floor(y));
      users[at++] = area.x;
      users[at++] = area.y;
    }
  }
  return users;
}

/** The plane stretches distances by (r/2R)² at r, and a chance moves by 1/e of a gain's error. */
function flatteningError(job: Job): f64 {
  let farthest = job.place[1] ** 2 + job.place[2] ** 2;
  let steepest = 0.0;
  for (let k = 0; k < job.tiers.length; k++) {
    const tier = job.tiers[k];
    for (let i = 0; i < tier.loss.slopes; i++) steepest = max(steepest, 2 * tier.loss.betas[i]);
    for (let i = 0, count = tier.sites.length >> 1; i < count; i++)
      farthest = max(farthest, tier.sites[i] ** 2 + tier.sites[count + i] ** 2);
  }
  return (steepest * farthest) / (4 * EARTH_RADIUS_M ** 2 * Math.E);
}

/** Averages the coverage or the law of power among fixed stations over the job's place: an area or a point. */
export function analyseArea(job: Job, result: Float64Array): f64 {
  let sites = 0;
  for (let k = 0; k < job.tiers.length; k++) sites += job.tiers[k].sites.length >> 1;
  const isPoint = job.place[0] == job.place[2];
  const users = isPoint ? job.place.slice(0, 2) : latticeIn(new Area(job.place), sites);
  const copies = isPoint ? 1 : COPIES;
  const size = job.groups * job.stride;
  const average = new Average(job);
  average.copies = copies;
  average.sums = new Float64Array(copies * size);
  average.cutoffLevels = cutoffLevels(job);
  average.walk(users);

  const points = <f64>(users.length >> 1) / copies;
  let variance = 0.0;
  for (let i = 0; i < size; i++) {
    let squares = 0.0;
    for (let copy = 0; copy < copies; copy++) result[i] += average.sums[copy * size + i];
    result[i] /= points * copies;
    for (let copy = 0; copy < copies; copy++)
      squares += (average.sums[copy * size + i] / points - result[i]) ** 2;
    variance = max(variance, squares / (COPIES * (COPIES - 1)));
  }
  return 3 * sqrt(variance) + ROUNDING + ROUNDING_PER_SITE * sites + flatteningError(job);
}
