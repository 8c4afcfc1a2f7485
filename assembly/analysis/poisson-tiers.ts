import { Job, Measure } from "../model/job";
import { plainFields } from "./plain-field";
import { PoissonAnalysis } from "./poisson";
import { analyseReliability } from "./reliability";

export function analysePoissonTiers(job: Job, result: Float64Array): f64 {
  if (job.measure == Measure.Reliability) return analyseReliability(job, plainFields(job), result);
  return new PoissonAnalysis(job, result).run();
}
