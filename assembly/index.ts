// The kernel's entry points. The host calls `input`, fills it, and calls one of the others,
// which returns the address of `outputLength()` float64. The next `input` frees everything.
import { analyseArea } from "./analysis/area";
import { NearestHoleAnalysis } from "./analysis/nearest-hole";
import { PoissonAnalysis } from "./analysis/poisson";
import { analyseReliability } from "./analysis/reliability";
import { analyseAsThesis } from "./analysis/thesis";
import { evaluatePlaces } from "./links/place-tree";
import { pairs } from "./math/f64";
import { Approximation, Job, Measure } from "./model/job";
import { Reader } from "./model/reader";
import { Random } from "./random/random";
import { RadialSimulator } from "./simulation/radial";
import { Simulator } from "./simulation/simulator";
import { snapshot } from "./simulation/snapshot";
import { SpatialSimulator } from "./simulation/spatial";

let inputStart: usize = 0;
let length = 0;
let simulator: Simulator | null = null;

export function input(count: i32): usize {
  heap.reset();
  inputStart = heap.alloc((<usize>count) << 3);
  return inputStart;
}

export function outputLength(): i32 {
  return length;
}

function output(values: Float64Array): usize {
  length = values.length;
  return values.dataStart;
}

/** Each group's share and joint values, then the estimated error. */
export function analyse(): usize {
  const job = new Job(new Reader(inputStart));
  const result = pairs(job.groups * job.stride + 1);
  let error: f64;
  if (job.place.length > 0) error = analyseArea(job, result);
  else if (job.measure == Measure.Reliability) error = analyseReliability(job, result);
  else if (job.approximation == Approximation.Thesis) error = analyseAsThesis(job, result);
  else if (job.approximation == Approximation.NearestHole)
    error = new NearestHoleAnalysis(job).run(result);
  else error = new PoissonAnalysis(job, result).run();
  result[result.length - 1] = error;
  return output(result);
}

export function prepareSimulation(isRadial: bool): void {
  const job = new Job(new Reader(inputStart));
  if (isRadial) simulator = new RadialSimulator(job, new Random());
  else simulator = new SpatialSimulator(job, new Random());
}

export function simulateBatch(seedLow: u32, seedHigh: u32, batch: u32, trials: i32): usize {
  simulator!.runBatch(seedLow, seedHigh, batch, trials);
  return output(simulator!.sums);
}

export function drawNetwork(seedLow: u32, seedHigh: u32, radius: f64): usize {
  const random = new Random();
  random.seed(seedLow, seedHigh, 0);
  return output(snapshot(new Job(new Reader(inputStart)), random, radius));
}

/** The input is a job, then a list of users. */
export function servePlaces(): usize {
  const reader = new Reader(inputStart);
  const job = new Job(reader);
  return output(evaluatePlaces(job, reader.list()));
}
