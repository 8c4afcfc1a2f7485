// The general simulator: one trial at a time, with positions, and SIMD across its stations.
import { Job, Measure } from "../model/job";
import { reportProgress } from "../model/progress";
import { Random } from "../random/random";
import { Chances } from "./chances";
import { Fading } from "./fading";
import { Load } from "./load";
import { Scene } from "./scene";
import { Simulator } from "./simulator";

@final
export class SpatialSimulator extends Simulator {
  private scene: Scene;
  private chances: Chances;
  private fading: Fading;
  private load: Load;

  constructor(job: Job, random: Random) {
    super(job, random);
    const scene = new Scene(job, random);
    this.scene = scene;
    this.chances = new Chances(job, scene);
    this.fading = new Fading(job, scene);
    this.load = new Load(job, scene);
  }

  protected run(trials: i32): void {
    const job = this.job;
    const drawsFading = job.counting || job.maxSinr || job.measure == Measure.Rate;
    this.scene.network.measureLiveShares(max(32, trials >> 3));
    for (let trial = 0; trial < trials; trial++) {
      reportProgress(<f64>trial / trials);
      this.lattice.moveTo(trial);
      this.scene.draw(job.counting ? null : this.lattice);
      const sinr = drawsFading ? this.fading.drawSinr(this.random) : 0;
      const at = this.scene.offset;
      this.sums[at] += 1;
      if (job.measure == Measure.Distance) this.addDistance(at + 1);
      else if (job.measure == Measure.Rate) this.addRate(at + 1, sinr);
      else if (job.measure == Measure.Reliability) this.addReliability(at + 1);
      else if (drawsFading) this.addAbove(at + 1, sinr, job.thresholds);
      else if (job.thresholds.length > 0) this.addChances(at + 1);
    }
  }

  private addAbove(at: i32, value: f64, levels: Float64Array): void {
    const sums = this.sums;
    for (let i = 0, n = levels.length; i < n; i++) sums[at + i] += <f64>(value > levels[i]);
  }

  private addChances(at: i32): void {
    const sums = this.sums;
    const chances = this.chances;
    chances.compute();
    for (let t = 0, n = this.job.thresholds.length; t < n; t++) sums[at + t] += chances.at(t);
  }

  private addReliability(at: i32): void {
    this.chances.compute();
    for (let t = 0; t < this.job.thresholds.length; t++, at += this.job.cutoffs.length + 2) {
      // The true chance is never 0, though it may underflow.
      const chance = max(this.chances.at(t), 1e-300);
      this.sums[at] += chance;
      this.sums[at + 1] += chance * chance;
      this.addAbove(at + 2, chance, this.job.cutoffs);
    }
  }

  private addDistance(at: i32): void {
    const edges = this.job.cutoffs;
    const distance = sqrt(this.scene.serverU);
    let i = edges.length;
    for (; i > 0 && distance <= edges[i - 1]; i--) this.sums[at + i - 1] += 1;
    if (i < edges.length) this.sums[at + edges.length + i] += 1;
  }

  private addRate(at: i32, sinr: f64): void {
    const efficiency = Math.log1p(sinr) * Math.LOG2E;
    this.sums[at] += efficiency;
    if (this.job.cutoffs.length == 0) return;
    this.addAbove(at + 1, efficiency / <f64>(1 + this.load.count(this.random)), this.job.cutoffs);
  }
}
