import { pairs } from "../math/f64";
import { Job } from "../model/job";
import { Lattice } from "../random/lattice";
import { Random } from "../random/random";

export abstract class Simulator {
  /** For each group: its number of trials, then the sums of the measure's values. */
  sums: Float64Array;
  protected lattice: Lattice = new Lattice();

  constructor(
    protected job: Job,
    protected random: Random,
  ) {
    this.sums = pairs(job.size);
  }

  runBatch(seedLow: u32, seedHigh: u32, batch: u32, trials: i32): void {
    this.sums.fill(0);
    this.random.seed(seedLow, seedHigh, batch);
    this.lattice.shuffle(this.random);
    this.run(trials);
  }

  protected abstract run(trials: i32): void;
}
