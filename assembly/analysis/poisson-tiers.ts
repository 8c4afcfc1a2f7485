import { Grouping, Job, Measure } from "../model/job";
import { GroupErrors } from "./group-errors";
import { plainFields } from "./plain-field";
import { PoissonAnalysis } from "./poisson";
import { analyseReliability } from "./reliability";

/** Along a flatter slope, the digits of a level no longer give those of a distance. */
const FLATTEST: f64 = 0.25;

/**
 * Without biases, what a user hears depends on its server's level and not on the tier. So one
 * tier's integral can stand for all, with their stations of the same level counted beside its own.
 */
@final
class UnbiasedAnalysis extends PoissonAnalysis {
  protected serversWith(own: f64): f64 {
    let stations = own;
    for (let j = 0; j < this.fields.length; j++) {
      if (j != this.server.tier) stations += this.server.beta * this.plain(j).densityAtStart;
    }
    return stations;
  }
}

/** The tier that can stand for all, or -1. It must have every level, and be the steepest up close. */
function standIn(job: Job): i32 {
  if (job.grouping != Grouping.Total || job.measure != Measure.Coverage) return -1;
  let steepest = 0;
  for (let k = 0; k < job.tiers.length; k++) {
    const loss = job.tiers[k].loss;
    const isFlat = loss.betas.some((beta: f64): bool => beta < FLATTEST);
    // Biases are differences, and so rounded.
    const isBiased = abs(loss.bias - job.tiers[0].loss.bias) > 1e-13;
    if (isFlat || isBiased || job.tiers[k].heightSquared > 0) return -1;
    if (loss.betas[0] > job.tiers[steepest].loss.betas[0]) steepest = k;
  }
  return steepest;
}

export function analysePoissonTiers(job: Job, result: Float64Array): f64 {
  if (job.measure == Measure.Reliability) return analyseReliability(job, plainFields(job), result);
  const tier = standIn(job);
  if (tier < 0) return new PoissonAnalysis(job, result).run();
  const errors = new GroupErrors(job);
  new UnbiasedAnalysis(job, result).runField(tier, errors);
  return errors.relative;
}
