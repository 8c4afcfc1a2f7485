import { Approximation, Job } from "../model/job";
import { NearestHoleAnalysis } from "./nearest-hole";
import { analyseAsThesis } from "./thesis";

export function analyseMuted(job: Job, result: Float64Array): f64 {
  if (job.approximation == Approximation.Thesis) return analyseAsThesis(job, result);
  return new NearestHoleAnalysis(job).run(result);
}
