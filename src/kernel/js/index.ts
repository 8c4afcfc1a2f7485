import type { Backend } from "../backend.js";
import { analyseNearestHole } from "./nearest-hole.js";
import { PoissonAnalysis } from "./poisson.js";
import { radialSimulator } from "./radial.js";
import { spatialSimulator } from "./spatial.js";
import { analyseAsThesis } from "./thesis.js";
import { withPowerLaws } from "./tier.js";

/** The scalar twin of the kernel, for the thesis's networks. engines/twin.ts keeps the rest out. */
export const jsBackend: Backend = {
  analyse(given) {
    const job = withPowerLaws(given);
    if (job.approximation === "thesis") return analyseAsThesis(job);
    if (job.approximation === "nearest-hole") return analyseNearestHole(job);
    return new PoissonAnalysis(job).run();
  },
  simulator(job) {
    const isPlain = job.tiers.every(({ mutedBy }) => mutedBy < 0);
    const isRadial = isPlain && job.measure === "coverage" && !job.counting;
    return (isRadial ? radialSimulator : spatialSimulator)(withPowerLaws(job));
  },
};
