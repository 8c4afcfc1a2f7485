// The general simulator: one trial at a time, with positions, and SIMD across its stations.
import { Grouping, Job, Measure } from "../model/job";
import { reportProgress } from "../model/progress";
import { Random } from "../random/random";
import { Meter } from "../receiver/meter";
import { Load } from "./load";
import { Scene } from "./scene";
import { Simulator } from "./simulator";

/** A report costs as much as some ten links, and this many take well under a millisecond. */
const LINKS_A_REPORT = 1000;

@final
export class SpatialSimulator extends Simulator {
  private scene: Scene;
  private meter: Meter | null = null;
  private load: Load | null;

  constructor(job: Job, random: Random) {
    super(job, random);
    const scene = new Scene(job, random);
    this.scene = scene;
    this.load = job.measure == Measure.Rate && job.cutoffs.length > 0 ? new Load(job, scene) : null;
    this.meter = new Meter(job, scene.reception, this.sums);
  }

  protected run(trials: i32): void {
    const job = this.job;
    const meter = this.meter!;
    const load = this.load;
    const blocks = this.scene.reception.blocks;
    this.scene.network.measureLiveShares(max(32, trials >> 3));
    for (let trial = 0, links = 0; trial < trials; trial++) {
      if (links > LINKS_A_REPORT || load) {
        reportProgress(<f64>trial / trials);
        links = 0;
      }
      this.lattice.moveTo(trial);
      this.scene.draw(job.counting ? null : this.lattice);
      if (job.grouping == Grouping.Region) this.findRegion(meter);
      meter.listen(this.random);
      meter.record(load ? 1 + load.count(this.random) : 1);
      for (let b = 0; b < blocks.length; b++) links += blocks[b].count + 1;
    }
    meter.finish();
  }

  private findRegion(meter: Meter): void {
    const tiers = this.scene.network.tiers;
    let region = 0;
    for (let k = 0; k < tiers.length; k++)
      region += tiers[k].tier.regionStride * meter.slopeAt(k, tiers[k].live.nearest);
    this.scene.reception.region = region;
  }
}
