// Coverage and association where distances alone decide a link: a power law, Rayleigh fading and
// no shadowing. Four trials run at a time, one a lane, and each tier has a source of distances.
import { CellSelection } from "../links/cell-selection";
import { F64, pairs } from "../math/f64";
import { Grouping, Job } from "../model/job";
import { reportProgress } from "../model/progress";
import { Lattice, MOST_DIMENSIONS } from "../random/lattice";
import { Random } from "../random/random";
import { Interferers } from "./distances/interferers";
import { Simulator } from "./simulator";
import { TierDistances } from "./tier-distances";

/** A call to the host costs about as much as a trial. */
const TRIALS_A_REPORT = 256;

@final
export class RadialSimulator extends Simulator {
  private distances!: TierDistances;
  private selection: CellSelection;
  private interferers: Interferers;
  /** Two running sums a threshold, for when there is one group. */
  private totals: Float64Array;

  constructor(job: Job, random: Random) {
    super(job, random);
    this.lattice = new Lattice(MOST_DIMENSIONS);
    this.selection = new CellSelection(job);
    this.interferers = new Interferers(job);
    this.totals = pairs(2 * job.thresholds.length);
    this.distances = new TierDistances(job, this.lattice, random);
  }

  protected run(trials: i32): void {
    const thresholds = this.job.thresholds.length;
    this.totals.fill(0);
    for (let trial = 0; trial < trials; trial += 4) {
      if (trial % TRIALS_A_REPORT == 0) reportProgress(<f64>trial / trials);
      this.lattice.moveTo(trial);
      this.associate();
      const chances = thresholds > 0 ? this.chances() : 0;
      if (this.job.grouping == Grouping.Total && trial + 4 <= trials) this.addToTotals(chances);
      else this.addToGroups(chances, min(4, trials - trial));
    }
    for (let t = 0; t < thresholds; t++)
      this.sums[1 + t] += this.totals[2 * t] + this.totals[2 * t + 1];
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

  private addToTotals(chances: usize): void {
    const totals = this.totals;
    this.sums[0] += 4;
    for (let t = 0, n = this.job.thresholds.length; t < n; t++) {
      const low = f64x2.promote_low_f32x4(v128.load64_zero(chances + 16 * t));
      const high = f64x2.promote_low_f32x4(v128.load64_zero(chances + 16 * t, 8));
      F64.add(totals, 2 * t, f64x2.add(low, high));
    }
  }

  private addToGroups(chances: usize, lanes: i32): void {
    const sums = this.sums;
    for (let lane = 0; lane < lanes; lane++, chances += 4) {
      const at = this.selection.offset(lane);
      sums[at] += 1;
      for (let t = 0, n = this.job.thresholds.length; t < n; t++) {
        sums[at + 1 + t] += load<f32>(chances + 16 * t);
      }
    }
  }
}
