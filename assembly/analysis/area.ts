import { Places } from "../links/places";
import { Job } from "../model/job";

/** Interleaved Fibonacci lattices, one a lane. How much they differ shows the error. */
const POINTS = 17711;
const STEP = 10946;
/** What float32 and the flat plane leave at a single place. */
const ROUNDING = 1e-5;

/** Averages the exact coverage among fixed stations over the job's place: a rectangle or a point. */
export function analyseArea(job: Job, result: Float64Array): f64 {
  const place = job.place;
  const places = new Places(job);
  const size = job.groups * job.stride;
  const points = place[0] == place[2] ? 1 : POINTS;
  const sums = new Float64Array(4 * size);
  for (let i = 0; i < points; i++) {
    for (let lane = 0; lane < 4; lane++) {
      const x = (<f64>i + 0.125 + 0.25 * lane) / POINTS;
      const y = (<f64>((i * STEP) % POINTS) / POINTS + Math.SQRT2 * (lane + 1)) % 1;
      places.setUser(
        lane,
        place[0] + (place[2] - place[0]) * x,
        place[1] + (place[3] - place[1]) * y,
      );
    }
    places.associate();
    if (job.thresholds.length > 0) places.interfere();
    for (let lane = 0; lane < 4; lane++) {
      const at = lane * size + places.contest.offset(lane);
      sums[at] += 1;
      for (let t = 0; t < job.thresholds.length; t++) sums[at + 1 + t] += places.chance(lane, t);
    }
  }
  let error = ROUNDING;
  for (let i = 0; i < size; i++) {
    for (let lane = 0; lane < 4; lane++) result[i] += sums[lane * size + i] / <f64>(4 * points);
    for (let lane = 0; lane < 4; lane++)
      error = max(error, abs(sums[lane * size + i] / points - result[i]));
  }
  return error;
}
