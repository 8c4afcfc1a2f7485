// Coverage and association where distances alone decide a link: a power law, Rayleigh fading and
// no shadowing. Four trials run at a time, one a lane, and each tier has a source of distances.
import { CellSelection } from "../links/cell-selection";
import { Job } from "../model/job";
import { reportProgress } from "../model/progress";
import { Lattice, MOST_DIMENSIONS } from "../random/lattice";
import { Random } from "../random/random";
import { Interferers } from "./distances/interferers";
import { LaneSums } from "./lane-sums";
import { Simulator } from "./simulator";
import { TierDistances } from "./tier-distances";

/** A call to the host costs about as much as a trial. */
const TRIALS_A_REPORT = 256;

@final
export class RadialSimulator extends Simulator {
  private distances!: TierDistances;
  private selection: CellSelection;
  private interferers: Interferers;
  private laneSums!: LaneSums;

  constructor(job: Job, random: Random) {
    super(job, random);
    this.lattice = new Lattice(MOST_DIMENSIONS);
    this.selection = new CellSelection(job);
    this.interferers = new Interferers(job);
    this.laneSums = new LaneSums(job, this.sums);
    this.distances = new TierDistances(job, this.lattice, random);
  }

  protected run(trials: i32): void {
    this.laneSums.reset();
    for (let trial = 0; trial < trials; trial += 4) {
      if (trial % TRIALS_A_REPORT == 0) reportProgress(<f64>trial / trials);
      this.lattice.moveTo(trial);
      this.associate();
      const chances = this.job.thresholds.length > 0 ? this.chances() : 0;
      this.laneSums.add(this.selection, chances, trials - trial);
    }
    this.laneSums.finish();
  }

  private associate(): void {
    const tiers = this.distances.tiers;
    this.distances.begin();
    this.selection.reset();
    for (let k = 0; k < tiers.length; k++) {
      const tier = tiers[k];
      tier.begin();
      this.selection.enter(k, tier.gain, tier.gain.logDistance(tier.nearest), tier.mayServe);
    }
  }

  private chances(): usize {
    const tiers = this.distances.tiers;
    this.interferers.reset(this.selection.level);
    // Last first: a muted tier makes its parent, which comes before it, draw more stations.
    for (let k = tiers.length - 1; k >= 0; k--) {
      tiers[k].interfere(this.interferers, i32x4.eq(this.selection.tier, i32x4.splat(k)));
    }
    return this.interferers.chances();
  }
}
