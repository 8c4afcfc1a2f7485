// The kernel's entry points. The host calls `input`, fills it, and calls one of the others,
// which returns the address of `outputLength()` float64. The next `input` frees everything.
import { analyseBy, serveBy, simulatorOf } from "../build/records/engines";
import { meanPowers } from "./channel/mean-power";
import { pairs } from "./math/f64";
import { Job } from "./model/job";
import { reportProgress } from "./model/progress";
import { Reader } from "./model/reader";
import { Random } from "./random/random";
import { Simulator } from "./simulation/simulator";
import { snapshot } from "./simulation/snapshot";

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

/** Each group's share and joint values, then the extras, then the estimated error. */
export function analyse(engine: i32): usize {
  const job = new Job(new Reader(inputStart));
  const result = pairs(job.size + 1);
  reportProgress(0);
  const error = analyseBy(engine, job, result);
  result[job.size] = error;
  return output(result);
}

export function prepareSimulation(engine: i32): void {
  simulator = simulatorOf(engine, new Job(new Reader(inputStart)));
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
export function servePlaces(engine: i32): usize {
  const reader = new Reader(inputStart);
  const job = new Job(reader);
  return output(serveBy(engine, job, reader.list()));
}

/** The input is a job, then a list of places and cells. */
export function predictPowers(): usize {
  const reader = new Reader(inputStart);
  const job = new Job(reader);
  return output(meanPowers(job, reader.list()));
}
