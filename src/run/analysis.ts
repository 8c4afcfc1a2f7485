// Cuts an analysis that takes its thresholds one by one into tasks. The kernel frees memory only
// between tasks, and threads can share them. The cut depends on the job alone, and so do the digits.
import { groupCount, valuesPerGroup, type Job } from "../kernel/job.js";
import type { LinkState } from "../kernel/link.js";
import type { Session } from "./session.js";
import type { BackendName } from "./task.js";

/** Each inversion takes up to a megabyte or two for each pair of a serving and an interfering class. */
const PAIRS_PER_TASK = 64;

/** Coverage then has sharp bends, and assembly/analysis/inversion.ts takes it from a Fourier series. */
export function hardlyFades({ fading, fadingShape }: LinkState): boolean {
  return fading === "none" || fadingShape > 32;
}

function thresholdsPerTask({ tiers, measure, cutoffs }: Job): number {
  const isReliability = measure === "reliability";
  if (!isReliability && !tiers.some(({ states }) => states.some(hardlyFades))) return Infinity;
  const classes = tiers.reduce((count, { states }) => count + states.length, 0);
  const inversions = isReliability ? Math.max(1, cutoffs.length) : 1;
  return Math.ceil(PAIRS_PER_TASK / (classes ** 2 * inversions));
}

/** The result of a job, as a backend lays it out. `advance` hears parts that add up to 1. */
export async function analyse(
  session: Session,
  backend: BackendName,
  job: Job,
  advance: (fraction: number) => void,
): Promise<Float64Array> {
  const [size, count] = [thresholdsPerTask(job), job.thresholds.length];
  if (count <= size) return session.run({ kind: "analyse", backend, job }, advance);
  const [groups, stride] = [groupCount(job), 1 + valuesPerGroup(job)];
  const perThreshold = (stride - 1) / count;
  const result = new Float64Array(groups * stride + job.extras + 1);
  const tasks = Math.ceil(count / size);
  await session.inOrder(
    tasks,
    (i) => {
      const part = { ...job, thresholds: job.thresholds.slice(i * size, (i + 1) * size) };
      return session.run({ kind: "analyse", backend, job: part }, (step) => advance(step / tasks));
    },
    (part, i) => {
      const width = 1 + perThreshold * Math.min(size, count - i * size);
      for (let g = 0; g < groups; g++) {
        const [share, values] = [part[g * width], part.subarray(g * width + 1, (g + 1) * width)];
        result[g * stride] = share;
        result.set(values, g * stride + 1 + i * size * perThreshold);
      }
      result.set(part.subarray(groups * width, -1), groups * stride);
      result[result.length - 1] = Math.max(result.at(-1)!, part.at(-1)!);
    },
  );
  return result;
}
