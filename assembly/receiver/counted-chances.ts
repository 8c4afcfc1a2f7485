import { Job } from "../model/job";
import { stillWorking } from "../model/progress";
import { Random } from "../random/random";
import { Chances } from "./chances";
import { Instant } from "./instant";
import { Reception } from "./reception";

/** Where the chance has no formula: the share of `job.instants` instants that succeed. */
@final
export class CountedChances extends Chances {
  private source: Random = new Random();

  constructor(
    job: Job,
    reception: Reception,
    private instant: Instant,
  ) {
    super(job, reception);
  }

  compute(): Float64Array {
    const job = this.job;
    const instant = this.instant;
    const values = this.values.fill(0);
    this.source.forkFrom(instant.random);
    for (let i = 0; i < job.instants; i++) {
      stillWorking();
      instant.drawOnItsBand(this.source);
      const margin = instant.margin;
      for (let t = 0; t < values.length; t++) values[t] += <f64>(margin > job.thresholds[t]);
    }
    for (let t = 0; t < values.length; t++) values[t] /= job.instants;
    return values;
  }
}
