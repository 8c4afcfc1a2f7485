// Stations that sleep when they have no user, taken as asleep independently (Lee and Huang 2012).
import { pairs } from "../math/f64";
import { addBusyCells } from "../model/figures";
import { Grouping, Job, Measure } from "../model/job";
import { analyseChannels } from "./channels";

/** The shape of the gamma law that fits the areas of Poisson–Voronoi cells. */
const SHAPE: f64 = 3.5;

/** Each tier's share of users. */
function sharesOf(job: Job): Float64Array {
  const asked = heap.alloc(offsetof<Job>());
  memory.copy(asked, changetype<usize>(job), offsetof<Job>());
  job.measure = Measure.Coverage;
  job.grouping = Grouping.Tier;
  job.thresholds = job.cutoffs = pairs(0);
  job.groups = job.tiers.length;
  job.stride = 1;
  const shares = pairs(job.size + 1);
  analyseChannels(job, shares);
  memory.copy(changetype<usize>(job), asked, offsetof<Job>());
  return shares;
}

export function analyseSleeping(job: Job, result: Float64Array): f64 {
  const shares = sharesOf(job);
  const busy = pairs(job.tiers.length);
  for (let k = 0; k < job.tiers.length; k++) {
    const tier = job.tiers[k];
    const users = (job.userDensity * shares[k] * Math.PI) / tier.intensity;
    busy[k] = -Math.expm1(-SHAPE * Math.log1p(users / SHAPE));
    if (!tier.sleeps) continue;
    tier.activity *= busy[k];
    tier.interfering *= busy[k];
  }
  const error = analyseChannels(job, result);
  for (let k = 0; k < busy.length; k++) addBusyCells(job, result, k, busy[k], 1);
  return error;
}
