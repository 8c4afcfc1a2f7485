import type { Backend } from "../backend.js";
import { isRadial } from "../job.js";
import { analyseNearestHole } from "./nearest-hole.js";
import { PoissonAnalysis } from "./poisson.js";
import { radialSimulator } from "./radial.js";
import { spatialSimulator } from "./spatial.js";
import { analyseAsThesis } from "./thesis.js";

/** The scalar twin of the kernel, for the thesis's networks. src/plan/support.ts keeps the rest out. */
export const jsBackend: Backend = {
  analyse(job) {
    if (job.approximation === "thesis") return analyseAsThesis(job);
    if (job.approximation === "nearest-hole") return analyseNearestHole(job);
    return new PoissonAnalysis(job).run();
  },
  simulator: (job) => (isRadial(job) ? radialSimulator(job) : spatialSimulator(job)),
};
