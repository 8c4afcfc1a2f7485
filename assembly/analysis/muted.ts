import { Approximation, Job } from "../model/job";
import { analyseNearestHole } from "./nearest-hole";
import { analyseAsThesis } from "./thesis";

export function analyseMuted(job: Job, result: Float64Array): f64 {
  if (job.approximation == Approximation.Thesis) return analyseAsThesis(job, result);
  return analyseNearestHole(job, result);
}
